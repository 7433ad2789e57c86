import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { badArgument } from '../../fluent/arguments.js';
import { isPlainObject, type Fields } from '../../values/records.js';
import { targetOf, type Target } from '../rows/target.js';
import { Tenants } from '../rows/tenants.js';
import type { TableDescription, TableId } from '../tables/description.js';

/** What `create` works out once for a table: the tables that its keys reach, and the tenants among them. */
export interface Family {
  readonly root: Target;
  readonly targets: ReadonlyMap<TableId, Target>;
  readonly tenants: Tenants;
}

export function familyOf(table: TableId, describe: (table: TableId) => TableDescription): Family {
  const targets = new Map<TableId, Target>();
  const reached = new Set([table]);
  for (const id of reached) {
    const description = describe(id);
    targets.set(id, targetOf(description, description.name));
    for (const link of description.foreignKeys) reached.add(link.table);
  }
  return { root: targets.get(table) as Target, targets, tenants: new Tenants([...targets.values()]) };
}

export function readOverrides({ root }: Family, overrides: unknown = {}): Fields {
  if (!isPlainObject(overrides)) throw badArgument('create', 'an object of values by column', overrides);
  const keys = root.columns.filter(({ isGenerated }) => !isGenerated).map(({ key }) => key);
  const unknown = Object.keys(overrides).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw new FakeError(
      'UNKNOWN_PATH',
      `"${root.name}" has no column "${unknown}" that can be set; ${suggest(unknown, keys)}`,
    );
  return Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined));
}
