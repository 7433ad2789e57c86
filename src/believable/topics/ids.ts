import { CountingRandom } from '../../generators/counting-random.js';
import { randomUuid } from '../../generators/formats/identifiers.js';
import { compileNumber } from '../../generators/number.js';
import { keyOf, Random } from '../../generators/random.js';
import { BASE_36, BASE_62, characters, fillMask, HEX } from '../data/word-list.js';
import { compileString } from '../../generators/string.js';
import type { Surroundings } from '../../plan/options/rule.js';
import type { Range } from '../../schema/tree/tree.js';
import { formatPath } from '../../values/path.js';
import type { Draw, Generators, FieldContext } from '../field-context.js';

const HASH_LENGTHS = [64, 40, 32, 128];

function streamKey({ field }: FieldContext): number {
  return keyOf(`id ${formatPath(field.path)}`);
}

/** Draws that walk a generator's whole domain, one step for each value of the field. */
export function walker(site: FieldContext): (around: Surroundings) => Random {
  const key = streamKey(site);
  const spare = new Random(0, 0);
  return ({ streamRandom, ordinal }) => new CountingRandom(streamRandom.atReusing(key, spare), ordinal);
}

/** Codes that do not repeat: in the schema's pattern where it has one, and else in `mask`. */
export function countedCodes(site: FieldContext, mask: string): Draw<string>[] {
  const rules = site.field.shape.string;
  const walk = walker(site);
  if (rules && rules.patterns.length > 0 && !site.field.fits(mask.replace(/#/g, '1').replace(/\?/g, 'A'))) return [];
  const size = sizeWithin(site.length, 8);
  return [
    (_, around) => fillMask(walk(around), mask),
    (_, around) => characters(walk(around), BASE_36, size).toUpperCase(),
  ];
}

/** Walks whatever the schema describes, for a key that no usual spelling fits. */
export function countedByRules(site: FieldContext): Draw<unknown> | undefined {
  const { string: rules, values } = site.field.shape;
  const walk = walker(site);
  if (values) return (_, around) => walk(around).pick(values);
  if (!rules) return undefined;
  const generate = compileString(rules, site.tools.settings.now);
  return (_, around) => generate(walk(around));
}

function sizeWithin({ min, max }: Range, usual: number): number {
  return Math.max(min, Math.min(max, usual));
}

/** `id`, or `orderId` in an order. Other ids point at other things, and may repeat. */
function isOwnId({ meaning, owner, field }: FieldContext): boolean {
  return meaning.group === '' || field.isElement || !owner.keys.has('id');
}

function counting(site: FieldContext): Draw<number> {
  if (!isOwnId(site)) return site.numbers(1, 9999);
  const rules = site.numberRules;
  const [step = 1] = rules.multiplesOf;
  const first = Math.floor(rules.min / step) + (rules.minExclusive || rules.min % step !== 0 ? 1 : 0);
  const last = Math.ceil(rules.max / step) - (rules.maxExclusive || rules.max % step !== 0 ? 1 : 0);
  const isRegular = Number.isInteger(step) && rules.multiplesOf.length <= 1 && rules.notMultiplesOf.length === 0;
  if (isRegular && last < 1 && last > -(2 ** 52) && first <= last)
    return (_, { ordinal }) => (last - (ordinal % (last - first + 1))) * step;
  if (!isRegular || last < 1 || (!rules.integer && last - first < 100) || first > 2 ** 52) {
    const [generate, walk] = [compileNumber(rules), walker(site)];
    return (_, around) => generate(walk(around));
  }
  const key = streamKey(site);
  const lowest = Math.max(first, 1);
  const count = last - lowest + 1;
  return (_, { streamRandom, ordinal }) => {
    // Zero and below come only once the positive ids are spent.
    if (ordinal >= count && lowest - 1 - (ordinal - count) >= first) return (lowest - 1 - (ordinal - count)) * step;
    return (lowest + ((streamRandom.at(key).below(Math.min(count, 900)) + ordinal) % count)) * step;
  };
}

function idTexts(site: FieldContext): Draw<string>[] {
  const { prefixes: [prefix = ''] = [], patterns = [] } = site.field.shape.string ?? {};
  const objectId: Draw<string> = (random) => characters(random, HEX, 24);
  const usual = site.field.name === '_id' || site.says('object') ? [objectId, randomUuid] : [randomUuid];
  // A pattern may take only some UUIDs, and a text that gives way could repeat. Walking the pattern cannot.
  if (patterns.length > 0) return SAMPLE_UUIDS.every((sample) => site.field.fits(sample)) ? [randomUuid] : [];
  const walk = walker(site);
  const size = Math.max(1, sizeWithin(site.length, prefix.length + 12) - prefix.length);
  const short: Draw<string> = (_, around) => prefix + characters(walk(around), size > 4 ? BASE_36 : BASE_62, size);
  return prefix ? [short] : [...usual, short];
}

const SAMPLE_UUIDS = ['01234567-89ab-4cde-8f01-23456789abcd', 'fedcba98-7654-4321-b0fe-dcba98765432'];

export const ID_GENERATORS = {
  id: { text: idTexts, number: counting },
  token: {
    text(site) {
      const [prefix = ''] = site.field.shape.string?.prefixes ?? [];
      const size = sizeWithin(site.length, 32 + prefix.length) - prefix.length;
      return [BASE_62, HEX].map((alphabet) => (random) => prefix + characters(random, alphabet, size));
    },
  },
  hash: {
    text(site) {
      const isShort = site.says('commit', '1') || site.meaning.words.at(-1) === 'sha';
      const usual = site.says('md', 'etag') ? 32 : isShort ? 40 : 64;
      const sizes = [usual, ...HASH_LENGTHS, sizeWithin(site.length, usual)];
      return sizes.map((size) => (random) => characters(random, HEX, size));
    },
  },
} satisfies Generators;
