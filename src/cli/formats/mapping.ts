import type { Table } from '../../collections/table-source.js';
import { suggest } from '../../errors/suggest.js';
import { snakeCase } from '../../names/spelling.js';
import { show } from '../../values/show.js';
import { badValue, type Arguments } from '../arguments.js';
import { UsageError } from '../failures.js';
import type { ColumnSet, OutputColumn } from './column-set.js';
import { COLUMN_TYPES } from './column-types.js';

const SNAKE_CASE = 'snake_case';

/** A table under the names and the types that its destination has. */
export interface MappedTable {
  readonly table: Table;
  /** `[table]` or `[schema, table]`. */
  readonly name: readonly string[];
  readonly columnSet: ColumnSet;
}

/** What `--rename`, `--column` and `--table` say about the tables that the rows go into. */
export class Mapping {
  readonly #isSnakeCase: boolean;
  readonly #names: ReadonlyMap<string, string>;
  readonly #types: ReadonlyMap<string, string>;
  readonly #table: string | undefined;

  constructor(args: Arguments) {
    const renames = args.all('rename').map(({ value }) => value);
    this.#isSnakeCase = renames.includes(SNAKE_CASE);
    this.#names = new Map(
      renames.filter((text) => text !== SNAKE_CASE).map((text) => pairIn('rename', text, `${SNAKE_CASE} or OLD=NEW`)),
    );
    this.#types = new Map(args.all('column').map(({ value }) => pairIn('column', value, 'FIELD=TYPE')));
    this.#table = args.text('table');
    for (const type of this.#types.values())
      if (!Object.hasOwn(COLUMN_TYPES, type))
        throw badValue('column', `one of the types ${Object.keys(COLUMN_TYPES).join(', ')}`, type);
  }

  get hasArrays(): boolean {
    return [...this.#types.values()].includes('array');
  }

  renamesPart({ name }: Table): boolean {
    return name !== undefined && this.#names.has(name);
  }

  /** `others` are the parts that are not written. The flags may name them, so that one set serves each part's file. */
  apply(written: ReadonlyMap<Table, ColumnSet>, others: readonly Table[], title: string): MappedTable[] {
    this.#checkPaths(written, others);
    const mapped = [...written].map(([table, columnSet]) => {
      const columns = columnSet.columns.map((column) => this.#columnOf(table, column));
      checkDistinct(columns.map(({ field, name }) => [pathsTo(table, field)[0], name]));
      return { table, name: this.#nameOf(table, title), columnSet: columnSet.withColumns(columns) };
    });
    checkDistinct(mapped.map(({ table, name }) => [table.name ?? title, name.join('.')]));
    return mapped;
  }

  #nameOf({ name }: Table, title: string): string[] {
    const given = name === undefined ? this.#table : this.#names.get(name);
    return given?.split('.') ?? [this.#recased(name ?? title)];
  }

  #columnOf(table: Table, column: OutputColumn): OutputColumn {
    const givenIn = (flags: ReadonlyMap<string, string>): string | undefined =>
      pathsTo(table, column.field).flatMap((path) => flags.get(path) ?? [])[0];
    const name = givenIn(this.#names) ?? this.#recased(column.field);
    const type = givenIn(this.#types);
    return type ? { field: column.field, name, kind: undefined, encode: COLUMN_TYPES[type] } : { ...column, name };
  }

  #recased(name: string): string {
    return this.#isSnakeCase ? snakeCase(name) : name;
  }

  #checkPaths(written: ReadonlyMap<Table, ColumnSet>, others: readonly Table[]): void {
    if (this.#names.size + this.#types.size === 0) return;
    const fields = [
      ...[...written].flatMap(([table, { columns }]) => columns.flatMap(({ field }) => pathsTo(table, field))),
      ...others.flatMap((table) => table.columns()?.flatMap(({ name }) => pathsTo(table, name)) ?? []),
    ];
    // Only its rows could tell which fields such a part has.
    const prefixes = others.flatMap((table) => (table.columns() ? [] : pathsTo(table, '')));
    const parts = [...written.keys(), ...others].flatMap(({ name }) => name ?? []);
    const check = (flag: string, paths: Iterable<string>, known: readonly string[]): void => {
      for (const path of paths) {
        if (known.includes(path) || prefixes.some((prefix) => path.startsWith(prefix))) continue;
        const remedy = known.includes(`*.${path}`)
          ? `start with its part, or write "*.${path}" for every part`
          : suggest(path, [...new Set(known)]);
        throw new UsageError(`--${flag} names "${path}", which is no column; ${remedy}`);
      }
    };
    check('rename', this.#names.keys(), [...parts, ...fields]);
    check('column', this.#types.keys(), fields);
  }
}

/** The ways in which a flag can name a field, the most exact first. */
function pathsTo({ name }: Table, field: string): [string, ...string[]] {
  return name === undefined ? [field] : [`${name}.${field}`, `*.${field}`];
}

function pairIn(flag: 'rename' | 'column', text: string, wanted: string): [string, string] {
  const at = text.lastIndexOf('=');
  if (at < 1 || at === text.length - 1) throw badValue(flag, wanted, text);
  return [text.slice(0, at), text.slice(at + 1)];
}

function checkDistinct(pairs: readonly (readonly [source: string, name: string])[]): void {
  const sources = new Map<string, string>();
  for (const [source, name] of pairs) {
    const other = sources.get(name);
    if (other !== undefined)
      throw new UsageError(`--rename gives both ${show(other)} and ${show(source)} the name ${show(name)}`);
    sources.set(name, source);
  }
}
