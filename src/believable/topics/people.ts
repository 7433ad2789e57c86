import type { Sex } from '../data/people.js';
import { capitalised } from '../data/spelling.js';
import { BASE_62, characters, wordList } from '../data/word-list.js';
import { Persona } from '../agreement/person.js';
import type { Link } from '../agreement/relatives.js';
import { oneOf } from '../simple-generators.js';
import type { Draw, Generators, FieldContext } from '../field-context.js';

const PASSWORD_WORDS = wordList('amber|falcon|harbor|meadow|copper|violet|summit|lantern|pebble|willow|orbit|canyon');

function bySex(site: FieldContext, ...spellings: Readonly<Record<Sex, string>>[]): Draw<string>[] {
  const persona = new Persona(site);
  return spellings.map((words) => (random, around) => {
    // Only the gender is free to choose; a title must suit the first name, even one that suits either sex.
    const isFree = site.meaning.generator === 'gender';
    return words[isFree ? (persona.knownSex(around) ?? (random.chance(0.5) ? 'female' : 'male')) : persona.sex(around)];
  });
}

/** The password that a field such as `confirmPassword` repeats. */
function confirmedBy(site: FieldContext): Link | undefined {
  if (!site.says('confirm', 'confirmation', 'repeat', 'verify')) return undefined;
  const [original] = [...site.relatives('password', 'new'), ...site.relatives('password', '')];
  return original && site.link(original, true);
}

export const PERSON_GENERATORS = {
  firstName: {
    isWords: true,
    text(site) {
      const persona = new Persona(site);
      return (random, around) => persona.firstName(around) ?? persona.drawFirstName(random, around);
    },
  },
  middleName: {
    isWords: true,
    text(site) {
      const persona = new Persona(site);
      return (random, around) => {
        const known = persona.middleName(around);
        if (known !== undefined) return known;
        const drawn = persona.drawFirstName(random, around);
        return drawn === persona.firstName(around) ? persona.drawFirstName(random, around) : drawn;
      };
    },
  },
  lastName: {
    isWords: true,
    text(site) {
      const persona = new Persona(site);
      return (random, around) => persona.lastName(around) ?? persona.drawLastName(random, around);
    },
  },
  fullName: {
    isWords: true,
    text(site) {
      const persona = new Persona(site);
      const middleName = site.given('middleName');
      return (random, around) =>
        persona.people.join(
          persona.firstName(around) ?? persona.drawFirstName(random, around),
          middleName(around),
          persona.lastName(around) ?? persona.drawLastName(random, around),
        );
    },
  },
  initials: {
    text(site) {
      const persona = new Persona(site);
      return (random, around) =>
        [
          persona.firstName(around) ?? persona.drawFirstName(random, around),
          persona.lastName(around) ?? persona.drawLastName(random, around),
        ]
          .map(([letter]) => letter)
          .join('');
    },
  },
  honorific: {
    agreesInEnum: true,
    text: (site) => bySex(site, { female: 'Ms', male: 'Mr' }, { female: 'Mrs', male: 'Mr.' }),
  },
  gender: {
    agreesInEnum: true,
    text: (site) =>
      bySex(
        site,
        site.people.sexes,
        { female: 'female', male: 'male' },
        { female: 'F', male: 'M' },
        { female: 'woman', male: 'man' },
        { female: 'gender female', male: 'gender male' },
      ),
  },
  password: {
    text(site) {
      const { length } = site;
      const original = confirmedBy(site);
      const size = Math.min(Math.max(length.min, 14), length.max);
      return ['!@#$%&*', BASE_62].map((marks) => (random, around) => {
        const confirmed = original?.(around);
        if (typeof confirmed === 'string') return confirmed;
        const word = capitalised(random.pick(PASSWORD_WORDS())).slice(0, Math.max(2, size - 3));
        const core = word + characters(random, marks, 1) + random.between(10, 99);
        return core + characters(random, BASE_62, size - core.length);
      });
    },
  },
  jobTitle: oneOf(
    'Software Engineer|Product Manager|Account Executive|Data Analyst|Marketing Manager|Operations Director|Designer|' +
      'Financial Controller|Support Specialist|Head of Sales|Office Manager|Project Coordinator|Recruiter|Accountant|' +
      'Senior Consultant|Technical Writer|Legal Counsel|Chief Executive Officer|Research Scientist|Purchasing Manager',
  ),
  department: oneOf('Engineering|Sales|Marketing|Finance|Operations|Support|Legal|Design|Research|Human Resources'),
  role: oneOf('admin|member|editor|viewer|owner|manager|guest'),
  industry: oneOf('Retail|Healthcare|Software|Manufacturing|Education|Logistics|Banking|Energy|Construction|Media'),
  brand: oneOf('Northwind|Alder & Oak|Brightline|Fernhill|Kestrel|Lumora|Stonebridge|Tidewell|Verano|Westmark'),
  company: {
    isWords: true,
    text(site) {
      const { last } = site.people;
      const endings = 'Group|Inc.|Ltd|& Partners|Holdings|Industries|& Sons|Systems|Labs|LLC|Solutions|& Co.'.split(
        '|',
      );
      return (random) => `${random.pick(last.male)} ${random.pick(endings)}`;
    },
  },
} satisfies Generators;
