import { fits } from '../check/violation.js';
import { covers } from '../tree/members.js';
import { ANY, never } from '../tree/nodes.js';
import type { Node, ObjectRules } from '../tree/tree.js';
import { intersect } from './intersect.js';

const FORBIDDEN_KEY = never(
  'the schema does not allow this key ("propertyNames" forbids it, so "required" cannot ask for it)',
);

/** The intersection of every schema that applies to the value at `key`. */
export function propertyNode(rules: ObjectRules, key: string): Node {
  if (rules.keys && !fits(rules.keys, key)) return FORBIDDEN_KEY;
  let node = rules.properties.get(key) ?? ANY;
  for (const rule of rules.entries) if (covers(rule, key)) node = intersect(node, rule.value);
  return node;
}
