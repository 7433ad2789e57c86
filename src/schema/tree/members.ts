import { intersect } from '../algebra/intersect.js';
import { ANY, never } from './nodes.js';
import type { ArrayRules, EntryRule, Node, ObjectRules } from './tree.js';
import { fits } from '../check/violation.js';

const FORBIDDEN_KEY = never(
  'the schema does not allow this key ("propertyNames" shuts it out, so "required" cannot ask for it)',
);

export function covers(rule: EntryRule, key: string): boolean {
  if (rule.kind === 'matching') return rule.pattern.test(key);
  return !rule.declared.has(key) && !rule.patterns.some((pattern) => pattern.test(key));
}

/** All that binds the value at `key`. */
export function propertyNode(rules: ObjectRules, key: string): Node {
  if (rules.keys && !fits(rules.keys, key)) return FORBIDDEN_KEY;
  let node = rules.properties.get(key) ?? ANY;
  for (const rule of rules.entries) if (covers(rule, key)) node = intersect(node, rule.value);
  return node;
}

/** The declared keys, then those that are only required. */
export function namedKeys(rules: ObjectRules): string[] {
  return [...new Set([...rules.properties.keys(), ...rules.required])];
}

export function elementNode(rules: ArrayRules, index: number): Node {
  return rules.prefix[index] ?? rules.rest;
}
