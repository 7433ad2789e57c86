import type { Chain } from '../collections/chain.js';
import { DatasetBuild } from '../collections/dataset-build.js';
import { reseeded } from '../collections/reseeded.js';
import { tablesOfDataset } from '../collections/tables.js';
import { TABULATE, type TableSource } from '../collections/table-source.js';
import { refuseExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import type { Seed } from '../generators/seed.js';
import { Reference as RowReference } from '../plan/steps/reference.js';
import { parsePath } from '../values/path.js';
import { isPlainObject, type Fields } from '../values/records.js';
import { badArgument } from './arguments.js';
import { checkOptions } from './settings.js';
import { StepRecorder } from './step-recorder.js';
import type { Dataset, DatasetPart, Rows, SavedRows } from './types/dataset.js';
import type { Reference } from './types/reference.js';

/** What `dataset` returns. Its public type is `Dataset`. */
export class DatasetBuilder {
  readonly #parts: ReadonlyMap<string, Chain>;

  constructor(parts: ReadonlyMap<string, Chain>, seed: Seed | undefined) {
    this.#parts = reseeded(parts, seed);
  }

  get [TABULATE](): TableSource {
    return (changes) => tablesOfDataset(this.#parts, changes);
  }

  build(...args: unknown[]): Fields {
    refuseExtra('build', args, 0);
    return new DatasetBuild(this.#parts).build();
  }

  async buildAsync(...args: unknown[]): Promise<Fields> {
    refuseExtra('buildAsync', args, 0);
    return new DatasetBuild(this.#parts).buildAsync(false);
  }

  async create(...args: unknown[]): Promise<Fields> {
    refuseExtra('create', args, 0);
    return new DatasetBuild(this.#parts).buildAsync(true);
  }

  rewind(...args: unknown[]): this {
    if (typeof args[0] !== 'function') refuseExtra('rewind', args, 0);
    for (const { stream } of this.#parts.values()) stream.rewind();
    return this;
  }
}

/**
 * Joins collections that refer to each other through `ref`. A `seed` takes the place of the parts' own.
 * @example dataset({ users, orders: orders.assign('userId', ref('users', 'id')) }, { seed: 1 }).build()
 */
export function dataset<Parts extends Record<string, DatasetPart>>(
  parts: Parts,
  options?: { readonly seed?: number | string | undefined },
  ...extra: []
): Dataset<Rows<Parts>, SavedRows<Parts>> {
  refuseExtra('dataset', [parts, options, ...extra], 2);
  if (!isPlainObject(parts)) throw badArgument('dataset', 'an object of builders by name', parts);
  const { seed, ...others } = checkOptions(options);
  const [other] = Object.keys(others);
  if (other)
    throw new FakeError(
      'INVALID_OPTION',
      `a dataset takes only the option "seed"; give "${other}" to Fake or createFake`,
    );
  const chains = Object.entries(parts).map(([name, part]): [string, Chain] => {
    const chain = StepRecorder.chainOf(part);
    if (!chain) throw badArgument(`"${name}" of the dataset`, 'a builder, without build()', part);
    return [name, chain];
  });
  return new DatasetBuilder(new Map(chains), seed) as unknown as Dataset<Rows<Parts>, SavedRows<Parts>>;
}

/**
 * A foreign key: the field at `path` of some row of the dataset's part `name`.
 * @example Fake(Order).createCollection(50).assign('userId', ref('users', 'id'))
 */
export function ref<Name extends string, Path extends string>(
  name: Name,
  path: Path,
  ...extra: []
): Reference<Name, Path> {
  refuseExtra('ref', [name, path, ...extra], 2);
  if (typeof name !== 'string' || typeof path !== 'string')
    throw badArgument('ref', "a collection's name and a path, as in ref('users', 'id')", [name, path]);
  return new RowReference(name, parsePath(path)) as unknown as Reference<Name, Path>;
}
