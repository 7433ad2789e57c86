import * as prose from '../../generators/realistic/prose.js';
import { capitalised, clipped, slugOf } from '../../generators/realistic/spelling.js';
import { characters, HEX, wordList } from '../../generators/realistic/word-list.js';
import type { Subject } from './field-names.js';
import { between, fromList, oneOf } from './simple-generators.js';
import type { Draw, Generator, Generators, Site } from './site.js';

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

function genreOf({ meaning }: Site): prose.Genre {
  return (meaning.subject && GENRES[meaning.subject]) ?? prose.GENERAL;
}

function paragraph(fewest: number, most: number, genreFor = genreOf): Generator {
  return {
    isWords: true,
    text(site) {
      const genre = site.says('bio', 'biography') ? prose.BIOGRAPHY : genreFor(site);
      const title = site.leader('title');
      const { length } = site;
      return (random, around) => prose.paragraphIn(genre, random, random.between(fewest, most), length, title(around));
    },
  };
}

function titles(site: Site): Draw<string>[] {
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

function slugs(site: Site): Draw<string>[] {
  const sources = (['title', 'productName', 'name', 'company', 'category', 'tag', 'fullName'] as const).map((name) =>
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
        noun && /^[a-z]{3,}$/.test(noun) && !/^(display|item|property|friendly|short|long|new|old)$/.test(noun)
          ? capitalised(noun)
          : undefined;
      return (random) => `${random.pick(QUALITIES())} ${own ?? random.pick(THINGS())}`;
    },
  },
  title: { isWords: true, text: titles },
  description: paragraph(1, 2),
  body: paragraph(3, 4),
  comment: paragraph(1, 2, (site) => (site.meaning.subject === 'task' ? prose.TASK : prose.REMARK)),
  note: paragraph(1, 1, () => prose.NOTE),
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
