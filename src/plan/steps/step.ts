import type { Faker } from '@faker-js/faker';
import type { Random } from '../../generators/random.js';
import type { Choice } from '../../schema/algebra/choice.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Verdict } from '../../schema/validator.js';
import type { Path } from '../../values/path.js';
import type { ItemAddress } from './item-address.js';
import type { RowContext } from './reference.js';

export interface ComputeContext extends RowContext {
  readonly sequence: number;
  readonly position: number;
  readonly faker: Faker;
}

/** The part of a plan that steps may use: looking up the schemas at a path. */
export interface SchemaPaths {
  nodesAt(path: Path): readonly Node[];
}

/** What a `draw` edit is told about the value that it must make. */
export interface DrawContext extends RowContext {
  readonly random: Random;
  readonly path: readonly string[];
  readonly plan: SchemaPaths;
  readonly itemAddress: ItemAddress;
  /** The results of async validation so far. Only an async build has them. */
  readonly verdicts: Map<string, Verdict> | undefined;
  /** The same object for all draws of one item, for use as a key of a `WeakMap`. */
  readonly itemKey: object;
}

/** A step that concerns one path. */
export type Edit = {
  readonly path: Path;
  /** Set if the same call of `assign` also gave the edit before this one. */
  readonly continues?: boolean;
  /** The elements that a wildcard in `path` passes over, because a later step picked another option for them. */
  readonly except?: readonly Path[];
} & (
  | { readonly kind: 'set'; readonly value: unknown }
  | { readonly kind: 'compute'; readonly compute: (context: ComputeContext) => unknown }
  /** Like `compute`, but the library makes the value: from another builder, or from a dataset's rows. */
  | { readonly kind: 'draw'; readonly label: string; readonly draw: (context: DrawContext) => unknown }
  /** `keptIn` is the object being populated, whose own value at this path stays. */
  | { readonly kind: 'ignore'; readonly keptIn?: object }
  /** The value is generated as usual, but is never left out. */
  | { readonly kind: 'require' }
  /** The value must also fit `node`. If `node` is an option of a choice, `settles` is that choice. */
  | { readonly kind: 'narrow'; readonly node: Node; readonly settles?: Choice }
  /** The value is generated from another random source, as `unique` needs after a duplicate. */
  | { readonly kind: 'vary'; readonly vary: (usual: Random) => Random }
);

export type Constructor = new (...args: unknown[]) => object;

/** What a builder records. */
export type Step =
  | Edit
  | { readonly kind: 'mutate'; readonly change: (item: unknown) => unknown }
  | { readonly kind: 'flipNestedObjects' }
  /** `args` is a function of the data, or a tuple schema. */
  | { readonly kind: 'instance'; readonly class: Constructor; readonly args: unknown }
  | { readonly kind: 'arguments'; readonly values: readonly unknown[] }
  | { readonly kind: 'factory'; readonly make: (data: unknown) => unknown }
  | {
      readonly kind: 'call';
      readonly method: string | ((target: unknown) => unknown);
      readonly args: readonly unknown[];
    }
  | { readonly kind: 'log'; readonly write: (line: string) => void }
  /** Reports the fields that were left empty, without the cost of a whole log. */
  | { readonly kind: 'warn'; readonly write: (line: string) => void }
  | { readonly kind: 'save'; readonly save: (item: unknown) => unknown };

export type StepOf<Kind extends Step['kind']> = Extract<Step, { readonly kind: Kind }>;

export function isEdit(step: Step): step is Edit {
  return 'path' in step;
}
