import { FakeError } from '../errors/fake-error.js';
import type { Plan } from '../plan/core/plan.js';
import type { Step } from '../plan/steps/step.js';
import type { Range } from '../schema/tree/tree.js';
import type { Path } from '../values/path.js';
import type { Per } from './per.js';
import type { Stream } from './stream.js';

/** All that a builder has recorded. A single build is a chain of one item. */
export interface Chain {
  readonly plan: Plan;
  readonly stream: Stream;
  /** With `per` it is the most rows that there can be, until a dataset's build has counted them. */
  readonly count: number;
  readonly per?: Per | undefined;
  readonly isCollection: boolean;
  readonly steps: readonly RangedStep[];
  /** Each is one path, or several that are unique together. */
  readonly uniques: readonly (readonly Path[])[];
  /** The positions that further steps apply to, as set by `section`. Undefined means all. */
  readonly appliesTo: Range | undefined;
}

export interface RangedStep {
  readonly step: Step;
  readonly appliesTo: Range | undefined;
}

/** The chain's count, for use outside a dataset. */
export function ownCount({ per, count }: Chain): number {
  if (!per) return count;
  throw new FakeError('INVALID_ARGUMENT', `${per} has no parents to count; make this a part of dataset({ … })`);
}
