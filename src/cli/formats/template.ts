import type { Table } from '../../collections/table-source.js';

/**
 * How one table is written. A row's text depends only on the row, its position and at most the row before, so that
 * shards can be concatenated.
 */
export interface TableTemplate {
  readonly table: Table;
  readonly head: string;
  row(value: unknown, position: number): string;
  /** Whether `row` has to have seen the row before. */
  readonly looksBack?: boolean;
  readonly tail: string;
}

/** How the whole output is written: its tables, and the text before and after them. */
export interface OutputTemplate {
  readonly head: string;
  readonly tableTemplates: readonly TableTemplate[];
  readonly tail: string;
}

export function joinTemplates(tableTemplates: readonly TableTemplate[]): OutputTemplate {
  return { head: '', tableTemplates, tail: '' };
}
