import type { StringRules } from '../../schema/tree/tree.js';
import { compileCheck, requiredPatterns, type TextCheck } from '../patterns/check.js';
import { parsePattern } from '../patterns/syntax/parse.js';
import { safeLengthFor } from '../patterns/backtracking/bounded-matcher.js';
import { solve } from '../patterns/automaton/solve.js';

/** After this many passes without a failure, a format's test is assumed to be the standard test for its name. */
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
 * Wraps `check` for texts from the built-in generator of the one format in `rules`. Checking costs more than
 * generating, so after `TRUSTED_AFTER` passes it skips the format's test and every pattern that `shape` is proven to
 * imply.
 */
export function skippingProvenChecks(rules: StringRules, check: TextCheck, shape: RegExp | undefined): TextCheck {
  const [format, ...others] = rules.formats;
  if (!format?.test || others.length > 0) return check;
  const checkBesidesFormat = compileCheck({ ...rules, formats: [] });
  let checkUnproven: TextCheck | undefined;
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

/**
 * Wraps `check` for fixed-length codes built from the patterns' own automaton, and skips it after `TRUSTED_AFTER`
 * passes in a row.
 */
export function skippingProvenCodeChecks(rules: StringRules, check: TextCheck, length: number): TextCheck {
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
