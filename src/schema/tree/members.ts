import type { ArrayRules, EntryRule, Node, ObjectRules } from './tree.js';

export function covers(rule: EntryRule, key: string): boolean {
  if (rule.kind === 'matching') return rule.pattern.test(key);
  return !rule.declared.has(key) && !rule.patterns.some((pattern) => pattern.test(key));
}

/** The declared keys, then those that are only required. */
export function namedKeys(rules: ObjectRules): string[] {
  return [...new Set([...rules.properties.keys(), ...rules.required])];
}

export function elementNode(rules: ArrayRules, index: number): Node {
  return rules.prefix[index] ?? rules.rest;
}
