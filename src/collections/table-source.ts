import type { Seed } from '../generators/seed.js';
import type { Settings } from '../plan/options/settings.js';
import { isObject } from '../values/records.js';

/**
 * The key under which a builder or a dataset offers its `TableSource` to the command line. A user's module may hold
 * another version of this package, so the symbol is registered and only plain data and functions pass through it. The
 * types in this file may gain fields, but must never lose or rename one.
 */
export const TABULATE: unique symbol = Symbol.for('fluent-fake.tabulate');

/** Gives one table for a builder, or those of a dataset in dependency order. It uses up no items. */
export type TableSource = (changes: Changes) => Table[];

/** What to change in the recorded chains. In a dataset, each path starts with the name of a part. */
export interface Changes {
  readonly seed: Seed | undefined;
  readonly count: number | undefined;
  readonly settings: Partial<Pick<Settings, 'optionals' | 'isTypical' | 'locales'>>;
  readonly edits: readonly PathEdit[];
  /** Each is one path, or several that are unique together. */
  readonly uniques: readonly (readonly string[])[];
  /** Called for each field that a row leaves empty because no value could be made for it. */
  readonly warn?: (line: string) => void;
  /** Takes the place of a dataset's own `cycles` option. */
  readonly cycles?: 'blank' | 'fill' | undefined;
}

export type PathEdit =
  | { readonly kind: 'ignore'; readonly path: string }
  /** `readings` are the values that one text may stand for, best first. The schema chooses among them. */
  | { readonly kind: 'set'; readonly path: string; readonly readings: readonly unknown[] };

export interface Table {
  /** Only the parts of a dataset have one. */
  readonly name: string | undefined;
  /** With `per`, reading this builds the dataset. Await `prepare` first, as the build may be async. */
  readonly count: number;
  prepare?(): Promise<void>;
  readonly isCollection: boolean;
  /** Set if the rows hold keys of later tables. Insert those fields as null, and update them after the last table. */
  readonly deferred?: Deferred | undefined;
  /** Every field that a row can have. Undefined where only the rows can tell. */
  columns(): Column[] | undefined;
  /** Passes the rows at positions `from` to `to`, inclusive, to `reader`. Each call gives the same rows. */
  read(from: number, to: number, reader: RowReader): Promise<void>;
  cases(kind: 'boundaries' | 'invalid'): object[];
}

/** The keys of a part that close a cycle. */
export interface Deferred {
  /** The top-level fields that are filled in afterwards. */
  readonly fields: readonly string[];
  /** The top-level field by which other rows refer to these, if there is one. */
  readonly key: string | undefined;
}

/** Receives a table's rows. Either method may return a promise, which delays the next row until it settles. */
export interface RowReader {
  take(row: unknown): Promise<void> | undefined;
  /** Called for each earlier row that has to be made, though it was not asked for. */
  pass(): Promise<void> | undefined;
}

/** `json` is for objects and lists, and `text` also for a mix of kinds. */
export type ColumnKind = 'text' | 'integer' | 'number' | 'bigint' | 'boolean' | 'date' | 'json';

export interface Column {
  readonly name: string;
  /** Undefined where only the rows can tell. */
  readonly kind: ColumnKind | undefined;
}

export function tableSourceOf(value: unknown): TableSource | undefined {
  return isObject(value) ? (value as { [TABULATE]?: TableSource })[TABULATE] : undefined;
}
