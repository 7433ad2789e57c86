import { extname } from 'node:path';
import type { RowReader, Table } from '../../collections/table-source.js';
import { suggest } from '../../errors/suggest.js';
import { badValue, type Arguments } from '../arguments.js';
import { UsageError } from '../failures.js';
import { csvTable } from './csv.js';
import { columnSetOf } from './column-set.js';
import { jsonOutput, ndjsonOutput } from './json.js';
import { joinTemplates, type OutputTemplate } from './template.js';
import { sqlTable } from './sql.js';

const FORMATS = ['json', 'ndjson', 'csv', 'sql'] as const;
type OutputFormat = (typeof FORMATS)[number];

export function formatIn(args: Arguments): OutputFormat {
  const named = (name: string): OutputFormat | undefined =>
    FORMATS.find((format) => format === name.toLowerCase().replace(/^jsonl$/, 'ndjson'));
  const given = args.text('format');
  const format = given === undefined ? (named(extname(args.text('out') ?? '').slice(1)) ?? 'json') : named(given);
  if (!format) throw badValue('format', 'json, ndjson, csv or sql', given ?? '');
  if (format !== 'csv') args.refuse(['raw'], 'is for CSV; add --format csv');
  return format;
}

interface TemplateOptions {
  readonly format: OutputFormat;
  readonly args: Arguments;
  /** Names the SQL table where nothing else does. */
  readonly title: string;
  /** Called for each row that is made only to find the columns. */
  readonly pass: RowReader['pass'];
}

export async function chooseTemplate(
  all: readonly Table[],
  { format, args, title, pass }: TemplateOptions,
): Promise<OutputTemplate> {
  const wanted = args.text('table');
  const parts = all.flatMap(({ name }) => name ?? []);
  const hasParts = parts.length === all.length;
  if (!hasParts && format !== 'sql') args.refuse(['table'], 'names an SQL table; add --format sql');
  if (hasParts && wanted !== undefined && !parts.includes(wanted))
    throw new UsageError(`the dataset has no part "${wanted}"; ${suggest(wanted, parts)}`);
  const tables = hasParts && wanted !== undefined ? all.filter(({ name }) => name === wanted) : all;

  if (format === 'json') return jsonOutput(tables, hasParts && wanted === undefined);
  if (format === 'ndjson') return ndjsonOutput(tables, hasParts && wanted === undefined);
  if (format === 'csv' && tables.length > 1)
    throw new UsageError(`CSV holds one table, and the dataset has ${parts.join(', ')}; choose one with --table`);
  const tableTemplates = [];
  for (const table of tables) {
    const columnSet = await columnSetOf(table, format === 'sql', pass);
    const name = table.name === undefined ? (wanted?.split('.') ?? [title]) : [table.name];
    tableTemplates.push(
      format === 'csv' ? csvTable(table, columnSet, args.has('raw')) : sqlTable(table, columnSet, name),
    );
  }
  return joinTemplates(tableTemplates);
}
