import { tokensOf } from '../../seeder/tables/tokens.js';
import type { CatalogueTable } from './catalogue.js';

/** MariaDB and SQLite keep JSON as text under the check `json_valid(column)`, which is read here as the column's type. */
export function withJsonColumns(table: CatalogueTable): CatalogueTable {
  const columnIn = (text: string): string | undefined => {
    const [call, column, ...rest] = tokensOf(text).filter(({ kind }) => kind !== 'symbol');
    return call?.text === 'json_valid' && rest.length === 0 ? column?.text.toLowerCase() : undefined;
  };
  const names = table.checks.map(({ text }) => columnIn(text));
  return {
    ...table,
    columns: table.columns.map((column) =>
      names.includes(column.name.toLowerCase()) ? { ...column, type: { sql: 'json', mode: 'json' } } : column,
    ),
    checks: table.checks.filter((_, at) => names[at] === undefined),
  };
}
