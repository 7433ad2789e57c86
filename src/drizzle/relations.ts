import type { Column, Table } from 'drizzle-orm';
import { isObject, isPlainObject } from '../values/records.js';
import type { ForeignKey, TableDescription } from '../seeder/tables/description.js';
import { keysOf } from './describe-table.js';

interface Link {
  readonly fields?: readonly Column[];
  readonly references?: readonly Column[];
}

/** What `relations(…)` returns. It is recognised by its form, since not every version of Drizzle exports the class. */
interface Relations {
  readonly table: Table;
  config(helpers: object): unknown;
}

/** One relation of Drizzle 1.0's `defineRelations(…)`. */
interface Defined {
  readonly relationType?: string;
  readonly through?: unknown;
  readonly targetTable: Table;
  readonly sourceColumns?: readonly (Column | { readonly _: { readonly column: Column } })[];
  readonly targetColumns?: Defined['sourceColumns'];
}

/** Adds the foreign keys that only relations declare, as in schemas whose database enforces none. */
export function withRelations(tables: readonly TableDescription[], exported: readonly unknown[]): TableDescription[] {
  const declared = exported.filter(
    (value): value is Relations => isObject(value) && typeof value.config === 'function' && 'table' in value,
  );
  return tables.map((own) => {
    const foreignKeys = [...own.foreignKeys];
    const links = [
      ...declared.filter(({ table }) => table === own.table).flatMap(linksOf),
      ...exported.flatMap((value) => definedLinksOf(own.table as Table, value)),
    ];
    for (const link of links) {
      const parent = tables.find(({ table }) => table === link.table);
      const isNew = link.keys.some((key) => !foreignKeys.some(({ keys }) => keys.includes(key)));
      if (parent && isNew && pointsToParent(own, link, parent)) foreignKeys.push(link);
    }
    return { ...own, foreignKeys };
  });
}

/** The other side of a one-to-one relation is often declared too, and the side with the weaker key is the child. */
function pointsToParent(own: TableDescription, link: ForeignKey, parent: TableDescription): boolean {
  const strengthOf = ({ primaryKey, uniqueKeys }: TableDescription, keys: readonly string[]): number =>
    primaryKey.join() === keys.join()
      ? 2
      : Number(uniqueKeys.some((unique) => unique.every((key) => keys.includes(key))));
  const [ours, theirs] = [strengthOf(own, link.keys), strengthOf(parent, link.foreignKeys)];
  const isDeclaredBack = parent.foreignKeys.some(
    ({ table, keys }) => table === own.table && keys.join() === link.foreignKeys.join(),
  );
  // Between two unique columns, the longer name is the reference, as `dockId` is to `id`.
  const isReference = ours === 1 && theirs === 1 && link.keys.join().length > link.foreignKeys.join().length;
  return !isDeclaredBack && (theirs > ours || isReference);
}

function definedLinksOf(table: Table, exported: unknown): ForeignKey[] {
  const own = Object.values(isPlainObject(exported) ? exported : {}).find(
    (entry) => isObject(entry) && entry.table === table,
  );
  const columnsOf = (columns: Defined['sourceColumns'] = []): Column[] =>
    columns.map((column) => ('columnType' in column ? column : column._.column));
  return Object.values((own as { relations?: Record<string, Defined> } | undefined)?.relations ?? {})
    .filter(({ relationType, through }) => relationType === 'one' && !through)
    .map(({ sourceColumns, targetTable, targetColumns }) => ({
      keys: keysOf(table, columnsOf(sourceColumns)),
      table: targetTable,
      foreignKeys: keysOf(targetTable, columnsOf(targetColumns)),
    }));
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
