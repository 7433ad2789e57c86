import { compileStringTest } from '../../schema/check/string-rules.js';
import type { StringRules } from '../../schema/tree/tree.js';
import { isSafeToMatch, safeLengthFor } from './backtracking/bounded-matcher.js';

/** Whether a text fits. Undefined for one that would stall a pattern, as it would stall the validator too. */
export type Check = (text: string) => boolean | undefined;

/** The patterns that a text must match, those of its formats among them. */
export function requiredPatterns({ patterns, formats }: StringRules): RegExp[] {
  return [...patterns, ...formats.flatMap(({ test, pattern }) => (test && pattern ? [pattern] : []))];
}

/** `fits` may ask for less than the rules do. Their patterns are guarded all the same. */
export function compileCheck(rules: StringRules, fits = compileStringTest(rules)): Check {
  const guarded = [...requiredPatterns(rules), ...rules.negatedPatterns];
  const safeLength = Math.min(...guarded.map(safeLengthFor));
  if (safeLength === Infinity) return fits;
  return (text) => {
    if (text.length > safeLength) for (const pattern of guarded) if (!isSafeToMatch(pattern, text)) return undefined;
    return fits(text);
  };
}
