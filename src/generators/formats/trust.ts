import type { StringRules } from '../../schema/tree/tree.js';
import { compileCheck, requiredPatterns, type Check } from '../patterns/check.js';
import { parsePattern } from '../patterns/syntax/parse.js';
import { safeLengthFor } from '../patterns/backtracking/bounded-matcher.js';
import { solve } from '../patterns/automaton/solve.js';

/** After this many passes without a failure, a format's test is taken to be the usual one of its name. */
const TRUSTED_AFTER = 1000;

/** Whether every text of `shape` is proven to match `pattern`. */
function implies(shape: RegExp, pattern: RegExp): boolean {
  const language = {
    required: [parsePattern(shape)],
    forbidden: [parsePattern(pattern)],
    length: { min: 0, max: Infinity },
  };
  return solve(language, { work: 50_000, states: 500, reach: Infinity }) === 'impossible';
}

/**
 * A check for texts that were written to meet the one format of `rules`. Checking costs more than making them, so in a
 * long run it stops asking the format's test, and the patterns that all texts of `shape` match.
 */
export function trusting(rules: StringRules, check: Check, shape: RegExp | undefined): Check {
  const [format, ...others] = rules.formats;
  if (!format?.test || others.length > 0) return check;
  const checkBesidesFormat = compileCheck({ ...rules, formats: [] });
  let checkUnproven: Check | undefined;
  let passes = 0;
  return (text) => {
    if (checkUnproven?.(text)) return true;
    const fits = check(text);
    if (!fits && checkBesidesFormat(text)) passes = -Infinity;
    if (fits && ++passes === TRUSTED_AFTER) {
      const patterns = requiredPatterns(rules).filter((pattern) => !shape || !implies(shape, pattern));
      checkUnproven = compileCheck({ ...rules, patterns, formats: [] });
    }
    return fits;
  };
}

/** The same for codes of one length, made from their patterns' automaton. */
export function trustingCodes(rules: StringRules, check: Check, length: number): Check {
  const isSafe = [...rules.patterns, ...rules.negatedPatterns].every((pattern) => safeLengthFor(pattern) >= 2 * length);
  if (!isSafe || rules.formats.length > 0) return check;
  let passes = 0;
  return (text) => {
    if (passes >= TRUSTED_AFTER) return true;
    const fits = check(text);
    passes = fits ? passes + 1 : -Infinity;
    return fits;
  };
}
