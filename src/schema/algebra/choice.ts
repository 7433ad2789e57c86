import { not, waysToBreak } from './negate.js';
import { allOf, ANY, ref } from '../tree/nodes.js';
import type { Conditional, Node, Union } from '../tree/tree.js';

/** A disjunction that is still open. One of `options` must be picked before a value can be constructed. */
export interface Choice {
  /** The author listed the options of a `union`. The others are ours, so we pick one that costs the value least. */
  readonly kind: 'union' | 'condition' | 'negation';
  readonly options: readonly Node[];
  /** The options before `oneOf` made them exclude each other, which is cheaper to reason about. */
  readonly plainOptions: readonly Node[];
  /** The test of a condition, or what a negation denies. */
  readonly subject?: Node;
}

export function unionChoice({ options, exclusive }: Union, areDisjoint: (a: Node, b: Node) => boolean): Choice {
  const alone = (option: Node, index: number): Node =>
    ref(() => {
      const rivals = options.filter((other, at) => at !== index && !areDisjoint(option, other));
      return allOf([option, ...rivals.map(not)]);
    });
  return { kind: 'union', options: exclusive ? options.map(alone) : options, plainOptions: options };
}

export function conditionChoice({ test, then, otherwise }: Conditional): Choice {
  const options = [allOf([test, then]), ...waysToBreak(test).map((way) => allOf([way, otherwise]))];
  return { kind: 'condition', options, plainOptions: options, subject: test };
}

/** Whether one more option of an `anyOf` holds too. It counts as a negation, whose options are tried in order. */
export function furtherChoice(option: Node): Choice {
  const options = [option, ANY];
  return { kind: 'negation', options, plainOptions: options };
}

export function negationChoice(subject: Node): Choice {
  const options = waysToBreak(subject);
  return { kind: 'negation', options, plainOptions: options, subject };
}
