import { stringFault } from '../../schema/string-rules.js';
import type { StringRules } from '../../schema/tree.js';
import { compileAffordable } from './rehearsal.js';

/** Whether a text fits. Undefined for one that would stall a pattern, as it would stall the validator too. */
export type Check = (text: string) => boolean | undefined;

/** The patterns that a text must match, those of its formats among them. */
export function requiredPatterns({ patterns, formats }: StringRules): RegExp[] {
  return [...patterns, ...formats.flatMap(({ test, pattern }) => (test && pattern ? [pattern] : []))];
}

export function compileCheck(rules: StringRules): Check {
  const guards = [...requiredPatterns(rules), ...rules.negatedPatterns].map(compileAffordable);
  return (text) => {
    for (const isAffordable of guards) if (!isAffordable(text)) return undefined;
    return stringFault(rules, text) === undefined;
  };
}
