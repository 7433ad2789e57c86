import { isPlainObject } from '../../values/records.js';
import { show } from '../../values/show.js';
import { CHOOSER, type FakerCall } from './faker-generators.js';

const LARGEST_SIZE = 1000;
const LONGEST_TEXT = 1000;
const MOST_VALUES = 2000;
const DEEPEST = 4;

/**
 * Generators whose numeric arguments are only bounds, so large ones are harmless. For the others, a number may be the
 * size of the output.
 */
const BOUNDED =
  /^(number\.|helpers\.rangeToNumber|finance\.amount|commerce\.price|date\.(?!betweens)|location\.l|image\.(url|dataUri))/;
const SIZE_KEYS = /^(count|length|dec|precision|fractionDigits)$/;
const FREE_KEYS = /^(from|to|refDate|prefix|format)$/;

/**
 * Returns why a hint's arguments are unsafe, if they could run code, hang or exhaust memory. A schema may come from an
 * untrusted source.
 */
export function argumentFault({ name, args }: FakerCall): string | undefined {
  // Faker returns the elements of a list of choices unchanged, so they need no checks of size or templates.
  const isChoice = CHOOSER.test(name);
  let seen = 0;

  function faultOf(value: unknown, key: string, depth: number): string | undefined {
    if (++seen > MOST_VALUES || depth > DEEPEST) return 'its arguments are too many or too deep';
    // Faker draws until a password matches, which may be never.
    if (name === 'internet.password' && key === 'pattern') return 'a password pattern belongs in the schema';
    if (Array.isArray(value) || isPlainObject(value)) {
      for (const [inner, part] of Object.entries(value)) {
        const fault = faultOf(part, SIZE_KEYS.test(key) ? key : inner, depth + 1);
        if (fault) return fault;
      }
      return undefined;
    }
    if (value instanceof Date || value === null || value === undefined || typeof value === 'boolean') return undefined;
    if (typeof value === 'object' || typeof value === 'function' || typeof value === 'symbol') {
      return `its arguments must be plain data, not ${show(value)}`;
    }
    if (isChoice && depth > 1) return undefined;
    if (typeof value === 'string' && value.length > LONGEST_TEXT)
      return `a text in it exceeds ${LONGEST_TEXT} characters`;
    // Some generators pass their arguments through faker's templates, which can call anything.
    if (typeof value === 'string' && value.includes('{{')) return 'templates such as {{…}} are not evaluated';
    if (name === 'finance.creditCardNumber' && /[{[]/.test(String(value))) return 'name the issuer, not a pattern';
    const isSize = SIZE_KEYS.test(key) || !(BOUNDED.test(name) || FREE_KEYS.test(key));
    const isHuge =
      typeof value === 'string' ? Math.abs(Number(value)) > LARGEST_SIZE : !(Math.abs(Number(value)) <= LARGEST_SIZE);
    return isSize && isHuge
      ? `${show(value)} exceeds ${LARGEST_SIZE}, the largest size that a hint may ask for`
      : undefined;
  }
  return faultOf(args, '', 0);
}
