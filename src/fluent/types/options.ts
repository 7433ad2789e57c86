import type { Faker, LocaleDefinition } from '@faker-js/faker';
import type { Module } from '../../modules/module.js';

type FormatGenerator = (context: { readonly faker: Faker }) => string;

type Format =
  | RegExp
  | FormatGenerator
  | { readonly generate?: FormatGenerator; readonly validate?: RegExp | ((text: string) => boolean) };

/**
 * The options of `Fake` and `createFake`. They choose among the values that the schema allows.
 * @example Fake(User, { seed: 1, optionals: 0.5 })
 */
export interface FakeOptions {
  /** The same seed gives the same values on any machine. By default it is `FAKE_SEED`, or else random. */
  readonly seed?: number | string | undefined;
  /**
   * Whether optional fields are present: `'always'` (the default), `'never'`, or a probability. `'typical'` makes
   * ordinary rows: not deleted or failed, and with only the dates that their status has reached.
   */
  readonly optionals?: 'always' | 'typical' | 'never' | number | undefined;
  /** The probability of `null` where a value is nullable. The default is 0. */
  readonly nulls?: number | undefined;
  /** A length, or the least and the most, used where the schema leaves room. The default is `[1, 3]`. */
  readonly arrayLength?: number | readonly [number, number] | undefined;
  /** How often a schema may recur inside itself before it ends in its smallest valid value. The default is 0. */
  readonly recursion?: number | undefined;
  /** `false` ignores properties that are objects. */
  readonly nestedObjects?: boolean | undefined;
  /** `true` prefers the schema's own `default`, where it fits. */
  readonly defaults?: boolean | undefined;
  /** `true` prefers the schema's own `examples`, where they fit. */
  readonly examples?: boolean | undefined;
  /** What "past" and "future" are measured from. The default is a fixed date, never the clock. */
  readonly now?: Date | string | number | undefined;
  /** A faker locale, several in order of preference, or a faker instance. English is the fallback. */
  readonly locale?: LocaleDefinition | readonly LocaleDefinition[] | Faker | undefined;
  /** Documents that `$ref` may name: by URI, or as a list in which each has an `$id`. Nothing is ever fetched. */
  readonly schemas?: Readonly<Record<string, object | boolean>> | readonly object[] | undefined;
  /** Custom string formats by name: a pattern, a generator, or `{ generate, validate }`. */
  readonly formats?: Readonly<Record<string, Format>> | undefined;
  /** Rule modules, made with `defineModule`. */
  readonly modules?: readonly Module[] | undefined;
}
