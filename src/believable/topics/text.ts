import * as prose from '../data/prose.js';
import { capitalised, clipped, slugOf } from '../data/spelling.js';
import { characters, fillMask, HEX, wordList } from '../data/word-list.js';
import type { Subject } from '../naming/field-names.js';
import { between, fromList, oneOf } from '../simple-generators.js';
import type { Draw, Generator, Generators, FieldContext } from '../field-context.js';
import { termOf } from '../naming/terms.js';

const GENRES: Partial<Record<Subject, prose.Genre>> = {
  article: prose.ARTICLE,
  task: prose.TASK,
  event: prose.EVENT,
  person: prose.BIOGRAPHY,
  company: prose.BUSINESS,
  product: prose.GOODS,
  remark: prose.REMARK,
};
const STATUSES: Partial<Record<Subject, string>> = {
  article: 'draft|published|published|archived',
  order: 'pending|paid|paid|cancelled',
  task: 'open|open|in_progress|closed',
  product: 'active|active|draft|discontinued',
  software: 'running|running|pending|stopped',
};
const QUALITIES = wordList(
  'Main|Standard|Primary|Shared|Default|Regional|Central|Internal|Weekly|Northern|Legacy|Pilot',
);
const THINGS = wordList('Plan|Report|Project|Workspace|Group|Profile|Program|Collection');
const COLOURS = wordList('red|blue|green|black|white|grey|navy|teal|orange|purple|olive|maroon');

const CODED = ['code', 'errorcode', 'error', 'level', 'reason'];
const FAULTS = /^(error|exception|failure|fault|warning|problem)$/;

function genreOf(site: FieldContext): prose.Genre {
  const { subject, words } = site.meaning;
  if ([...words, site.owner.noun ?? ''].some((word) => FAULTS.test(word))) return prose.FAULT;
  return (subject && GENRES[subject]) ?? prose.GENERAL;
}

/** A message beside a code or a level is a program's, and any other a person's. */
function genreOfMessage(site: FieldContext): prose.Genre {
  const genre = genreOf(site);
  if (genre === prose.FAULT || genre === prose.TASK) return genre;
  const isCoded = CODED.some((key) => site.owner.keys.has(key)) && site.meaning.subject !== 'request';
  return isCoded && site.says('message', 'msg') ? prose.FAULT : prose.REMARK;
}

function genreOfNote(site: FieldContext): prose.Genre {
  if (genreOf(site) === prose.FAULT) return prose.FAULT;
  return site.says('reason') ? prose.REASON : prose.NOTE;
}

function paragraph(fewest: number, most: number, genreFor = genreOf): Generator {
  return {
    isWords: true,
    text(site) {
      const genre = site.says('bio', 'biography') ? prose.BIOGRAPHY : genreFor(site);
      const title = site.leader('title');
      const { length } = site;
      const longest = site.says('subtitle', 'tagline', 'caption') ? fewest : most;
      const draw: Draw<string> = (random, around) =>
        prose.paragraphIn(genre, random, random.between(fewest, longest), length, title(around));
      if (site.says('html')) return [(random, around) => `<p>${draw(random, around)}</p>`, draw];
      return [...filedUnder(site), draw];
    },
  };
}

/** The description of a category or a label speaks of its name. */
function filedUnder(site: FieldContext): Draw<string>[] {
  const { owner, meaning } = site;
  if (!/^(category|tag|label)$/.test(owner.noun ?? '') || !owner.keys.has('name') || meaning.group !== '') return [];
  const name = site.leader(owner.noun === 'category' ? 'category' : 'tag');
  return [(_, around) => `Everything filed under ${name(around) ?? `this ${owner.noun}`}.`];
}

function titles(site: FieldContext): Draw<string>[] {
  const genre = genreOf(site);
  const slug = site.given('slug');
  return [
    (random, around) => {
      const given = slug(around);
      return given ? capitalised(given.replace(/[-_]+/g, ' ')) : prose.titleIn(genre, random);
    },
    (random) => prose.paragraphIn(genre, random, 1, site.length),
  ];
}

function slugs(site: FieldContext): Draw<string>[] {
  const names = ['title', 'productName', 'name', 'company', 'category', 'tag', 'fullName'] as const;
  const sources = (site.meaning.subject === 'person' ? (['fullName', ...names] as const) : names).map((name) =>
    site.leader(name),
  );
  const genre = genreOf(site);
  const { min, max } = site.length;
  return ['-', '_', ''].map((joint) => (random, around) => {
    const source = sources.reduce<string | undefined>((found, link) => found ?? link(around), undefined);
    const slug = slugOf(source ?? '', joint) || slugOf(prose.titleIn(genre, random), joint);
    // Titles repeat in a large collection, and slugs must not.
    const ending =
      around.ordinal === 0 && slug.length >= min
        ? ''
        : joint + String(around.ordinal + 1).padStart(min - slug.length - joint.length, '0');
    return clipped(slug, 1, max - ending.length) + ending;
  });
}

export const TEXT_GENERATORS = {
  name: {
    isWords: true,
    text(site) {
      const noun = site.meaning.words.at(-2) ?? site.owner.noun;
      const own =
        noun &&
        /^[a-z]{3,12}$/.test(noun) &&
        !/^(display|item|property|friendly|short|long|new|old|generate|alternative|internal|unique)$/.test(noun)
          ? capitalised(noun)
          : undefined;
      return (random) => `${random.pick(QUALITIES())} ${own ?? random.pick(THINGS())}`;
    },
  },
  title: { isWords: true, text: titles },
  description: paragraph(1, 2),
  body: paragraph(3, 4),
  comment: paragraph(1, 2, genreOfMessage),
  note: paragraph(1, 1, genreOfNote),
  slug: { text: slugs },
  tag: oneOf(
    'featured|new|popular|internal|urgent|design|research|tutorial|beta|mobile|security|seasonal|community|analytics|' +
      'premium|archive|support|performance|travel|education|finance|marketing|hardware',
  ),
  status: {
    isWords: true,
    text(site) {
      const { subject } = site.meaning;
      const words = (subject && STATUSES[subject]) ?? 'active|active|pending|inactive';
      return fromList(site, words.split('|'));
    },
  },
  priority: { ...oneOf('low|medium|high|critical'), ...between(1, 5) },
  type: oneOf('standard|basic|premium|custom|default|internal'),
  source: oneOf('web|email|referral|search|social|partner'),
  term: {
    text(site) {
      const draw = fromList(site, termOf(site.meaning.words, site.owner)?.values ?? []);
      return (random, around) => fillMask(random, draw(random, around) ?? '');
    },
  },
  colour: {
    text(site) {
      const named = fromList(site, COLOURS());
      const hex = ['#', ''].map(
        (mark): Draw<string> =>
          (random) =>
            mark + characters(random, HEX, 6),
      );
      const isNamed =
        !site.says('hex', 'code') &&
        (site.says('name', 'favorite', 'favourite', 'eye', 'hair') || site.meaning.subject === 'product');
      return isNamed ? [named, ...hex] : [...hex, named];
    },
  },
} satisfies Generators;
