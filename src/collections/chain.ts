import type { Plan } from '../plan/core/plan.js';
import type { Step } from '../plan/steps/step.js';
import type { Range } from '../schema/tree/tree.js';
import type { Path } from '../values/path.js';
import type { Stream } from './stream.js';

/** All that a builder has recorded. A single build is a chain of one item. */
export interface Chain {
  readonly plan: Plan;
  readonly stream: Stream;
  readonly count: number;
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
