import { isRequired, type ForeignKey, type TableDescription, type TableId } from '../tables/description.js';

/** Whether a chain of required keys leads from one table to another. */
export function needs(
  describe: (table: TableId) => TableDescription | undefined,
  start: TableId,
  goal: TableId,
): boolean {
  const reached = new Set([start]);
  for (const id of reached) {
    const table = describe(id);
    for (const link of table?.foreignKeys ?? []) if (table && isRequired(table, link)) reached.add(link.table);
  }
  return reached.has(goal);
}

/**
 * Cuts each cycle of required keys at one that can wait. Its columns count as nullable while rows are made, so that the
 * dataset fills them in last.
 */
export function withCyclesCut(given: readonly TableDescription[]): TableDescription[] {
  const tables = new Map(given.map((table) => [table.table, table]));
  for (const id of tables.keys())
    for (const link of tables.get(id)?.foreignKeys ?? []) {
      const table = tables.get(id) as TableDescription;
      const loose = link.keys.filter((key) => !table.primaryKey.includes(key));
      if (!link.canWait || loose.length === 0 || !isRequired(table, link)) continue;
      if (!needs((other) => tables.get(other), link.table, id)) continue;
      const columns = table.columns.map((column) =>
        column.key === loose.at(-1) ? { ...column, isNullable: true } : column,
      );
      const foreignKeys = table.foreignKeys.map((other): ForeignKey =>
        other === link ? { ...link, isCut: true } : other,
      );
      tables.set(id, { ...table, columns, foreignKeys });
    }
  return [...tables.values()];
}
