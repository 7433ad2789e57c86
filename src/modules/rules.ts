import type { Faker } from '@faker-js/faker';
import type { Raw } from '../plan/steps/raw.js';
import type { TypeName } from '../schema/tree/tree.js';

/** What a module's `configure` is given. */
export interface Rules {
  /**
   * Picks fields, at any depth. Say next what happens to them.
   *
   * @example rules.when({ owner: Address, property: 'line1' }).ignore();
   */
  when<Schema extends object = object, Owner extends object = object>(
    matcher: Matcher<Schema, Owner>,
  ): RuleEffects<SchemaType<Schema, 'input'>, SchemaType<Schema, 'output'>, Self<Owner>>;
  /** Runs on each finished item. */
  afterBuild<Item = unknown>(action: (item: Item) => unknown): void;
}

/** A field matches if it meets every condition given. */
export interface Matcher<Schema extends object = object, Owner extends object = object> {
  /** The field's schema is this same object, or wraps, copies or refers to it. */
  readonly schema?: Schema;
  /** The field is a property of this schema. */
  readonly owner?: Owner;
  /**
   * The field's name. This and `owner` match an array's elements too only if `schema`, `type` or `format` is also
   * given.
   */
  readonly property?: string | RegExp;
  readonly type?: TypeName | 'integer';
  /** A string format, by its JSON Schema name where it has one, such as `date-time`. */
  readonly format?: string;
  /** The field's schema has this keyword, or this key in Zod's `meta`. */
  readonly keyword?: string;
  readonly where?: (field: FieldView) => boolean;
  /** The higher wins. The default is 0. */
  readonly priority?: number;
}

/** A field as a predicate sees it. */
export interface FieldView {
  /** Such as `lines.*.sku`; empty for the item as a whole. */
  readonly path: string;
  /** The nearest property name: an element of `tags` is named `tags`. */
  readonly name: string | undefined;
  readonly isElement: boolean;
  /** Undefined where the schema allows several types. */
  readonly type: TypeName | undefined;
  readonly formats: readonly string[];
  /** The JSON Schema's keywords, or Zod's `meta`. */
  readonly keywords: Readonly<Record<string, unknown>>;
  /** The object that the field is a property of. */
  readonly owner: FieldView | undefined;
}

/** What a computed value can draw on. */
export interface RuleContext<Owner = Readonly<Record<string, unknown>>> {
  /** The item's number in its stream, from 1. */
  readonly sequence: number;
  /** The item's place in its collection, from 1. */
  readonly position: number;
  /** Seeded, and in the chosen locale. */
  readonly faker: Faker;
  /** Such as `lines.*.sku`. */
  readonly path: string;
  /** The value of the matcher's `keyword` in the schema. */
  readonly keyword: unknown;
  /** The object that owns the field. Reading one of its fields makes that field first. */
  readonly self: Owner;
}

/** What happens to the fields that a matcher picks. */
export interface RuleEffects<Input = unknown, Output = unknown, Owner = Readonly<Record<string, unknown>>> {
  /** Computes the value. One that does not fit the schema is an error. */
  use(compute: (context: RuleContext<Owner>) => Input | Buildable | Raw): void;
  /** Sets a constant, or a fresh result of a builder. */
  use(value: RuleConstant<Input> | Buildable | Raw): void;
  /** As `use`, but a value that is undefined or does not fit gives way to the next rule. */
  suggest(compute: (context: RuleContext<Owner>) => unknown): void;
  suggest(value: RuleConstant<unknown>): void;
  /** Takes one of the values at random. */
  pick(values: readonly (Input | Buildable | Raw)[]): void;
  /** Takes the values in turn. */
  cycle(values: readonly (Input | Buildable | Raw)[]): void;
  /** Takes each value in proportion to its weight: `[['paid', 9], ['refunded', 1]]`. */
  weighted(choices: readonly (readonly [value: Input | Buildable | Raw, weight: number])[]): void;
  /** Leaves the field out, as the `ignore` step does. */
  ignore(): void;
  /** Generates from another schema. The value must still fit the field's own. */
  mapTo(schema: object): void;
  /** Turns the validated object into an instance, and sets its fields through setters where they exist. */
  asInstanceOf(type: new () => object): void;
  asInstanceOf<Args extends readonly unknown[]>(
    type: new (...args: Args) => object,
    args: (data: unknown extends Output ? Readonly<Record<string, unknown>> : Output) => Readonly<NoInfer<Args>>,
  ): void;
  /** Runs on the validated value. What it returns is not used. */
  afterBuild<Value = Output>(action: (value: Value, context: { readonly path: string }) => unknown): void;
  /** Sets when the field is generated within its object: lower ranks come first. The default is 0. */
  order(rank: number): void;
}

interface Buildable {
  build(): unknown;
}

// The type of a rule's fixed value. It avoids `unknown`, which would stop the compiler from typing a callback's
// parameter.
type RuleConstant<Value> = unknown extends Value ? NonNullable<unknown> | null | undefined : Value;

type SchemaType<Schema, Which extends 'input' | 'output'> = Schema extends {
  readonly '~standard': { readonly types?: infer Types };
}
  ? NonNullable<Types> extends Readonly<Record<Which, infer Value>>
    ? Value
    : unknown
  : unknown;

type Self<Owner> =
  unknown extends SchemaType<Owner, 'input'> ? Readonly<Record<string, unknown>> : Readonly<SchemaType<Owner, 'input'>>;
