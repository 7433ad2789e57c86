import type { Chain } from '../../collections/chain.js';
import { DatasetBuild } from '../../collections/dataset-build.js';
import type { Per } from '../../collections/per.js';
import { FakeError } from '../../errors/fake-error.js';
import { Fake } from '../../fluent/fake.js';
import { StepRecorder } from '../../fluent/step-recorder.js';
import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import type { Fields } from '../../values/records.js';
import type { TableId } from '../tables/description.js';
import { schemaWithout, takenKeys, type TakenKey } from './existing-rows.js';
import { withForeignKeys, type Parts } from './foreign-keys.js';
import { withOwnKeys } from './own-keys.js';
import type { Target } from './target.js';
import { TenantPicks } from './tenant-picks.js';
import type { Tenants } from './tenants.js';

interface Wanted {
  readonly target: Target;
  readonly count: number | Per;
  /** The seeder's own steps, which the user's override. */
  readonly prepare: (rows: CollectionBuilder) => CollectionBuilder;
  /** The changes that make rows pass the database's checks, by their indexes. */
  readonly repairs: ReadonlyMap<number, Fields>;
}

/** A table in the dataset. If no new rows are wanted, its existing ones stand in. */
export interface TablePart {
  readonly table: TableId;
  readonly name: string;
  readonly existing: readonly Fields[];
  readonly wanted?: Wanted;
}

/** How rows are kept within their tenants. */
export interface Tenancy {
  readonly tenants: Tenants;
  readonly isSingle: boolean;
}

/** A dataset of the tables, to be built once. `made` gains each row, so after a failure it tells how far the build got. */
export function datasetOf(
  tables: readonly TablePart[],
  options: FakeOptions,
  tenancy: Tenancy | undefined,
  made: Map<TableId, Fields[]>,
): DatasetBuild {
  for (const { table, existing, wanted } of tables) made.set(table, wanted ? [] : [...existing]);
  const rowsOf = (table: TableId): Fields[] => made.get(table) ?? [];
  const parts: Parts = {
    nameOf: (table) => (tables.find((part) => part.table === table) as TablePart).name,
    rowsOf,
    tenants: tenancy && new TenantPicks(tenancy.tenants, rowsOf, tenancy.isSingle),
  };
  // A cycle is cut at the last key that can be blank, and that should be a tenant's own key to its rows.
  const isTenant = ({ table }: TablePart): number => Number(tenancy?.tenants.routeOf(table, table) !== undefined);
  const chains = new Map<string, Chain>();
  const watchers = new Map<string, (row: Fields) => void>();
  for (const { table, name, existing, wanted } of tables.toSorted((a, b) => isTenant(a) - isTenant(b))) {
    const taken = wanted ? takenKeys(wanted.target, existing) : [];
    const builder = wanted ? newRows(wanted, existing, taken, parts, options) : given(existing);
    chains.set(name, StepRecorder.chainOf(builder) as Chain);
    if (!wanted) continue;
    const rows = rowsOf(table);
    watchers.set(name, (row) => {
      Object.assign(row, wanted.repairs.get(rows.length));
      for (const key of taken) key.note?.(row);
      rows.push(row);
    });
  }
  return new DatasetBuild(chains, 'fill', (name, row) => watchers.get(name)?.(row as Fields));
}

function newRows(
  { target, count, prepare }: Wanted,
  existing: readonly Fields[],
  taken: readonly TakenKey[],
  parts: Parts,
  options: FakeOptions,
): CollectionBuilder {
  const builder = Fake(schemaWithout(target, taken), { ...options, seed: `${options.seed}/${target.part}` });
  // A second call with the same seed goes on where the first stopped, and does not make the same rows again.
  StepRecorder.chainOf(builder)?.stream.take(existing.length);
  const rows = withForeignKeys(
    withOwnKeys(prepare(builder.createCollection(count as number)), target, existing),
    target,
    taken,
    parts,
  );
  const changed = target.steps ? rows.apply(target.steps as (rows: CollectionBuilder) => CollectionBuilder) : rows;
  if (StepRecorder.chainOf(changed)?.steps.some(({ step }) => step.kind === 'save'))
    throw new FakeError('INVALID_OPTION', `seed saves the rows of "${target.part}" itself; leave out onCreate`);
  return changed;
}

/** A part that holds just these rows. */
function given(rows: readonly Fields[]): CollectionBuilder {
  let made = 0;
  return Fake<unknown>({ type: 'object', additionalProperties: false }, { seed: 0 })
    .createCollection(rows.length)
    .constructWith(() => rows[made++] as Fields);
}
