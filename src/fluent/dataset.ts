import type { Chain } from '../collections/chain.js';
import { DatasetBuild } from '../collections/dataset-build.js';
import { deferredOf, type Cycles } from '../collections/dataset-order.js';
import { Per } from '../collections/per.js';
import { partsUnder } from '../collections/reseeded.js';
import { Stream } from '../collections/stream.js';
import { tablesOfDataset } from '../collections/tables.js';
import { TABULATE, type Deferred, type TableSource } from '../collections/table-source.js';
import { withEntries } from '../errors/call-site.js';
import { refuseAsync } from '../errors/callback.js';
import { refuseExtra } from '../errors/extra-arguments.js';
import type { Seed } from '../generators/seed.js';
import { Reference as RowReference } from '../plan/steps/reference.js';
import { parsePath } from '../values/path.js';
import { isPlainObject, type Fields } from '../values/records.js';
import { asFunction, badArgument } from './arguments.js';
import { datasetOptionsOf, optionsOf, sameFieldsOf, savingOf, type DatasetOptions } from './dataset-options.js';
import { StepRecorder } from './step-recorder.js';
import type { UntypedRow } from './types/context.js';
import type { Dataset, DatasetPart, Rows, SavedRows } from './types/datasets/dataset.js';
import type { CheckedLinks } from './types/datasets/link-check.js';
import type { Per as PerParent, PerCount } from './types/datasets/per.js';
import type { Reference, ReferenceOptions } from './types/datasets/reference.js';

/** What `dataset` returns. Its public type is `Dataset`. */
export class DatasetBuilder {
  static {
    withEntries(this.prototype);
  }

  readonly #parts: ReadonlyMap<string, Chain>;
  readonly #cycles: Cycles | undefined;

  constructor(parts: ReadonlyMap<string, Chain>, seed: Seed | undefined, cycles?: Cycles) {
    this.#parts = partsUnder(seed, parts);
    this.#cycles = cycles;
  }

  /** The keys that `cycles: 'fill'` fills in afterwards, by part. A database takes them in an update. */
  static deferredOf(dataset: object): ReadonlyMap<string, Deferred> {
    return dataset instanceof DatasetBuilder ? deferredOf(dataset.#parts, dataset.#cycles) : new Map();
  }

  get [TABULATE](): TableSource {
    return (changes) => tablesOfDataset(this.#parts, changes, this.#cycles);
  }

  build(...args: unknown[]): Fields {
    refuseExtra('build', args, 0);
    return new DatasetBuild(this.#parts, this.#cycles).build();
  }

  async buildAsync(...args: unknown[]): Promise<Fields> {
    refuseExtra('buildAsync', args, 0);
    return new DatasetBuild(this.#parts, this.#cycles).buildAsync();
  }

  async create(...args: unknown[]): Promise<Fields> {
    refuseExtra('create', args, 1);
    return new DatasetBuild(this.#parts, this.#cycles).buildAsync(savingOf(args[0]));
  }

  rewind(...args: unknown[]): this {
    if (typeof args[0] !== 'function') refuseExtra('rewind', args, 0);
    Stream.rewind([...this.#parts.values()].map(({ stream }) => stream));
    return this;
  }
}

/**
 * Joins collections that refer to each other through `ref`. A `seed` takes the place of the parts' own.
 * @example dataset({ users, orders: orders.assign('userId', ref('users', 'id')) }, { seed: 1 }).build()
 */
export function dataset<Parts extends Record<string, DatasetPart>>(
  parts: Parts & NoInfer<CheckedLinks<Parts>>,
  options?: DatasetOptions,
  ...extra: []
): Dataset<Rows<Parts>, SavedRows<Parts>> {
  refuseExtra('dataset', [parts, options, ...extra], 2);
  if (!isPlainObject(parts)) throw badArgument('dataset', 'an object of builders by name', parts);
  const { seed, cycles } = datasetOptionsOf(options);
  const chains = Object.entries(parts).map(([name, part]): [string, Chain] => {
    const chain = StepRecorder.chainOf(part);
    if (!chain) throw badArgument(`"${name}" of the dataset`, 'a builder, without build()', part);
    return [name, chain];
  });
  return new DatasetBuilder(new Map(chains), seed, cycles) as unknown as Dataset<Rows<Parts>, SavedRows<Parts>>;
}

/**
 * A foreign key: the field at `path` of some row of the dataset's part `name`.
 * @example Fake(Order).createCollection(50).assign('userId', ref('users', 'id'))
 */
export function ref<Name extends string, Path extends string, Row = UntypedRow, Self = UntypedRow>(
  name: Name,
  path: Path,
  options?: ReferenceOptions<Row, Self>,
  ...extra: []
): Reference<Name, Path> {
  refuseExtra('ref', [name, path, options, ...extra], 3);
  if (typeof name !== 'string' || typeof path !== 'string')
    throw badArgument('ref', "a collection's name and a path, as in ref('users', 'id')", [name, path]);
  const { where, same } = optionsOf('ref', options, ['where', 'same']);
  const test = where === undefined ? undefined : asFunction('"where"', where);
  if (test) refuseAsync(test, 'the "where" of a ref', 'await what it needs first');
  return new RowReference(name, parsePath(path), test, sameFieldsOf(same)) as unknown as Reference<Name, Path>;
}

/**
 * A collection's size, as a count for each row of the dataset's part `name`: a number, a range, weights by count, or a
 * function of that row. In the collection, `ref(name, …)` is the row's own parent.
 * @example Fake(Line).createCollection(per('orders', [1, 4])).assign('orderId', ref('orders', 'id'))
 */
export function per<Name extends string, Parent = UntypedRow>(
  name: Name,
  count: PerCount<Parent>,
  ...extra: []
): PerParent<Name> {
  refuseExtra('per', [name, count, ...extra], 2);
  if (typeof name !== 'string') throw badArgument('per', "a part's name, as in per('orders', [1, 4])", name);
  return new Per(name, count) as unknown as PerParent<Name>;
}
