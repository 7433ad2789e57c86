import type { Table } from '../../collections/table-source.js';

/** The text of one table. A row's text depends on nothing but the row and its position, which is what lets shards join. */
export interface TableTemplate {
  readonly table: Table;
  readonly head: string;
  row(value: unknown, position: number): string;
  readonly tail: string;
}

/** The whole output: its sheets, and the text around them. */
export interface OutputTemplate {
  readonly head: string;
  readonly tableTemplates: readonly TableTemplate[];
  readonly tail: string;
}

export function joinTemplates(tableTemplates: readonly TableTemplate[]): OutputTemplate {
  return { head: '', tableTemplates, tail: '' };
}
