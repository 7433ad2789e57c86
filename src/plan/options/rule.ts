import type { Faker } from '@faker-js/faker';
import type { Random } from '../../generators/random.js';
import type { Node, Annotations, Shape, TypeName } from '../../schema/tree/tree.js';
import type { Path } from '../../values/path.js';
import type { Settings } from './settings.js';

/**
 * A place in the data, as rules see it when the plan is compiled. It describes the type inside any optional or
 * nullable.
 */
export interface Field {
  readonly path: Path;
  /** The nearest property name: an element of `tags` is named `tags`. Absent at the root. */
  readonly name: string | undefined;
  /** True for an element of an array or set and an entry of a record or map. */
  readonly isElement: boolean;
  /** The type, or undefined if the schema allows several. Rules are then tried again for each of those types. */
  readonly type: TypeName | undefined;
  /** The constraints, with `allOf` and references merged. */
  readonly shape: Shape;
  /** The annotations of each schema that applies here, outermost first. */
  readonly annotations: readonly Annotations[];
  /** The object that has the property called `name`. */
  readonly owner: Field | undefined;
  /** The object, array or other container that directly holds this field. */
  readonly parent: Field | undefined;
  /** For an object, the field for one of `shape.object.properties`. */
  property(key: string): Field | undefined;
  /** For an array, the field for its elements. */
  readonly element: Field | undefined;
  /** Whether a refinement or transform, here or further out, may read the value. */
  readonly isReadByCode: boolean;
  /** Whether the schema takes this value here, refinements aside. */
  fits(value: unknown): boolean;
  /** What the field's own transforms make of a sample input. This runs the user's code. */
  transformed(sample: unknown): unknown[];
}

export type Demand = 'value' | 'presence';

/** Says whether a property is filled. An empty one is absent, or else null or an empty list, as its schema allows. */
export type Presence = (around: Surroundings) => boolean;

/** What a rule can know while one value is made. */
export interface Surroundings {
  /** In a dataset, when the youngest of the item's parents was created, in milliseconds since 1970. */
  readonly notBefore?: number | undefined;
  readonly sequence: number;
  readonly position: number;
  /** A number from 0 that differs for each value made at this field's path in a stream, also within arrays. */
  readonly ordinal: number;
  /** Whether a search has rejected an earlier value at this place, and so needs another. */
  readonly isRedrawn?: boolean;
  /** A random source that every item of the stream shares. Derive a source with `at`; do not draw from it. */
  readonly streamRandom: Random;
  /**
   * The random source of the owning object, for facts that its fields share. Derive a source with `at`; do not draw
   * from it.
   */
  readonly ownerRandom: Random;
  /** The surroundings of the owner itself, whose siblings are the fields of the object above. */
  readonly outer?: Surroundings | undefined;
  /** The keys of the elements and entries on the way here, innermost first. */
  readonly keys: readonly string[];
  /** Where the value lies in the nearest array. */
  readonly place?: { readonly index: number; readonly length: number } | undefined;
  /** The fixed value that a step assigns at this path from the owner. Reading it makes no field. */
  assignedAt?(path: readonly string[]): unknown;
  /** Another field of the owner, made now if need be. Undefined if it is absent, or is itself being made. */
  sibling(key: string): unknown;
  /** Whether that field is set by a step, a strict rule or a hint, so that others should follow it. */
  isGiven(key: string): boolean;
  /** What the steps ask of that field: a `value` that they give, only its `presence`, or nothing. */
  demandOf(key: string): Demand | undefined;
  /** Whether that field is being made, so that reading it would be a cycle. */
  isUnderway(key: string): boolean;
}

/**
 * Makes a rule's value, which may be a builder. It may throw a `DeadEnd`; any other error is reported as the user's.
 */
export type Producer = (random: Random, around: Surroundings) => unknown;

/** What a rule is given when it is prepared for a field. */
export interface Tools {
  readonly settings: Settings;
  /** Faker in the plan's locale, drawing from `random` until the next call. */
  faker(random: Random): Faker;
}

export interface Production {
  /** Shown by `writeLog` and `explain` after the rule's name, such as "first name". */
  readonly label?: string;
  readonly produce: Producer;
}

export type Effect =
  /**
   * Makes the value. A strict one that does not fit the schema is an error. A suggestion that is undefined or does not
   * fit is drawn again a few times, and then gives way to the next rule or to plain generation.
   */
  | {
      readonly kind: 'value';
      readonly strict: boolean;
      /** Called once for each field that the rule matches. Returning undefined leaves the field to the next rule. */
      prepare(field: Field, tools: Tools): Production | undefined;
    }
  | { readonly kind: 'ignore' }
  /** Decides whether a property is filled, in place of chance. Steps come before it. The first that is prepared wins. */
  | { readonly kind: 'presence'; prepare(field: Field, tools: Tools): Presence | undefined }
  /** Generates a value that fits both this tree and the field's own schema. */
  | { readonly kind: 'map'; readonly tree: (settings: Settings) => Node }
  /**
   * Runs on the validated output at the field, innermost first. Its result takes the value's place. An action instead
   * runs once all instances are made, and what it changes is validated again.
   */
  | { readonly kind: 'finish'; readonly isAction?: boolean; run(output: unknown, path: Path): unknown }
  /** Fields of one object are made by rising rank; the default is 0. */
  | { readonly kind: 'order'; readonly rank: number };

/**
 * A rule for the fields that it matches. The first `value`, `ignore` or `map` that applies wins; every `finish` runs.
 */
export interface Rule {
  /** Shown by `writeLog`, `explain` and errors, such as `module "shop", property "sku"`. */
  readonly name: string;
  matches(field: Field): boolean;
  readonly effect: Effect;
  /**
   * Built-in rules rank below the `defaults` and `examples` options, and are skipped when a search needs more variety.
   */
  readonly isBuiltIn: boolean;
  /** Suggests keys for a record's entries. Those that the schema refuses give way to others. */
  keysOf?(record: Field): readonly string[];
  /** The sibling of this object or list that holds its id, or those of its elements, and the name of that id. */
  foreignKeyTo?(target: Field): { readonly key: string; readonly id: string } | undefined;
  /** Prepares a list's length where other fields decide it. The schema's bounds still hold. */
  lengthOf?(list: Field): ((around: Surroundings, drawn: number) => number) | undefined;
}
