import { stringFault } from '../../schema/string-rules.js';
import type { StringRules } from '../../schema/tree.js';
import { compileAffordable } from './backtracking.js';

/** Whether a text fits `rules`. One that would stall a pattern counts as unfit, as it would stall the validator too. */
export function compileCheck(rules: StringRules): (text: string) => boolean {
  const ofFormats = rules.formats.flatMap(({ test, pattern }) => (test && pattern ? [pattern] : []));
  const guards = [...rules.patterns, ...rules.negatedPatterns, ...ofFormats].map(compileAffordable);
  return (text) => {
    for (const isAffordable of guards) if (!isAffordable(text)) return false;
    return stringFault(rules, text) === undefined;
  };
}
