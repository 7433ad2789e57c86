import type { Table } from '../../collections/table-source.js';
import { toJson } from './json-value.js';
import { joinTemplates, type OutputTemplate, type TableTemplate } from './template.js';

const STEP = '  ';

/** Gives the same text as `JSON.stringify(whole, null, 2)`, but one row at a time. */
export function jsonOutput(tables: readonly Table[], isDataset: boolean): OutputTemplate {
  if (!isDataset) return { head: '', tableTemplates: tables.map((table) => jsonTable(table, '', '')), tail: '\n' };
  const tableTemplates = tables.map((table, at) =>
    jsonTable(table, `${at > 0 ? ',' : ''}\n${STEP}${JSON.stringify(table.name)}: `, STEP),
  );
  return { head: '{', tableTemplates, tail: tables.length > 0 ? '\n}\n' : '}\n' };
}

export function ndjsonOutput(tables: readonly Table[], isDataset: boolean): OutputTemplate {
  return joinTemplates(
    tables.map((table) => {
      const [before, after] = isDataset ? [`{"table":${JSON.stringify(table.name)},"row":`, '}\n'] : ['', '\n'];
      return { table, head: '', row: (value) => before + toJson(value) + after, tail: '' };
    }),
  );
}

function jsonTable(table: Table, label: string, margin: string): TableTemplate {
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
