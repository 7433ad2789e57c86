import { LIMITS } from '../../errors/limits.js';
import type { Range, StringRules } from '../../schema/tree/tree.js';
import { requiredPatterns } from './check.js';
import { parsePattern } from './syntax/parse.js';
import { END, literal, sequence, START, type Language } from './syntax/term.js';

/** Converts string rules to a language. Only the test functions of formats are left out. */
export function languageOf(rules: StringRules): Language {
  return {
    required: [
      ...requiredPatterns(rules).map(parsePattern),
      ...rules.prefixes.map((prefix) => sequence([START, literal(prefix)])),
      ...rules.suffixes.map((suffix) => sequence([literal(suffix), END])),
      ...rules.infixes.map(literal),
    ],
    forbidden: rules.negatedPatterns.map(parsePattern),
    length: rules.length,
  };
}

export function withinLimit({ min, max }: Range): Range {
  return { min, max: Math.min(max, LIMITS.stringLength) };
}
