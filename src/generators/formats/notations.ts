import { compileNumber } from '../number.js';
import type { Generate } from '../random.js';
import { atLeast, whole, type FormatRecipe, type RecipeContext, type Recipes } from './recipe.js';

const POINTER = '(?:/[a-z]+)+';
const ANY_POINTER = '(?:/(?:[^~/]|~[01])*)*';
/** Signs of the zodiac: emoji that take one UTF-16 unit. */
const NARROW_EMOJI = '[\\u2648-\\u2653]';

function emoji({ length, exhaustive }: RecipeContext): FormatRecipe {
  const face: Generate<string> = (random) => String.fromCodePoint(random.between(0x1f600, 0x1f637));
  return {
    samplers: exhaustive ? [] : [{ draw: face }],
    // The second grammar uses only emoji of one UTF-16 unit, so its length is the same however a validator counts.
    grammars: [
      new RegExp(`^[\\u{1f400}-\\u{1f43c}\\u{1f600}-\\u{1f637}]{1,${Math.max(length.min, 6)}}$`, 'u'),
      whole(NARROW_EMOJI, '+'),
    ],
    length: atLeast(1),
  };
}

function decimal({ options: { amount, precision } }: RecipeContext): FormatRecipe {
  if (!amount) return { grammars: [/^[1-9]\d{0,5}\.\d\d$/] };
  const number = compileNumber(amount, { min: 0, max: 100, decimals: 2 });
  const draw: Generate<string> = (random) =>
    precision === undefined ? String(number(random)) : number(random).toFixed(Math.min(precision, 15));
  return { samplers: [{ draw }], grammars: [/^[1-9]\d{0,5}(?:\.\d\d)?$/, /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/] };
}

export const NOTATIONS: Recipes = {
  emoji,
  'json-pointer': () => ({ grammars: [whole(POINTER), whole(ANY_POINTER)] }),
  'json-pointer-uri-fragment': () => ({
    grammars: [whole('#', POINTER), /^#(?:\/(?:[\w.!$&'()*+,;:=@-]|~[01]|%[0-9A-F]{2})*)*$/],
    length: atLeast(1),
  }),
  'relative-json-pointer': () => ({
    grammars: [whole('[0-2]', POINTER), whole(`(?:0|[1-9]\\d*)(?:#|${ANY_POINTER})`)],
    length: atLeast(1),
  }),
  regex: () => ({ grammars: [/^\^[a-z]+(?:-\[0-9\]\+|\.\*|s\?)?\$$/, /^[^\\()[\]{}*+?]*$/] }),
  // North America keeps 555-0100 to 555-0199 for fiction, and Britain keeps 7700 900000 to 900999.
  e164: () => ({
    grammars: [
      /^\+(?:1(?:202|212|312|415|617|718)55501\d\d|447700900\d{3})$/,
      /^\+1[2-9]\d\d555\d{4}$/,
      /^\+[1-9]\d{6,14}$/,
    ],
    length: { min: 8, max: 16 },
  }),
  password: () => ({ grammars: [/^[A-Z][a-z]{3,12}-[a-z]{3,12}\d\d[!#$%]$/] }),
  color: () => ({ grammars: [/^#[0-9a-f]{6}$/] }),
  semver: () => ({ grammars: [/^\d\.1?\d\.1?\d$/, /^[1-9]\d{0,2}\.[1-9]\d{0,2}\.[1-9]\d{0,2}$/] }),
  integer: () => ({ grammars: [/^[1-9]\d{0,8}$/] }),
  decimal,
};
