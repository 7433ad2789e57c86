import { compileStringTest } from '../../schema/check/string-rules.js';
import type { StringRules } from '../../schema/tree/tree.js';
import { isSafeToMatch, safeLengthFor } from './backtracking/bounded-matcher.js';

/**
 * Tests whether a text fits. It returns undefined for a text that would cause catastrophic backtracking, and so hang
 * the validator.
 */
export type TextCheck = (text: string) => boolean | undefined;

/** The patterns that a text must match, including those of its enforced formats. */
export function requiredPatterns({ patterns, formats }: StringRules): RegExp[] {
  return [...patterns, ...formats.flatMap(({ test, pattern }) => (test && pattern ? [pattern] : []))];
}

/** Leaves out the formats whose patterns need no analysis, since parsing those is much of a first build. */
export function withoutHarmlessFormats(rules: StringRules): StringRules {
  return { ...rules, formats: rules.formats.filter(({ isHarmless }) => !isHarmless) };
}

function guardedPatterns(rules: StringRules): RegExp[] {
  return [...requiredPatterns(withoutHarmlessFormats(rules)), ...rules.negatedPatterns];
}

/** The length up to which no text causes catastrophic backtracking in a pattern of `rules`. */
export function safeLengthOf(rules: StringRules): number {
  return Math.min(...guardedPatterns(rules).map(safeLengthFor));
}

/**
 * Wraps `fits` so that it never runs on a text that causes catastrophic backtracking in one of the patterns of `rules`.
 */
export function compileCheck(rules: StringRules, fits = compileStringTest(rules)): TextCheck {
  const [guarded, safeLength] = [guardedPatterns(rules), safeLengthOf(rules)];
  if (safeLength === Infinity) return fits;
  return (text) => {
    if (text.length > safeLength) for (const pattern of guarded) if (!isSafeToMatch(pattern, text)) return undefined;
    return fits(text);
  };
}
