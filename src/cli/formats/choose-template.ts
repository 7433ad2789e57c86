import { extname } from 'node:path';
import type { RowReader, Table } from '../../collections/table-source.js';
import { suggest } from '../../errors/suggest.js';
import { badValue, type Arguments } from '../arguments.js';
import { UsageError } from '../failures.js';
import { csvTable } from './csv.js';
import { columnSetOf, type ColumnSet } from './column-set.js';
import { jsonOutput, ndjsonOutput } from './json.js';
import { joinTemplates, type OutputTemplate } from './template.js';
import { Mapping } from './mapping.js';
import { POSTGRES } from './sql/postgres.js';
import { SQLITE } from './sql/sqlite.js';
import { sqlOutput, type SqlOptions } from './sql/statements.js';

const FORMATS = ['json', 'ndjson', 'csv', 'sql'] as const;
type OutputFormat = (typeof FORMATS)[number];

const DIALECTS = new Map([
  ['postgres', POSTGRES],
  ['postgresql', POSTGRES],
  ['sqlite', SQLITE],
]);

interface FormatOptions {
  readonly format: OutputFormat;
  readonly mapping: Mapping;
  readonly sql: SqlOptions;
}

export function formatOptionsIn(args: Arguments): FormatOptions {
  const format = formatIn(args);
  if (format !== 'csv') args.refuse(['raw'], 'is for CSV; add --format csv');
  if (format !== 'sql') args.refuse(['dialect', 'no-create', 'batch'], 'is for SQL; add --format sql');
  if (format !== 'sql' && format !== 'csv') args.refuse(['rename', 'column'], 'is for CSV and SQL; add --format');
  const tablesExist = args.has('no-create');
  if (format === 'sql' && !tablesExist) args.refuse(['column'], 'describes a table that exists; add --no-create');
  const given = args.text('dialect') ?? 'postgres';
  const dialect = DIALECTS.get(given.toLowerCase());
  if (!dialect) throw badValue('dialect', 'postgres or sqlite', given);
  const mapping = new Mapping(args);
  if (dialect === SQLITE && mapping.hasArrays)
    throw new UsageError('SQLite has no arrays; without --column, a list is written as JSON');
  return { format, mapping, sql: { dialect, tablesExist, batch: args.wholeNumber('batch', undefined, 1) ?? 1 } };
}

function formatIn(args: Arguments): OutputFormat {
  const named = (name: string): OutputFormat | undefined =>
    FORMATS.find((format) => format === name.toLowerCase().replace(/^jsonl$/, 'ndjson'));
  const given = args.text('format');
  const format = given === undefined ? (named(extname(args.text('out') ?? '').slice(1)) ?? 'json') : named(given);
  if (!format) throw badValue('format', 'json, ndjson, csv or sql', given ?? '');
  return format;
}

interface TemplateOptions extends FormatOptions {
  readonly args: Arguments;
  /** Names the SQL table where nothing else does. */
  readonly title: string;
  /** Called for each row that is made only to find the columns. */
  readonly pass: RowReader['pass'];
  readonly warn: (line: string) => void;
}

export async function chooseTemplate(
  all: readonly Table[],
  { format, mapping, sql, args, title, pass, warn }: TemplateOptions,
): Promise<OutputTemplate> {
  const wanted = args.text('table');
  const parts = all.flatMap(({ name }) => name ?? []);
  const hasParts = parts.length === all.length;
  if (!hasParts && format !== 'sql') args.refuse(['table'], 'names an SQL table; add --format sql');
  if (hasParts && wanted !== undefined && !parts.includes(wanted))
    throw new UsageError(`the dataset has no part "${wanted}"; ${suggest(wanted, parts)}`);
  const tables = hasParts && wanted !== undefined ? all.filter(({ name }) => name === wanted) : all;
  for (const table of tables) await table.prepare?.();

  if (format === 'json') return jsonOutput(tables, hasParts && wanted === undefined);
  if (format === 'ndjson') return ndjsonOutput(tables, hasParts && wanted === undefined);
  if (format === 'csv' && tables.length > 1)
    throw new UsageError(`CSV holds one table, and the dataset has ${parts.join(', ')}; choose one with --table`);
  const columnSets = new Map<Table, ColumnSet>();
  for (const table of tables) columnSets.set(table, await columnSetOf(table, format === 'sql', pass));
  const mapped = mapping.apply(
    columnSets,
    all.filter((table) => !tables.includes(table)),
    title,
  );
  if (format === 'sql') return sqlOutput(mapped, sql);
  if (all.some((table) => mapping.renamesPart(table)))
    throw new UsageError('--rename names a part, but CSV holds no table name');
  return joinTemplates(mapped.map((table) => csvTable(table, args.has('raw'), warn)));
}
