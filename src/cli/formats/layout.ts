import type { Table } from '../../collections/tabulator.js';

/** The text of one table. A row's text depends on nothing but the row and its position, which is what lets shards join. */
export interface Sheet {
  readonly table: Table;
  readonly head: string;
  row(value: unknown, position: number): string;
  readonly tail: string;
}

/** The whole output: its sheets, and the text around them. */
export interface Layout {
  readonly head: string;
  readonly sheets: readonly Sheet[];
  readonly tail: string;
}

export function layoutOf(sheets: readonly Sheet[]): Layout {
  return { head: '', sheets, tail: '' };
}
