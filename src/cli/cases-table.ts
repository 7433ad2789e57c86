import type { Column, Table } from '../collections/table-source.js';
import { getField } from '../values/records.js';
import type { Arguments } from './arguments.js';
import { UsageError } from './failures.js';

/** Writes a case whose value is null as the JSON text `null`. A plain null would become an empty cell. */
const JSON_NULL = { toJSON: (): null => null };

/** The cases that `--boundaries` and `--invalid` ask for, as the rows of a table. */
export function casesTable([table]: readonly Table[], args: Arguments): Table {
  if (!table || table.name !== undefined)
    throw new UsageError('--boundaries and --invalid need one schema or builder, not a dataset');
  const cases = (['boundaries', 'invalid'] as const).flatMap((kind) => (args.has(kind) ? table.cases(kind) : []));
  const texts = args.has('invalid') ? ['label', 'path', 'keyword'] : ['label', 'path'];
  return {
    ...table,
    count: cases.length,
    isCollection: true,
    columns: () => [...texts.map((name): Column => ({ name, kind: 'text' })), { name: 'value', kind: 'json' }],
    async read(from, to, reader) {
      for (const row of cases.slice(from - 1, to))
        await reader.take(getField(row, 'value') === null ? { ...row, value: JSON_NULL } : row);
    },
  };
}
