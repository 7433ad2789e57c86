import { not, waysToBreak } from './negate.js';
import { allOf, ANY, ref } from '../tree/nodes.js';
import type { Conditional, Node, Union } from '../tree/tree.js';

/** A set of alternatives that is not yet decided. One of `options` must be picked before a value can be generated. */
export interface Choice {
  /**
   * A `union` has options that the author listed. For the other kinds the options are derived, and the least
   * restrictive is preferred.
   */
  readonly kind: 'union' | 'condition' | 'negation';
  readonly options: readonly Node[];
  /** The options without the negations that `oneOf` adds to make them exclusive. These are cheaper to analyse. */
  readonly plainOptions: readonly Node[];
  /** The `if` schema of a condition, or the schema under a `not`. */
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

/**
 * A choice of whether an additional option of an `anyOf` also holds. Its kind is `negation` because that kind's options
 * are tried in order.
 */
export function furtherChoice(option: Node): Choice {
  const options = [option, ANY];
  return { kind: 'negation', options, plainOptions: options };
}

export function negationChoice(subject: Node): Choice {
  const options = waysToBreak(subject);
  return { kind: 'negation', options, plainOptions: options, subject };
}
