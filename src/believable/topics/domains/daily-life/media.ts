import type { Random } from '../../../../generators/random.js';
import { withMod11 } from '../../../data/check-digits.js';
import { fillMask } from '../../../data/word-list.js';
import type { FieldContext } from '../../../field-context.js';
import { masked, oneOf } from '../../../simple-generators.js';
import { fakerWords, namesIn, ranged, type Ranges } from '../../../table-generators.js';
import { defineTopic, type Generator } from '../../../topic.js';

const FIGURES: Ranges = {
  'tracknumber episodenumber chapternumber': [1, 14],
  seasonnumber: [1, 6],
  discnumber: [1, 2],
  'publicationyear publishedyear releaseyear': [1975, 2024],
  imdbrating: [4.5, 9, 1],
  boxoffice: [2_000_000, 600_000_000],
};
const OF_BOOKS: Ranges = { 'pages pagecount numpages numberofpages': [120, 780], edition: [1, 5] };
const OF_SONGS: Ranges = { 'bpm tempo': [70, 170] };

function issn(random: Random): string {
  return withMod11(fillMask(random, '#######'));
}

/** A length of `min` to `max` minutes, in the unit that the field names, or else in the `usual` number of seconds. */
function playingTime(min: number, max: number, usual: number): Generator {
  const secondsPerUnit = (context: FieldContext): number =>
    context.nameHas('ms', 'millis') ? 0.001 : context.nameHas('seconds') ? 1 : context.nameHas('minutes') ? 60 : usual;
  return {
    number: (context) => context.numbers((min * 60) / secondsPerUnit(context), (max * 60) / secondsPerUnit(context)),
    text: () => (random) => `${random.between(min, max)}${usual === 60 ? ' min' : `:${random.between(10, 59)}`}`,
  };
}

const OF_FILMS: Ranges = { 'budget revenue': [2_000_000, 200_000_000] };
const LENGTHS = 'duration length runtime durationms durationseconds durationminutes runtimeminutes';

/** Books, journals, music, film and podcasts. */
export const MEDIA = defineTopic({
  names: {
    bookTitle: '',
    bookGenre: '',
    bookPublisher: '',
    bookFormat: '',
    issn: 'issn eissn',
    isrc: 'isrc',
    songTitle: 'song',
    albumTitle: '',
    musicArtist: '',
    musicGenre: '',
    songLength: '',
    filmTitle: 'movie film',
    filmGenre: '',
    filmLength: '',
    mediaFigure: namesIn(FIGURES),
  },
  owners: {
    book: {
      nouns: 'book ebook audiobook novel',
      signs: [{ strength: 120, fields: 'isbn isbn10 isbn13' }],
      names: {
        bookTitle: 'title name',
        bookGenre: 'genre category subject',
        bookPublisher: 'publisher',
        bookFormat: 'format binding',
        fullName: 'translator illustrator narrator editor',
        mediaFigure: namesIn(OF_BOOKS),
      },
    },
    song: {
      nouns: 'song track',
      signs: [{ strength: 112, fields: 'isrc album albumid tracknumber artist artists artistid' }],
      names: {
        songTitle: 'title name',
        albumTitle: 'album albumname albumtitle',
        musicArtist: 'artist artistname',
        musicGenre: 'genre',
        songLength: LENGTHS,
        fullName: 'composer',
        mediaFigure: namesIn(OF_SONGS),
      },
    },
    album: {
      nouns: 'album',
      signs: [{ strength: 113, fields: 'tracks trackcount recordlabel' }],
      names: { albumTitle: 'title name', musicArtist: 'artist artistname', musicGenre: 'genre' },
    },
    musician: { nouns: 'artist musician', names: { musicArtist: 'name', musicGenre: 'genre' } },
    film: {
      nouns: 'movie film',
      signs: [{ strength: 95, fields: 'director imdbid imdbrating boxoffice' }],
      names: {
        filmTitle: 'title name originaltitle',
        filmGenre: 'genre category',
        filmLength: LENGTHS,
        fullName: 'cast actor writer producer',
        mediaFigure: namesIn(OF_FILMS),
      },
    },
    podcast: { nouns: 'podcast', names: { fullName: 'host hostname' } },
  },
  terms: {
    doi: '10.5555/#######',
    imdbid: 'tt#######',
    'mpaarating contentrating agerating filmcertification filmrated': 'G|PG|PG-13|R',
  },
  generators: () => ({
    bookTitle: fakerWords((faker) => faker.book.title()),
    bookGenre: fakerWords((faker) => faker.book.genre()),
    bookPublisher: fakerWords((faker) => faker.book.publisher()),
    bookFormat: fakerWords((faker) => faker.book.format()),
    issn: { text: () => [(random) => issn(random).replace(/^..../, '$&-'), issn] },
    isrc: masked('US???2######', 'US-???-2#-#####'),
    songTitle: fakerWords((faker) => faker.music.songName()),
    albumTitle: fakerWords((faker) => faker.music.album()),
    musicArtist: fakerWords((faker) => faker.music.artist()),
    musicGenre: fakerWords((faker) => faker.music.genre()),
    songLength: playingTime(2, 6, 1),
    filmTitle: oneOf(
      'The Last Harbour|Midnight Crossing|A Quiet Year|Paper Kingdoms|The Long Way North|Echoes of Winter|' +
        'Second Sunrise|The Glass Orchard|Out of Range|Borrowed Time|The Cartographer|Small Hours',
    ),
    filmGenre: oneOf('Drama|Comedy|Thriller|Action|Romance|Science Fiction|Horror|Animation'),
    filmLength: playingTime(85, 165, 60),
    mediaFigure: ranged(FIGURES, OF_BOOKS, OF_SONGS, OF_FILMS),
  }),
});
