import { nounOf, nounsMeantBy, plainName } from '../../names/spelling.js';
import type { CatalogueColumn, CatalogueLink, CatalogueTable } from './catalogue.js';

/**
 * The keys that a table's names suggest, as `user_id` does for `users`. In a database that declares keys, only a name
 * that is exactly a table's counts, since its author left the others out on purpose more often than not.
 */
export function inferredLinks(table: CatalogueTable, all: readonly CatalogueTable[]): CatalogueLink[] {
  const declaresKeys = all.some(({ links }) => links.length > 0);
  return table.columns.flatMap((column): CatalogueLink[] => {
    const role = /^(.+) (id|uuid)$/.exec(nounOf(column.name))?.[1] ?? /^\w+ by$/.exec(nounOf(column.name))?.[0];
    const isTaken = column.identity || column.isGenerated || table.links.some(({ keys }) => keys.includes(column.name));
    // A sibling such as `owner_type` says that the column points to several tables.
    if (!role || isTaken || table.columns.some(({ name }) => nounOf(name) === `${role} type`)) return [];
    const nouns = role === 'parent' ? [nounOf(table.name)] : declaresKeys ? [role] : nounsMeantBy(role, false);
    const parent = nouns.map((noun) => tableNamed(noun, table, all)).find(Boolean);
    const [key, second] = parent?.primaryKey ?? [];
    const theirs = parent?.columns.find(({ name }) => name === key);
    if (!parent || !theirs || second || theirs === column || !canHold(column, theirs)) return [];
    // A required key to the same table is more often an id of another system, as `stripe_customer_id` is.
    if (parent === table && !column.isNullable) return [];
    return [{ keys: [column.name], parent: parent.id, foreignKeys: [theirs.name], canWait: true }];
  });
}

function tableNamed(noun: string, own: CatalogueTable, all: readonly CatalogueTable[]): CatalogueTable | undefined {
  const wanted = plainName(nounOf(noun));
  const named = all.filter(({ name }) => plainName(nounOf(name)) === wanted);
  return named.find(({ namespace }) => namespace === own.namespace) ?? (named.length === 1 ? named[0] : undefined);
}

function canHold({ type: own }: CatalogueColumn, { type: theirs }: CatalogueColumn): boolean {
  if (own.members || own.element) return false;
  const lengthOf = (sql: string): number => Number(/\((\d+)\)/.exec(sql)?.[1] ?? Infinity);
  const areBoth = (pattern: RegExp): boolean => pattern.test(own.sql) && pattern.test(theirs.sql);
  if (areBoth(/int(eger)?\b/)) return own.mode === 'number';
  return own.sql === theirs.sql || (areBoth(/char|text/) && lengthOf(own.sql) >= lengthOf(theirs.sql));
}
