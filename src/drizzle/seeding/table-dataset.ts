import type { Table } from 'drizzle-orm';
import type { Per } from '../../collections/per.js';
import { FakeError } from '../../errors/fake-error.js';
import { dataset } from '../../fluent/dataset.js';
import { Fake } from '../../fluent/fake.js';
import { StepRecorder } from '../../fluent/step-recorder.js';
import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { Dataset } from '../../fluent/types/datasets/dataset.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import type { Fields } from '../../values/records.js';
import { schemaWithout, takenKeys } from './existing-rows.js';
import { withForeignKeys, type Parts } from './foreign-keys.js';
import { withOwnKeys } from './own-keys.js';
import type { Target } from './read-request.js';

interface Wanted {
  readonly target: Target;
  readonly count: number | Per;
}

/** A table in the dataset. If no new rows are wanted, its existing ones stand in. */
export interface TablePart {
  readonly table: Table;
  readonly name: string;
  readonly existing: readonly Fields[];
  readonly wanted?: Wanted;
}

/** A dataset of the tables, to be built once. */
export function datasetOf(tables: readonly TablePart[], options: FakeOptions): Dataset<Record<string, Fields[]>> {
  const watched = new Map<Table, Fields[]>();
  const parts: Parts = {
    nameOf: (table) => (tables.find((part) => part.table === table) as TablePart).name,
    rowsOf: (table) => watched.get(table) ?? (watched.set(table, []).get(table) as Fields[]),
  };
  const builders = tables.map(({ existing, wanted }) =>
    wanted ? newRows(wanted, existing, parts, options) : given(existing),
  );
  const named = tables.map(({ table, name }, at) => {
    const [builder, rows] = [builders[at] as CollectionBuilder, watched.get(table)];
    return [name, rows ? builder.all().callMethod((row) => void rows.push(row as Fields)) : builder];
  });
  return dataset(Object.fromEntries(named), { cycles: 'fill' }) as Dataset<Record<string, Fields[]>>;
}

function newRows(
  { target, count }: Wanted,
  existing: readonly Fields[],
  parts: Parts,
  options: FakeOptions,
): CollectionBuilder {
  const taken = takenKeys(target, existing);
  const builder = Fake(schemaWithout(target, taken), { ...options, seed: `${options.seed}/${target.part}` });
  // A second call with the same seed goes on where the first stopped, and does not make the same rows again.
  StepRecorder.chainOf(builder)?.stream.take(existing.length);
  const rows = withForeignKeys(
    withOwnKeys(builder.createCollection(count as number), target, existing),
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
