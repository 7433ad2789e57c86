import { extname } from 'node:path';
import type { RowReader, Table } from '../../collections/tabulator.js';
import { suggest } from '../../errors/suggest.js';
import { badValue, type Arguments } from '../arguments.js';
import { UsageError } from '../failures.js';
import { csvSheet } from './csv.js';
import { gridOf } from './grid.js';
import { jsonLayout, ndjsonLayout } from './json.js';
import { layoutOf, type Layout } from './layout.js';
import { sqlSheet } from './sql.js';

const FORMATS = ['json', 'ndjson', 'csv', 'sql'] as const;
type Format = (typeof FORMATS)[number];

export function formatIn(args: Arguments): Format {
  const named = (name: string): Format | undefined =>
    FORMATS.find((format) => format === name.toLowerCase().replace(/^jsonl$/, 'ndjson'));
  const given = args.text('format');
  const format = given === undefined ? (named(extname(args.text('out') ?? '').slice(1)) ?? 'json') : named(given);
  if (!format) throw badValue('format', 'json, ndjson, csv or sql', given ?? '');
  if (format !== 'csv') args.refuse(['raw'], 'is for CSV; add --format csv');
  return format;
}

interface Wishes {
  readonly format: Format;
  readonly args: Arguments;
  /** Names the SQL table where nothing else does. */
  readonly title: string;
  /** Called for each row that is made only to find the columns. */
  readonly pass: RowReader['pass'];
}

export async function chooseLayout(all: readonly Table[], { format, args, title, pass }: Wishes): Promise<Layout> {
  const wanted = args.text('table');
  const parts = all.flatMap(({ name }) => name ?? []);
  const hasParts = parts.length === all.length;
  if (!hasParts && format !== 'sql') args.refuse(['table'], 'names an SQL table; add --format sql');
  if (hasParts && wanted !== undefined && !parts.includes(wanted))
    throw new UsageError(`the dataset has no part "${wanted}"; ${suggest(wanted, parts)}`);
  const tables = hasParts && wanted !== undefined ? all.filter(({ name }) => name === wanted) : all;

  if (format === 'json') return jsonLayout(tables, hasParts && wanted === undefined);
  if (format === 'ndjson') return ndjsonLayout(tables, hasParts && wanted === undefined);
  if (format === 'csv' && tables.length > 1)
    throw new UsageError(`CSV holds one table, and the dataset has ${parts.join(', ')}; choose one with --table`);
  const sheets = [];
  for (const table of tables) {
    const grid = await gridOf(table, format === 'sql', pass);
    const name = table.name === undefined ? (wanted?.split('.') ?? [title]) : [table.name];
    sheets.push(format === 'csv' ? csvSheet(table, grid, args.has('raw')) : sqlSheet(table, grid, name));
  }
  return layoutOf(sheets);
}
