import { getTableColumns, type Column, type Table } from 'drizzle-orm';
import { isObject } from '../../values/records.js';
import type { ForeignKey, TableDescription } from '../tables/description.js';

interface Link {
  readonly fields?: readonly Column[];
  readonly references?: readonly Column[];
}

/** What `relations(…)` returns. It is recognised by its form, since not every version of Drizzle exports the class. */
interface Relations {
  readonly table: Table;
  config(helpers: object): unknown;
}

/** Adds the foreign keys that only `relations(…)` declares, as in schemas whose database enforces none. */
export function withRelations<T extends TableDescription>(tables: readonly T[], exported: readonly unknown[]): T[] {
  const declared = exported.filter(
    (value): value is Relations => isObject(value) && typeof value.config === 'function' && 'table' in value,
  );
  return tables.map((own) => {
    const foreignKeys = [...own.foreignKeys];
    for (const link of declared.filter(({ table }) => table === own.table).flatMap(linksOf)) {
      const parent = tables.find(({ table }) => table === link.table);
      // The other side of a one-to-one relation is often declared too, from the table's own primary key.
      const isToParent =
        parent?.primaryKey.join() === link.foreignKeys.join() && own.primaryKey.join() !== link.keys.join();
      const isNew = link.keys.some((key) => !foreignKeys.some(({ keys }) => keys.includes(key)));
      if (isToParent && isNew) foreignKeys.push(link);
    }
    return { ...own, foreignKeys };
  });
}

function linksOf(relations: Relations): ForeignKey[] {
  const links: ForeignKey[] = [];
  const relation = { withFieldName: () => relation };
  const one = (table: Table, { fields, references }: Link = {}): object => {
    if (fields && references)
      links.push({ keys: keysOf(relations.table, fields), table, foreignKeys: keysOf(table, references) });
    return relation;
  };
  relations.config({ one, many: () => relation });
  return links.filter(({ keys, foreignKeys }) => keys.length > 0 && keys.length === foreignKeys.length);
}

function keysOf(table: Table, columns: readonly Column[]): string[] {
  const entries = Object.entries<Column>(getTableColumns(table));
  return columns.flatMap((column) => entries.find(([, own]) => own === column)?.[0] ?? []);
}
