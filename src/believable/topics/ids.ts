import { randomUuid } from '../../generators/formats/identifiers.js';
import { compileNumber } from '../../generators/number.js';
import { ScatteredRandom } from '../../generators/scattered-random.js';
import { BASE_36, BASE_62, characters, HEX } from '../data/word-list.js';
import type { Draw, FieldContext } from '../field-context.js';
import { sizeWithin, streamKey, countingRandomFor } from '../unique-codes.js';
import { defineTopic } from '../topic.js';

const HASH_LENGTHS = [64, 40, 32, 128];

/** How many first ids a stream chooses from. The scattered ones leave a 32-bit column room to count on. */
const STARTS = { small: 900, scattered: 1_000_000_000 };

/**
 * Whether the field is the object's own id, which must not repeat. An id beside `id` refers elsewhere, and may repeat.
 */
function isOwnId({ meaning, owner, field }: FieldContext): boolean {
  return meaning.group === '' || field.isElement || !owner.keys.has('id');
}

/** Draws numeric ids that count up from a seeded start, within the schema's bounds and step. */
function counting(context: FieldContext): Draw<number> {
  if (!isOwnId(context)) return context.numbers(1, 9999);
  const rules = context.numberRules;
  const [step = 1] = rules.multiplesOf;
  const first = Math.floor(rules.min / step) + (rules.minExclusive || rules.min % step !== 0 ? 1 : 0);
  const last = Math.ceil(rules.max / step) - (rules.maxExclusive || rules.max % step !== 0 ? 1 : 0);
  const isRegular = Number.isInteger(step) && rules.multiplesOf.length <= 1 && rules.notMultiplesOf.length === 0;
  if (isRegular && last < 1 && last > -(2 ** 52) && first <= last)
    return (_, { ordinal }) => (last - (ordinal % (last - first + 1))) * step;
  if (!isRegular || last < 1 || (!rules.integer && last - first < 100) || first > 2 ** 52) {
    const [generate, walk] = [compileNumber(rules), countingRandomFor(context)];
    return (_, around) => generate(walk(around));
  }
  const key = streamKey(context);
  const lowest = Math.max(first, 1);
  const count = last - lowest + 1;
  return (_, { streamRandom, ordinal }) => {
    // Zero and negative ids are used only after all positive ones.
    if (ordinal >= count && lowest - 1 - (ordinal - count) >= first) return (lowest - 1 - (ordinal - count)) * step;
    const starts = streamRandom instanceof ScatteredRandom ? STARTS.scattered : STARTS.small;
    return (lowest + ((streamRandom.belowAt(key, Math.min(count, starts)) + ordinal) % count)) * step;
  };
}

/** Counts ids in bigints, where the least one is too large for a double to count on from it. */
export function beyondDoubles({ field }: FieldContext): Draw<bigint> | undefined {
  const { min = 0n, max, multipleOf: step = 1n } = (field.type === 'bigint' && field.shape.bigint) || {};
  if (min <= 2n ** 52n || step <= 0n) return undefined;
  const first = (min + step - 1n) / step;
  const count = max === undefined ? 2n ** 64n : max / step - first + 1n;
  if (count <= 0n) return undefined;
  return (_, { streamRandom, ordinal }) =>
    (first + (BigInt(streamRandom.belowAt(0, STARTS.scattered) + ordinal) % count)) * step;
}

function idTexts(context: FieldContext): Draw<string>[] {
  const { prefixes: [prefix = ''] = [], patterns = [] } = context.field.shape.string ?? {};
  const objectId: Draw<string> = (random) => characters(random, HEX, 24);
  const usual = context.field.name === '_id' || context.nameHas('object') ? [objectId, randomUuid] : [randomUuid];
  // If the pattern rejects some UUIDs, no spelling is offered. The caller then counts through the pattern without
  // repeats.
  if (patterns.length > 0) return SAMPLE_UUIDS.every((sample) => context.field.fits(sample)) ? [randomUuid] : [];
  const walk = countingRandomFor(context);
  const size = Math.max(1, sizeWithin(context.length, prefix.length + 12) - prefix.length);
  const short: Draw<string> = (_, around) => prefix + characters(walk(around), size > 4 ? BASE_36 : BASE_62, size);
  return prefix ? [short] : [...usual, short];
}

const SAMPLE_UUIDS = ['01234567-89ab-4cde-8f01-23456789abcd', 'fedcba98-7654-4321-b0fe-dcba98765432'];

/** Ids, tokens and hashes. */
export const IDS = defineTopic({
  names: {
    id: 'id uuid guid uid identifier objectid pk',
    token: 'token secret apikey accesskey secretkey privatekey publickey licensekey nonce salt signature cursor',
    hash: 'hash gravatarid checksum digest sha sha1 sha256 md5 fingerprint commit commitid',
  },
  generators: () => ({
    id: { text: idTexts, number: counting },
    token: {
      text(context) {
        const [prefix = ''] = context.field.shape.string?.prefixes ?? [];
        const size = sizeWithin(context.length, 32 + prefix.length) - prefix.length;
        return [BASE_62, HEX].map((alphabet) => (random) => prefix + characters(random, alphabet, size));
      },
    },
    hash: {
      text(context) {
        const isShort = context.nameHas('commit', '1') || context.meaning.words.at(-1) === 'sha';
        const usual = context.nameHas('md') ? 32 : isShort ? 40 : 64;
        const sizes = [usual, ...HASH_LENGTHS, sizeWithin(context.length, usual)];
        return sizes.map((size) => (random) => characters(random, HEX, size));
      },
    },
  }),
});
