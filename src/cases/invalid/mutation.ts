import type { Node } from '../../schema/tree/tree.js';
import type { ValueRequest } from '../targets/case-target.js';

/** A way to break one constraint at a target. */
export interface Mutation {
  readonly label: string;
  readonly keyword: string;
  /** Requests for the valid value to start from, best first. Without them, any valid value is used. */
  readonly starts?: readonly ValueRequest[];

  /** Values to put in place of the valid one, best first. The first that is rejected for one reason makes the case. */
  readonly candidates: (current: unknown) => Iterable<MutatedValue>;
}

export interface MutatedValue {
  readonly value: unknown;
  /** The path from the target to the field that is wrong. */
  readonly below?: readonly string[];
}

/** A mutation whose replacement values do not depend on the valid value. */
export function replacing(label: string, keyword: string, values: () => Iterable<unknown>): Mutation {
  return {
    label,
    keyword,
    *candidates() {
      for (const value of values()) yield { value };
    },
  };
}

export function startingFrom(...nodes: readonly Node[]): ValueRequest[] {
  return nodes.map((node) => ({ node }));
}
