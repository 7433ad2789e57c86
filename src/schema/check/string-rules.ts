import { show } from '../../values/show.js';
import type { Range, StringRules } from '../tree/tree.js';

/** The keyword that a value breaks, and a message such as "must be at least 3". */
export type Fault = readonly [keyword: string, message: string];

const SURROGATE_PAIRS = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;

export function lengthOf(text: string, rules: Pick<StringRules, 'countsUnits'>): number {
  return rules.countsUnits ? text.length : text.length - (text.match(SURROGATE_PAIRS)?.length ?? 0);
}

function matches(pattern: RegExp, text: string): boolean {
  if (pattern.sticky) pattern.lastIndex = 0;
  return pattern.test(text);
}

/** The lengths in UTF-16 units at which any text fits. There are none if the rules ask for more than a length. */
export function sureLengthsOf(rules: StringRules): Range | undefined {
  const { length, patterns, negatedPatterns, prefixes, suffixes, infixes, formats } = rules;
  if ([patterns, negatedPatterns, prefixes, suffixes, infixes, formats].some((list) => list.length > 0))
    return undefined;
  return { min: length.min > 1 ? 2 * length.min : length.min, max: length.max };
}

/** Compiles a test of string rules, with a fast path for rules that have only a length and at most one pattern. */
export function compileStringTest(rules: StringRules): (text: string) => boolean {
  const [pattern, ...laterPatterns] = rules.patterns;
  const fits = (text: string): boolean => stringFault(rules, text) === undefined;
  const lengths = sureLengthsOf({ ...rules, patterns: laterPatterns });
  if (!lengths) return fits;
  const { min: least, max: most } = lengths;
  if (least === 0 && most === Infinity) return pattern ? (text) => matches(pattern, text) : () => true;
  return (text) => {
    const units = text.length;
    return units >= least && units <= most ? !pattern || matches(pattern, text) : fits(text);
  };
}

/** The first rule that `text` breaks. */
export function stringFault(rules: StringRules, text: string): Fault | undefined {
  const { min, max } = rules.length;
  // A code point takes one or two UTF-16 units, so code points are counted only when `text.length` does not settle the
  // answer.
  if (text.length > max || text.length < 2 * min) {
    const length = lengthOf(text, rules);
    if (length < min) return ['minLength', `must have at least ${min} characters`];
    if (length > max) return ['maxLength', `must have at most ${max} characters`];
  }
  for (const prefix of rules.prefixes)
    if (!text.startsWith(prefix)) return ['pattern', `must start with ${show(prefix)}`];
  for (const suffix of rules.suffixes) if (!text.endsWith(suffix)) return ['pattern', `must end with ${show(suffix)}`];
  for (const infix of rules.infixes) if (!text.includes(infix)) return ['pattern', `must include ${show(infix)}`];
  for (const format of rules.formats)
    if (format.test?.(text) === false) return ['format', `must be a valid ${format.name}`];
  for (const pattern of rules.patterns) if (!matches(pattern, text)) return ['pattern', `must match ${pattern}`];
  for (const pattern of rules.negatedPatterns) if (matches(pattern, text)) return ['not', `must not match ${pattern}`];
  return undefined;
}
