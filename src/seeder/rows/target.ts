import { eventOfWord, isException } from '../../believable/lifecycle/events.js';
import type { Per } from '../../collections/per.js';
import { Fake } from '../../fluent/fake.js';
import { StepRecorder } from '../../fluent/step-recorder.js';
import type { CollectionBuilder } from '../../fluent/types/collection-builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { wordsOf } from '../../names/spelling.js';
import { isEdit } from '../../plan/steps/step.js';
import { clausesIn, type Clause } from '../tables/checks.js';
import { linkedKeys, type ColumnDescription, type TableDescription } from '../tables/description.js';
import { tableSchema } from '../tables/table-schema.js';

export interface Settings {
  /** The table's own count, if it has one. */
  readonly count?: number | Per | undefined;
  readonly steps?: ((rows: CollectionBuilder) => unknown) | undefined;
  readonly schema?: object | undefined;
}

/** A table to fill. */
export interface Target extends TableDescription, Omit<Settings, 'schema'> {
  /** The name under which it was given, which is also its name in the dataset. */
  readonly part: string;
  /** The schema of a row. It leaves out the clauses that only the database can judge. */
  readonly schema: object;
  readonly isRefined: boolean;
  readonly clauses: readonly Clause[];
  /** The columns that the user's steps decide. */
  readonly assigned: ReadonlySet<string>;
}

/** Steps are only recorded here, so any count that holds their sections will do. */
const ANY_COUNT = 1_000_000;

export function targetOf(
  given: TableDescription,
  part: string,
  settings: Settings = {},
  options: FakeOptions = {},
): Target {
  const clauses = clausesIn(given).map((clause) =>
    mayBlankKey(clause, given) ? { ...clause, condition: undefined } : clause,
  );
  const isTypical = (options.optionals ?? 'typical') === 'typical';
  const table = isTypical ? withLiveRows(given, clauses) : given;
  const read = clauses.filter(({ condition }) => condition);
  const schema = tableSchema(table, read, settings.schema);
  const { count, steps } = settings;
  return {
    ...table,
    part,
    count,
    steps,
    schema,
    clauses,
    isRefined: !!settings.schema,
    assigned: assignedBy(settings, schema, options),
  };
}

/** The columns that any check names. */
export function checkedKeys({ clauses }: Target): string[] {
  return clauses.flatMap(({ columns }) => columns.map(({ key }) => key));
}

/** A row's parents are picked before its checks are met, so only a repair can leave one of them out. */
function mayBlankKey({ columns, text }: Clause, table: TableDescription): boolean {
  const linked = linkedKeys(table);
  return (
    columns.length > 1 &&
    /\bis (not )?null\b/i.test(text) &&
    columns.some(({ key, isNullable }) => isNullable && linked.includes(key))
  );
}

function assignedBy({ steps, count }: Settings, schema: object, options: FakeOptions): Set<string> {
  if (!steps || count === 0) return new Set();
  const rows = Fake(schema, options).createCollection((count ?? ANY_COUNT) as number);
  const recorded =
    StepRecorder.chainOf(rows.apply(steps as (rows: CollectionBuilder) => CollectionBuilder))?.steps ?? [];
  return new Set(recorded.flatMap(({ step }) => (isEdit(step) && step.path.length > 0 ? String(step.path[0]) : [])));
}

/** Leaves empty the marks of deletion, and the keys that name who ended a row's life, as in `archived_by`. */
function withLiveRows(table: TableDescription, clauses: readonly Clause[]): TableDescription {
  const linked = linkedKeys(table);
  const usualOf = (column: ColumnDescription): ColumnDescription['usual'] => {
    const words = wordsOf(column.name).filter((word) => !/^(is|soft|user|id|at|on|date|time|utc)$/.test(word));
    const event = eventOfWord(words[0] ?? '');
    const isMark = words.length === 1 && event?.name === 'deleted' && !linked.includes(column.key);
    const isActor = words[1] === 'by' && isException(event) && linked.includes(column.key);
    if (isMark && column.type.mode === 'boolean') return { value: false };
    if (isMark && column.type.mode === 'number' && (!column.isNullable || column.default)) return { value: 0 };
    const isDemanded = isActor && clauses.some(({ columns }) => columns.includes(column));
    return column.isNullable && (isMark || isActor) && !isDemanded ? { value: null } : undefined;
  };
  return { ...table, columns: table.columns.map((column) => ({ ...column, usual: usualOf(column) ?? column.usual })) };
}
