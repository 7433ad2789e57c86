import { mostValuesAt } from '../../schema/algebra/domain.js';
import { resolve } from '../../schema/algebra/resolve.js';
import { propertyNode } from '../../schema/algebra/property-node.js';
import { NO_READ_OPTIONS } from '../../schema/read-options.js';
import { readSchema } from '../../schema/read-schema.js';
import type { Fields } from '../../values/records.js';
import type { TableId } from '../tables/description.js';
import { tableSchema } from '../tables/table-schema.js';
import type { Target } from './target.js';

export interface Capacity {
  /** How many more rows the table can take. */
  readonly rows: number;
  /** The unique key that allows no more. */
  readonly keys: readonly string[];
}

/** What is known of the rows that a foreign key can point to. */
export interface Parents {
  countOf(table: TableId): number;
  /** Whether they are new, so that no existing row points to them. */
  areNew(table: TableId): boolean;
}

/** Finds the unique key that allows the fewest new rows, if one allows fewer than `wanted`. */
export function capacityBelow(
  wanted: number,
  target: Target,
  existing: readonly Fields[],
  parents: Parents,
): Capacity | undefined {
  const { object } = resolve(readSchema(strictSchemaOf(target), NO_READ_OPTIONS).tree).shape;
  const valuesOf = (key: string): number => (object ? mostValuesAt(propertyNode(object, key), []) : Infinity);
  const links = target.foreignKeys.toSorted((a, b) => b.keys.length - a.keys.length);
  const linked = links.flatMap(({ keys }) => keys);
  const capacities = target.uniqueKeys.map((keys): Capacity => {
    const open = new Set(keys.filter((key) => linked.includes(key)));
    let rows = keys.filter((key) => !open.has(key)).reduce((product, key) => product * valuesOf(key), 1);
    let isFresh = false;
    for (const link of rows === Infinity ? [] : links) {
      if (link.keys.filter((key) => open.delete(key)).length === 0) continue;
      // A key to the same table, or to one without rows, is left null, and null never repeats.
      rows *= link.table === target.table ? Infinity : parents.countOf(link.table) || Infinity;
      isFresh ||= parents.areNew(link.table);
    }
    const used = isFresh ? 0 : existing.filter((row) => keys.every((key) => row[key] !== null)).length;
    return { rows: Math.max(0, rows - used), keys };
  });
  if (target.isSingleton) capacities.push({ rows: existing.length > 0 ? 0 : 1, keys: ['a constant'] });
  return capacities.filter(({ rows }) => rows < wanted).sort((a, b) => a.rows - b.rows)[0];
}

/** A loose type takes any value from the user, which would hide how few the seeder can make. */
function strictSchemaOf(target: Target): object {
  if (target.isRefined || !target.columns.some(({ type }) => type.isLoose)) return target.schema;
  const columns = target.columns.map((column) => ({ ...column, type: { ...column.type, isLoose: false } }));
  return tableSchema(
    { ...target, columns },
    target.clauses.filter(({ condition }) => condition),
  );
}
