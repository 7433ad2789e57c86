import { toUtf8 } from '../../values/utf8.js';
import { compileInstant } from '../instant.js';
import { compilePhrase } from '../patterns/sources.js';
import type { Generate } from '../random.js';
import { atLeast, whole, type FormatRecipe, type RecipeContext, type Recipes } from './recipe.js';

const HASH_BYTES: Readonly<Record<string, number>> = { md5: 16, sha1: 20, sha256: 32, sha384: 48, sha512: 64 };
const STANDARD = '[A-Za-z0-9+/]';
const URL_SAFE = '[\\w-]';

function toBase64Url(bytes: string): string {
  return btoa(bytes).replace(/[+/=]/g, (mark) => (mark === '+' ? '-' : mark === '/' ? '_' : ''));
}

/**
 * Returns a pattern for the last group of a base64 text, where that group holds `bytes` bytes and its unused bits are
 * zero.
 */
function lastGroup(digit: string, bytes: number, padding: string): string {
  return ['', `${digit}[AQgw]${padding}${padding}`, `${digit}{2}[AEIMQUYcgkosw048]${padding}`][bytes] as string;
}

/** Makes base64 by encoding words, so that the text decodes to something readable. */
function base64({ length, exhaustive }: RecipeContext, isUrlSafe: boolean): FormatRecipe {
  const bytes = isUrlSafe
    ? { min: Math.ceil((length.min * 3 - 2) / 4), max: Math.floor((length.max * 3) / 4) }
    : { min: Math.ceil(length.min / 4) * 3 - 2, max: Math.floor(length.max / 4) * 3 };
  const phrase = bytes.min <= bytes.max && compilePhrase({ min: Math.max(0, bytes.min), max: bytes.max }, exhaustive);
  const [digit, padding] = isUrlSafe ? [URL_SAFE, ''] : [STANDARD, '='];
  const groups = `(?:${digit}{4})*`;
  return {
    samplers: phrase ? [{ draw: (random) => (isUrlSafe ? toBase64Url : btoa)(phrase(random)) }] : [],
    grammars: [
      whole(groups, `(?:${lastGroup(digit, 1, padding)}|${lastGroup(digit, 2, padding)})?`),
      whole(groups, `(?:${digit}{2}(?:==)?|${digit}{3}=?)?`),
    ],
  };
}

function jwt({ now, options }: RecipeContext): FormatRecipe {
  const alg = options.algorithm ?? 'HS256';
  const [header, shortHeader] = [{ alg, typ: 'JWT' }, { alg }].map((fields) =>
    toBase64Url(toUtf8(JSON.stringify(fields))),
  );
  const recent = compileInstant({ min: -Infinity, max: Infinity }, now);
  const usual: Generate<string> = (random) => {
    const claims = { sub: String(random.between(100_000_000, 999_999_999)), iat: Math.floor(recent(random) / 1000) };
    const signature = String.fromCharCode(...Array.from({ length: 32 }, () => random.below(256)));
    return `${header}.${toBase64Url(JSON.stringify(claims))}.${toBase64Url(signature)}`;
  };
  // `e30` is `{}` in base64url, which is an empty set of claims.
  const grammars = [whole(`${header}\\.e30\\.[\\w-]{16,}`), whole(`(?:${header}|${shortHeader})\\.[\\w-]+\\.[\\w-]*`)];
  return { samplers: [{ draw: usual }], grammars, length: atLeast(14) };
}

/** Returns the recipe for a hash format such as `sha256_hex` or `sha256`, or undefined for any other name. */
export function hashRecipe(name: string): FormatRecipe | undefined {
  const [algorithm = '', encoding = 'hex'] = name.split('_');
  if (!Object.hasOwn(HASH_BYTES, algorithm)) return undefined;
  const bytes = HASH_BYTES[algorithm] as number;
  if (encoding === 'hex') return { grammars: [whole(`[0-9a-f]{${2 * bytes}}`)] };
  const [digit, padding] = encoding === 'base64url' ? [URL_SAFE, ''] : [STANDARD, '='];
  return { grammars: [whole(`${digit}{${4 * Math.floor(bytes / 3)}}`, lastGroup(digit, bytes % 3, padding))] };
}

export const ENCODINGS: Recipes = {
  base64: (context) => base64(context, false),
  base64url: (context) => base64(context, true),
  hex: () => ({ grammars: [/^(?:[0-9a-f]{8}){1,4}$/, /^(?:[0-9a-f]{2})+$/] }),
  jwt,
};
