import type { Random } from '../generators/random.js';
import { isObject } from '../values/records.js';
import type { Plan } from './plan.js';
import type { Place } from './run.js';
import type { Step } from './step.js';

/** Registered, so that a builder from another copy of the package is known too. */
export const NESTED: unique symbol = Symbol.for('fluent-fake.nested');

/** A builder, as the value of a step or a rule. */
export interface NestedBuilder {
  /** The same for all builders that share one sequence. */
  readonly stream: object;
  /** How many items one value takes: 1, or the size of a collection. */
  readonly count: number;
  readonly steps: readonly Step[];
  readonly plan: Plan;
  /** The value number `ordinal`, from 0. Its items take their sequence numbers from that, or else after `skipped`. */
  make(random: Random, ordinal: number, outer?: Place, skipped?: number): unknown;
}

export function asNestedBuilder(value: unknown): NestedBuilder | undefined {
  return isObject(value) ? (value as { [NESTED]?: NestedBuilder })[NESTED] : undefined;
}
