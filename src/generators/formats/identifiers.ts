import { compileInstant } from '../instant.js';
import type { Generate, Random } from '../random.js';
import { atLeast, whole, type FormatRecipe, type RecipeContext, type Recipes } from './recipe.js';

const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
const DASH = 45;
const HEX_CODES = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const TWO_32 = 2 ** 32;

/** The character code of the hex digit for the four bits of `bits` that start `shift` bits from the right. */
function hex(bits: number, shift: number): number {
  return HEX_CODES[(bits >>> shift) & 15] as number;
}

/** Formats 128 bits as a UUID. A single `fromCharCode` call is several times faster than joining pieces. */
// prettier-ignore
function printUuid(a: number, b: number, c: number, d: number, version: number): string {
  return String.fromCharCode(
    hex(a, 28), hex(a, 24), hex(a, 20), hex(a, 16), hex(a, 12), hex(a, 8), hex(a, 4), hex(a, 0), DASH,
    hex(b, 28), hex(b, 24), hex(b, 20), hex(b, 16), DASH,
    48 + version, hex(b, 8), hex(b, 4), hex(b, 0), DASH,
    hex(8 | (c >>> 30), 0), hex(c, 24), hex(c, 20), hex(c, 16), DASH,
    hex(c, 12), hex(c, 8), hex(c, 4), hex(c, 0),
    hex(d, 28), hex(d, 24), hex(d, 20), hex(d, 16), hex(d, 12), hex(d, 8), hex(d, 4), hex(d, 0),
  );
}

export function randomUuid(random: Random): string {
  return printUuid(random.bits(), random.bits(), random.bits(), random.bits(), 4);
}

function compileRecent(now: number): Generate<number> {
  return compileInstant({ min: -Infinity, max: Infinity }, Math.max(now, 1e11));
}

function compileUuid(version: number, { now, exhaustive }: RecipeContext): Generate<string> {
  // Multiplying by an odd number keeps distinct draws distinct, while consecutive draws no longer look alike.
  const tail = (random: Random): number => (exhaustive ? Math.imul(random.below(TWO_32), 0x9e3779b1) : random.bits());
  if (version !== 7) return (random) => printUuid(random.bits(), random.bits(), random.bits(), tail(random), version);
  const recent = compileRecent(now);
  return (random) => {
    const last = tail(random);
    const instant = recent(random);
    return printUuid(instant / 0x10000, ((instant % 0x10000) << 16) | (random.bits() >>> 16), random.bits(), last, 7);
  };
}

function uuidPattern(version: number): RegExp {
  return whole(`[0-9a-f]{8}-[0-9a-f]{4}-${version}[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}`);
}

function uuid(context: RecipeContext): FormatRecipe {
  const { version } = context.options;
  const samplers = (version ? [version] : [4, 7, 1, 5, 3, 6, 2, 8]).map((each) => ({
    draw: compileUuid(each, context),
  }));
  const anyCase = '[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}';
  return {
    samplers: [...samplers, ...samplers.map(({ draw }) => ({ draw: (random: Random) => draw(random).toUpperCase() }))],
    grammars: [uuidPattern(version ?? 4), whole(anyCase), whole('urn:uuid:', anyCase.replaceAll('A-F', ''))],
    length: { min: 36, max: 45 },
  };
}

function ulid({ now }: RecipeContext): FormatRecipe {
  const recent = compileRecent(now);
  const usual: Generate<string> = (random) => {
    let text = '';
    while (text.length < 16) text += CROCKFORD[random.below(32)];
    for (let rest = recent(random); text.length < 26; rest = Math.floor(rest / 32)) text = CROCKFORD[rest % 32] + text;
    return text;
  };
  return {
    samplers: [{ draw: usual }],
    grammars: [/^[0-7][0-9A-HJKMNP-TV-Z]{25}$/, /^[0-7][0-9A-HJKMNP-TV-Z]{25}$/i],
    length: { min: 26, max: 26 },
  };
}

export const IDENTIFIERS: Recipes = {
  uuid,
  ulid,
  nanoid: () => ({ grammars: [/^[\w-]{21}$/] }),
  cuid: () => ({ grammars: [/^c[0-9a-z]{24}$/, /^c[0-9a-z]{8,}$/], length: atLeast(7) }),
  cuid2: () => ({ grammars: [/^[a-z][0-9a-z]{23}$/, /^[0-9a-z]+$/], length: atLeast(1) }),
  xid: () => ({ grammars: [/^[0-9a-v]{19}[0g]$/, /^[0-9a-v]{20}$/i] }),
  ksuid: () => ({ grammars: [/^[23][0-9A-Za-z]{26}$/, /^[0-9A-Za-z]{27}$/] }),
};
