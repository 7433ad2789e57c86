import type { Sex } from '../data/people.js';
import { capitalised } from '../../names/spelling.js';
import { BASE_62, characters, wordList } from '../data/word-list.js';
import { Person } from '../agreement/person.js';
import type { SiblingReader } from '../agreement/relatives.js';
import { categoryPlaceholders } from '../placeholders.js';
import { fromList, oneOf } from '../simple-generators.js';
import type { Draw, FieldContext } from '../field-context.js';
import { defineTopic } from '../topic.js';

const PASSWORD_WORDS = wordList('amber|falcon|harbor|meadow|copper|violet|summit|lantern|pebble|willow|orbit|canyon');

function bySex(context: FieldContext, ...spellings: Readonly<Record<Sex, string>>[]): Draw<string>[] {
  const person = new Person(context);
  return spellings.map((words) => (random, around) => {
    // A gender with nothing to agree with is drawn freely. An honorific uses the sex that the person's other fields
    // share.
    const isFree = context.meaning.generator === 'gender';
    return words[isFree ? (person.knownSex(around) ?? (random.chance(0.5) ? 'female' : 'male')) : person.sex(around)];
  });
}

/** Reads the password that a field such as `confirmPassword` must repeat. */
function confirmedBy(context: FieldContext): SiblingReader | undefined {
  if (!context.nameHas('confirm', 'confirmation', 'repeat', 'verify')) return undefined;
  const [original] = [...context.relatives('password', 'new'), ...context.relatives('password', '')];
  return original && context.link(original, true);
}

/** Whether a role says what someone may do in an application, unlike that of a trainer or an actor. */
function isAccount({ owner, meaning }: FieldContext): boolean {
  const signs = [...owner.keys.keys(), ...owner.label, meaning.words[0]].join(' ');
  return owner.noun === undefined || /\b(user|account|password|permission|invit|membership)/.test(signs);
}

/** People and their work. */
export const PEOPLE = defineTopic({
  names: {
    firstName: 'firstname givenname forename fname namefirst',
    middleName: 'middlename',
    lastName: 'lastname surname familyname lname maidenname namelast',
    fullName:
      'fullname author recipient assignee cardholder holder contact customer manager artist director person ' +
      'employee shipname shiptoname billtoname',
    initials: 'initials',
    honorific: 'honorific salutation nameprefix honorificprefix titleofcourtesy courtesytitle',
    gender: 'gender sex',
    password: 'password passwd pwd passphrase passwordconfirm passwordconfirmation',
    jobTitle: 'jobtitle occupation profession designation jobposition',
    department: 'department dept division businessunit',
    role: 'role',
    industry: 'industry sector',
    brand: 'brand',
    company:
      'company organization organisation org employer vendor supplier manufacturer publisher merchant ' +
      'business affiliation',
  },
  selfNamed: ['jobTitle', 'department', 'role', 'industry', 'brand', 'company'],
  beside: [{ nouns: 'employee staff', fields: 'company department salary', names: { jobTitle: 'position' } }],
  owners: {
    person: {
      nouns:
        'user person customer author employee member contact owner profile student teacher patient client buyer ' +
        'seller recipient sender assignee reporter manager admin guest passenger driver lead staff friend child ' +
        'spouse maintainer contributor creator committer reviewer attendee candidate player actor holder ' +
        'subscriber speaker doctor',
      signs: [
        { strength: 140, fields: 'firstname lastname givenname surname dateofbirth birthdate dob gender jobtitle' },
        { strength: 60, fields: 'email emailaddress username age password avatar avatarurl phone bio' },
      ],
      names: { fullName: 'name', type: 'position' },
    },
    company: {
      nouns:
        'company organization organisation org employer vendor supplier manufacturer publisher merchant ' +
        'business store shop',
      signs: [{ strength: 100, fields: 'industry employeecount employees vatnumber founded foundedyear' }],
      names: { company: 'name' },
    },
  },
  terms: {
    'pronouns pronoun': 'they/them',
    'namesuffix personsuffix': 'Jr.|Sr.|PhD|MD',
    maritalstatus: 'single|married|divorced|widowed',
    'ssn socialsecuritynumber': '000-##-####',
    'taxid ein taxnumber': '00-#######',
    'vatnumber vatid': 'GB#########',
    areacode: '202|212|312|415|617',
    'dialcode callingcode dialingcode': '+1|+44|+49|+61',
    'verificationcode securitycode otp': '######',
    pin: '####',
    'lifecyclestage leadstatus': 'lead|qualified|opportunity|customer',
    'dealstage opportunitystage': 'prospecting|proposal|negotiation|won|lost',
    relationship: 'parent|partner|sibling|friend|colleague',
  },
  generators: () => ({
    firstName: {
      isWords: true,
      text(context) {
        const person = new Person(context);
        return (random, around) => person.firstName(around) ?? person.drawFirstName(random, around);
      },
    },
    middleName: {
      isWords: true,
      text(context) {
        const person = new Person(context);
        return (random, around) => {
          const known = person.middleName(around);
          if (known !== undefined) return known;
          const drawn = person.drawFirstName(random, around);
          return drawn === person.firstName(around) ? person.drawFirstName(random, around) : drawn;
        };
      },
    },
    lastName: {
      isWords: true,
      text(context) {
        const person = new Person(context);
        return (random, around) => person.lastName(around) ?? person.drawLastName(random, around);
      },
    },
    fullName: {
      isWords: true,
      text(context) {
        const person = new Person(context);
        const middleName = context.givenText('middleName');
        return (random, around) =>
          person.people.join(
            person.firstName(around) ?? person.drawFirstName(random, around),
            middleName(around),
            person.lastName(around) ?? person.drawLastName(random, around),
          );
      },
    },
    initials: {
      text(context) {
        const person = new Person(context);
        return (random, around) =>
          [
            person.firstName(around) ?? person.drawFirstName(random, around),
            person.lastName(around) ?? person.drawLastName(random, around),
          ]
            .map(([letter]) => letter)
            .join('');
      },
    },
    honorific: {
      agreesInEnum: true,
      text: (context) =>
        bySex(context, context.people.honorifics, { female: 'Ms', male: 'Mr' }, { female: 'Mrs', male: 'Mr.' }),
    },
    gender: {
      agreesInEnum: true,
      text: (context) =>
        bySex(
          context,
          context.people.sexes,
          { female: 'female', male: 'male' },
          { female: 'F', male: 'M' },
          { female: 'woman', male: 'man' },
          { female: 'gender female', male: 'gender male' },
        ),
    },
    password: {
      text(context) {
        const { length } = context;
        const original = confirmedBy(context);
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
    role: {
      isWords: true,
      text: (context) =>
        isAccount(context) ? fromList(context, ['admin', 'member', 'editor', 'viewer']) : categoryPlaceholders(context),
    },
    industry: oneOf('Retail|Healthcare|Software|Manufacturing|Education|Logistics|Banking|Energy|Construction|Media'),
    brand: oneOf('Northwind|Alder & Oak|Brightline|Fernhill|Kestrel|Lumora|Stonebridge|Tidewell|Verano|Westmark'),
    company: {
      isWords: true,
      text(context) {
        const { last } = context.people;
        const endings = 'Group|Inc.|Ltd|& Partners|Holdings|Industries|& Sons|Systems|Labs|LLC|Solutions|& Co.'.split(
          '|',
        );
        return (random) => `${random.pick(last.male)} ${random.pick(endings)}`;
      },
    },
  }),
});
