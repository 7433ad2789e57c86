import type { Faker } from '@faker-js/faker';
import type { Random } from '../../generators/random.js';
import type { Choice } from '../../schema/algebra/choice.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Path } from '../../values/path.js';
import { isObject } from '../../values/records.js';
import type { ItemAddress } from './item-address.js';
import type { RawValue } from './raw.js';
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
  /** The same object for all draws of one item, for use as a key of a `WeakMap`. */
  readonly itemKey: object;
}

/** The key under which a builder exposes its `NestedBuilder`. `Symbol.for` lets another copy of the package read it. */
export const NESTED: unique symbol = Symbol.for('fluent-fake.nested');

/** A builder, as the value of a step or a rule. `edits/nested-value.ts` adds how it makes its records. */
export interface NestedBuilder {
  /** The size of a collection. A single builder has none. */
  readonly count: number | undefined;
  readonly steps: readonly Step[];
  readonly plan: SchemaPaths & { readonly schema: { readonly tree: Node } };
  /** The fixed value that its steps assign at this path of its value. */
  assignedAt(path: readonly string[]): unknown;
}

export function asNestedBuilder(value: unknown): NestedBuilder | undefined {
  return isObject(value) ? (value as { [NESTED]?: NestedBuilder })[NESTED] : undefined;
}

/** A step that concerns one path. */
export type Edit = {
  readonly path: Path;
  /** Set if the same call of `assign` also gave the edit before this one. */
  readonly continues?: boolean;
  /** The elements that a wildcard in `path` passes over, because a later step picked another option for them. */
  readonly except?: readonly Path[];
} & (
  | {
      readonly kind: 'set';
      readonly value: unknown;
      /** Whether the value, or every element of it, came from an earlier build. */
      readonly isBuilt?: boolean;
      /** The paths within the value at which it holds class instances that were built. */
      readonly instances?: readonly Path[];
    }
  | { readonly kind: 'compute'; readonly compute: (context: ComputeContext) => unknown }
  /** Like `compute`, but the library makes the value, as from a dataset's rows. */
  | { readonly kind: 'draw'; readonly label: string; readonly draw: (context: DrawContext) => unknown }
  /** A builder makes the value, and later edits below this path join its own steps. */
  | { readonly kind: 'nest'; readonly builder: NestedBuilder }
  /** In a nested builder, the value is the one that the outer item computes for this place. */
  | { readonly kind: 'inherit' }
  /** The value is a codec's input, whose output has the fields of `partial`. */
  | { readonly kind: 'encode'; readonly partial: object }
  /** The value is generated, and `raw` takes its place after validation. */
  | { readonly kind: 'standIn'; readonly raw: RawValue }
  /**
   * The list has this many elements. What an earlier builder or wildcard says of its elements still holds. With `isMet`,
   * a list within an assigned value has that length already, and keeps its elements.
   */
  | { readonly kind: 'length'; readonly length: number; readonly isMet?: boolean }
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

/** The edit for the same value, seen from an item in which its own item lies at `prefix`. */
export function movedBelow(prefix: Path, edit: Edit): Edit {
  return { ...edit, path: [...prefix, ...edit.path] };
}
