import * as prose from '../data/prose.js';
import { capitalised, clipped, slugOf } from '../../names/spelling.js';
import { characters, fillMask, HEX, wordList } from '../data/word-list.js';
import { between, fromList, oneOf } from '../simple-generators.js';
import type { Draw, FieldContext } from '../field-context.js';
import { termOf } from '../naming/terms.js';
import { categoryPlaceholders, namePlaceholders, PLACEHOLDER, prosePlaceholders } from '../placeholders.js';
import { defineTopic, type Generator } from '../topic.js';
import { compileSerial } from '../unique-codes.js';

const GENRES: Partial<Record<string, prose.Genre>> = {
  article: prose.ARTICLE,
  task: prose.TASK,
  person: prose.BIOGRAPHY,
  product: prose.GOODS,
  remark: prose.REMARK,
};
const STATUSES: Partial<Record<string, string>> = {
  article: 'draft|published|published|archived',
  order: 'pending|paid|paid|cancelled',
  task: 'open|open|in_progress|closed',
  software: 'running|running|pending|stopped',
};
const COLOURS = wordList('red|blue|green|black|white|grey|navy|teal|orange|purple|olive|maroon');

const CODED = ['code', 'errorcode', 'error', 'level'];
const FAULTS = /^(error|exception|failure|fault|warning|problem)$/;

/** The sort of prose that the object's kind calls for. Without one, the text is a placeholder. */
function genreOf(context: FieldContext): prose.Genre | undefined {
  const { kind, words } = context.meaning;
  if ([...words, context.owner.noun ?? ''].some((word) => FAULTS.test(word))) return prose.FAULT;
  return GENRES[kind ?? ''];
}

/** A `message` beside a code or a level gets the text of an error, and a comment reads as if a person wrote it. */
function genreOfMessage(context: FieldContext): prose.Genre | undefined {
  const genre = genreOf(context);
  if (genre === prose.FAULT || genre === prose.TASK) return genre;
  if (!context.nameHas('message', 'msg')) return prose.REMARK;
  if (CODED.some((key) => context.owner.keys.has(key)) && context.meaning.kind !== 'request') return prose.FAULT;
  return genre === prose.REMARK ? genre : undefined;
}

function genreOfNote(context: FieldContext): prose.Genre | undefined {
  return genreOf(context) === prose.FAULT ? prose.FAULT : undefined;
}

function paragraph(fewest: number, most: number, genreFor = genreOf): Generator {
  return {
    isWords: true,
    text(context) {
      const genre = context.nameHas('bio', 'biography') ? prose.BIOGRAPHY : genreFor(context);
      const { length } = context;
      const longest = context.nameHas('subtitle', 'tagline', 'caption') ? fewest : most;
      const title = genre && context.siblingText('title');
      const draws: Draw<string>[] = genre
        ? [
            (random, around) =>
              prose.paragraphIn(genre, random, random.between(fewest, longest), length, title?.(around)),
          ]
        : prosePlaceholders(context);
      return context.nameHas('html') ? [(random, around) => `<p>${draws[0]?.(random, around)}</p>`, ...draws] : draws;
    },
  };
}

function titles(context: FieldContext): Draw<string>[] {
  const genre = genreOf(context);
  const slug = context.givenText('slug');
  const draws: Draw<string>[] = genre
    ? [(random) => prose.titleIn(genre, random), (random) => prose.paragraphIn(genre, random, 1, context.length)]
    : namePlaceholders(context);
  return draws.map((draw) => (random, around) => {
    const givenText = slug(around);
    return givenText ? capitalised(givenText.replace(/[-_]+/g, ' ')) : draw(random, around);
  });
}

function slugs(context: FieldContext): Draw<string>[] {
  // A kind of object may have a generator of its own for its title, as a book has.
  const own = context.owner.vocabulary.generatorWithin(context.meaning.kind, 'title') ?? 'title';
  const names = [own, 'productName', 'name', 'company', 'category', 'tag', 'fullName'] as const;
  const sources = (context.meaning.kind === 'person' ? (['fullName', ...names] as const) : names).map((name) =>
    context.siblingText(name),
  );
  const serial = compileSerial(0, context);
  const [unnamed] = namePlaceholders(context);
  const { min, max } = context.length;
  return ['-', '_', ''].map((joint) => (random, around) => {
    const source = sources.reduce<string | undefined>((found, link) => found ?? link(around), undefined);
    const slug = slugOf(source ?? '', joint) || slugOf(unnamed?.(random, around) ?? 'slug', joint);
    // An assigned or shortened title may repeat, so slugs after the first get a serial number to stay distinct.
    const isDistinct =
      around.ordinal === 0 || (slug.length <= max && slug.endsWith(`${joint}${serial(around)}`) && joint);
    const ending =
      isDistinct && slug.length >= min
        ? ''
        : joint + String(around.ordinal + 1).padStart(min - slug.length - joint.length, '0');
    return clipped(slug, 1, max - ending.length) + ending;
  });
}

/** Titles, prose, labels and statuses. */
export const TEXT = defineTopic({
  names: {
    name: 'label display',
    title: 'subject headline heading',
    description:
      'description desc summary excerpt abstract details bio biography about overview caption tagline ' +
      'subtitle help helptext',
    body: 'body content text html markdown',
    comment: 'comment message msg feedback review error warning',
    note: 'note notes remark remarks reason instructions memo',
    slug: 'slug',
    tag: 'tag keyword hashtag',
    status: 'status',
    priority: 'priority severity urgency',
    type: 'type kind mode tier plan variant strategy policy',
    source: 'leadsource utmsource channel',
    term: '',
    placeholder: '',
    colour: 'color colour colorcode colourcode hexcolor colorhex',
  },
  selfNamed: ['tag', 'status', 'colour'],
  owners: {
    article: {
      nouns: 'post article blog story news',
      signs: [{ strength: 50, fields: 'slug publishedat published excerpt author authorid' }],
      names: { title: 'name' },
    },
    task: {
      nouns: 'issue bug pull pr',
      signs: [{ strength: 90, fields: 'assignee assignees duedate completed done milestone reporter' }],
      names: { title: 'name' },
    },
    remark: {
      nouns: 'comment review reply message feedback',
      signs: [{ strength: 20, fields: 'rating postid' }],
    },
    event: {
      nouns: 'event webinar',
      signs: [{ strength: 10, fields: 'venue attendees startsat starttime' }],
      names: { title: 'name' },
    },
  },
  terms: {
    visibility: 'public|private|internal',
    'usertheme settingtheme preferencetheme colorscheme': 'light|dark|system',
    'icon iconname': 'home|search|settings|star|calendar|bell',
    'font fontfamily': 'Inter|Roboto|Georgia|Helvetica',
    'align alignment': 'left|center|right',
    sortdirection: 'asc|desc',
    'sort sortby orderby': 'name|createdAt|updatedAt',
    dateformat: 'YYYY-MM-DD|DD/MM/YYYY|MM/DD/YYYY',
    timeformat: 'HH:mm|HH:mm:ss|h:mm a',
    'weekday dayofweek': 'Monday|Tuesday|Wednesday|Thursday|Friday',
  },
  generators: () => ({
    name: { text: namePlaceholders },
    placeholder: PLACEHOLDER,
    title: { isWords: true, text: titles },
    description: paragraph(1, 2),
    body: paragraph(3, 4),
    comment: paragraph(1, 2, genreOfMessage),
    note: paragraph(1, 1, genreOfNote),
    slug: { text: slugs },
    tag: oneOf('featured|new|popular|seasonal|premium|classic|recommended|trending|essential|favourite|archive'),
    status: {
      isWords: true,
      text(context) {
        const { kind } = context.meaning;
        const words = (kind && STATUSES[kind]) ?? 'active|active|pending|inactive';
        return fromList(context, words.split('|'));
      },
    },
    priority: { ...oneOf('low|medium|high|critical'), ...between(1, 5) },
    type: { text: categoryPlaceholders },
    source: oneOf('web|email|referral|search|social|partner'),
    term: {
      text(context) {
        const draw = fromList(context, termOf(context.meaning.words, context.owner)?.values ?? []);
        return (random, around) => fillMask(random, draw(random, around) ?? '');
      },
    },
    colour: {
      text(context) {
        const named = fromList(context, COLOURS());
        const hex = ['#', ''].map(
          (mark): Draw<string> =>
            (random) =>
              mark + characters(random, HEX, 6),
        );
        const isNamed =
          !context.nameHas('hex', 'code') &&
          (context.nameHas('name', 'favorite', 'favourite', 'eye', 'hair') || context.meaning.kind === 'product');
        return isNamed ? [named, ...hex] : [...hex, named];
      },
    },
  }),
});
