import { FakeError } from '../../../errors/fake-error.js';
import { show } from '../../../values/show.js';
import type { OutputColumn } from '../column-set.js';
import type { MappedTable } from '../mapping.js';
import type { OutputTemplate, TableTemplate } from '../template.js';
import { deferredColumns, updates } from './deferred-keys.js';
import { identifier, literal, tableName, type Dialect } from './dialect.js';

export interface SqlOptions {
  readonly dialect: Dialect;
  /** The most rows in one INSERT. */
  readonly batch: number;
  readonly tablesExist: boolean;
}

export async function sqlOutput(tables: readonly MappedTable[], options: SqlOptions): Promise<OutputTemplate> {
  const { dialect, tablesExist } = options;
  checkNames(tables, dialect);
  const tableTemplates = tables.map((table) => inserts(table, options));
  for (const table of tables) if (deferredColumns(table).length > 0) tableTemplates.push(await updates(table, dialect));
  return {
    head: '',
    tableTemplates,
    tail: tablesExist ? dialect.advanceSequences(tables.map(({ name }) => tableName(name))) : '',
  };
}

function inserts(mapped: MappedTable, { dialect, batch, tablesExist }: SqlOptions): TableTemplate {
  const { table, columnSet } = mapped;
  const { columns } = columnSet;
  const target = tableName(mapped.name);
  const deferred = deferredColumns(mapped);
  const names = columns.map(({ name }) => identifier(name));
  const definitions = columns.map(({ kind }, at) => `  ${names[at]} ${dialect.types[kind ?? 'text']}`);
  const openingFor = (listed: readonly string[]): string =>
    `INSERT INTO ${target} (${listed.join(', ')})${tablesExist ? dialect.overriding : ''} VALUES${batch > 1 ? '\n  ' : ' '}`;
  const [withAll, withNone] = [openingFor(names), `INSERT INTO ${target} DEFAULT VALUES`];
  let previous = '';

  function row(value: unknown, position: number): string {
    const cells = columnSet.cellsOf(value);
    for (const at of deferred) if (cells[at] !== undefined) cells[at] = null;
    let values = cells.map((cell, at) => literal(cell, columns[at] as OutputColumn, dialect));
    let opening = withAll;
    if (!dialect.hasDefaultKeyword && cells.includes(undefined)) {
      const isGiven = (_: string, at: number): boolean => cells[at] !== undefined;
      values = values.filter(isGiven);
      opening = values.length > 0 ? openingFor(names.filter(isGiven)) : withNone;
    }
    let before = opening;
    // Within a batch, a row joins the open statement if that lists the same columns.
    if ((position - 1) % batch > 0) before = opening === previous && opening !== withNone ? ',\n  ' : `;\n${opening}`;
    previous = opening;
    const after = position % batch === 0 || position === table.count ? ';\n' : '';
    return `${before}${opening === withNone ? '' : `(${values.join(', ')})`}${after}`;
  }

  return {
    table,
    head: tablesExist ? '' : `CREATE TABLE IF NOT EXISTS ${target} (\n${definitions.join(',\n')}\n);\n`,
    row,
    looksBack: batch > 1,
    tail: '',
  };
}

/** Refuses names that the database keeps for itself or cannot tell apart. */
function checkNames(tables: readonly MappedTable[], dialect: Dialect): void {
  const claim = (taken: Map<string, string>, name: readonly string[], owner: string): void => {
    const folded = JSON.stringify(name.map((part) => dialect.fold(part)));
    const other = taken.get(folded);
    if (other !== undefined)
      throw new FakeError(
        'INVALID_RESULT',
        `${dialect.folding}, so it cannot tell ${show(other)} from ${show(owner)}; change one with --rename`,
      );
    taken.set(folded, owner);
  };
  const tableNames = new Map<string, string>();
  for (const { table, name, columnSet } of tables) {
    claim(tableNames, name, table.name ?? '');
    const columnNames = new Map<string, string>();
    for (const column of columnSet.columns) {
      const objection = dialect.objectionTo(column.name);
      if (objection)
        throw new FakeError('INVALID_RESULT', `${objection}; rename it or ignore it`, { path: [column.field] });
      claim(columnNames, [column.name], column.field);
    }
  }
}
