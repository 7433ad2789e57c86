import type { Table } from '../../collections/tabulator.js';
import { toJson } from './json-value.js';
import { layoutOf, type Layout, type Sheet } from './layout.js';

const STEP = '  ';

/** Laid out as `JSON.stringify(whole, null, 2)` would, a row at a time. */
export function jsonLayout(tables: readonly Table[], isDataset: boolean): Layout {
  if (!isDataset) return { head: '', sheets: tables.map((table) => jsonSheet(table, '', '')), tail: '\n' };
  const sheets = tables.map((table, at) =>
    jsonSheet(table, `${at > 0 ? ',' : ''}\n${STEP}${JSON.stringify(table.name)}: `, STEP),
  );
  return { head: '{', sheets, tail: tables.length > 0 ? '\n}\n' : '}\n' };
}

export function ndjsonLayout(tables: readonly Table[], isDataset: boolean): Layout {
  return layoutOf(
    tables.map((table) => {
      const [before, after] = isDataset ? [`{"table":${JSON.stringify(table.name)},"row":`, '}\n'] : ['', '\n'];
      return { table, head: '', row: (value) => before + toJson(value) + after, tail: '' };
    }),
  );
}

function jsonSheet(table: Table, label: string, margin: string): Sheet {
  const newline = `\n${margin}${table.isCollection ? STEP : ''}`;
  const pretty = (value: unknown): string => toJson(value, [], STEP.length).replaceAll('\n', newline);
  if (!table.isCollection) return { table, head: label, row: pretty, tail: '' };
  return {
    table,
    head: `${label}[`,
    row: (value, position) => `${position > 1 ? ',' : ''}${newline}${pretty(value)}`,
    tail: table.count > 0 ? `\n${margin}]` : ']',
  };
}
