import { ItemCache } from '../plan/core/item-cache.js';
import type { CompiledChain } from '../plan/item/compiled-chain.js';
import { findItem, findItemAsync, type Item } from '../plan/item/item.js';
import { withRaws } from '../plan/item/raw-values.js';
import { finish, finishAsync, writeLogs } from '../plan/output/finish.js';
import { rememberBuilt } from '../plan/steps/built-values.js';
import { markBuilt, Origin, originOf } from '../plan/steps/origins.js';
import type { LoadedSchema } from '../schema/validator.js';
import { memoize } from '../values/memoize.js';
import { isObject, valuesAt } from '../values/records.js';
import type { Chain } from './chain.js';
import { sectionAt, sectionsOf, type Section } from './sections.js';
import type { ItemSource } from './stream.js';
import { Uniqueness } from './uniqueness.js';

/** Turns a valid item into what the build returns: its finished output, or its input. */
export type ResultOfItem = (item: Item) => unknown;

export const asOutput: ResultOfItem = (item) => remembered(finish(item), item);

export const asInput: ResultOfItem = (item) => {
  writeLogs(item);
  const input = withRaws(item.input, item.raws);
  marked(input, item);
  return input;
};

function remembered(result: unknown, item: Item): unknown {
  const origin = marked(result, item);
  if (origin) rememberBuilt(result as object, origin, item.input, item.output);
  return result;
}

/** Most results have nothing excused, and a large collection should not hold an origin for each. */
const plainOriginOf = memoize((schema: LoadedSchema) => new Origin(schema, [], []));

function marked(result: unknown, { run: { plan, findings }, raws }: Item): Origin | undefined {
  if (!isObject(result) || raws[0]?.path.length === 0) return undefined;
  const { waived, instances } = findings;
  const origin = waived.length + raws.length > 0 ? new Origin(plan.schema, waived, raws) : plainOriginOf(plan.schema);
  markBuilt(result, origin);
  for (const path of instances)
    for (const instance of valuesAt(result, path).filter(isObject))
      if (!originOf(instance)) markBuilt(instance, new Origin(undefined, [], []));
  return origin;
}

/** Makes a chain's items in order of position. */
export class Items {
  readonly #sections: readonly Section[];
  readonly #uniqueness: Uniqueness | undefined;
  /** Every position up to this one has been made. */
  #reached = 0;

  constructor(
    chain: Chain,
    private readonly origin: ItemSource,
  ) {
    try {
      this.#sections = sectionsOf(chain);
      const { uniques } = chain;
      if (uniques.length > 0) this.#uniqueness = new Uniqueness(uniques, this.#sections, origin.addressOf(1).random);
    } catch (error) {
      throw chain.stream.explain(error);
    }
  }

  /** The items of the chain's next build, made without advancing any stream. Positions may be skipped. */
  static peeking(chain: Chain): Items {
    const items: Items = new Items(
      chain,
      chain.stream.peek(chain.count, (position) => items.#catchUp(position)),
    );
    return items;
  }

  make(position: number, resultOf: ResultOfItem): unknown {
    // With `unique`, an item depends on those before it.
    if (this.#uniqueness) this.#catchUp(position - 1);
    try {
      const itemAddress = this.origin.addressOf(position);
      const context = { cache: new ItemCache() };
      const { compiledChain } = sectionAt(this.#sections, position);
      let item = findItem(compiledChain, itemAddress, context);
      for (let varied: CompiledChain | undefined; (varied = this.#uniqueness?.admit(item, compiledChain));)
        item = findItem(varied, itemAddress, context);
      if (position === this.#reached + 1) this.#reached = position;
      const result = resultOf(item);
      this.#uniqueness?.confirm(item, result);
      return result;
    } catch (error) {
      throw this.origin.explain(error, position);
    }
  }

  /** Makes the next item, which may need async checks, values and methods. */
  async next(): Promise<{ readonly result: unknown; readonly item: Item }> {
    const position = ++this.#reached;
    try {
      const itemAddress = this.origin.addressOf(position);
      const context = { cache: new ItemCache(new Map()) };
      const { compiledChain } = sectionAt(this.#sections, position);
      let item = await findItemAsync(compiledChain, itemAddress, context);
      for (let varied: CompiledChain | undefined; (varied = this.#uniqueness?.admit(item, compiledChain));)
        item = await findItemAsync(varied, itemAddress, context);
      const { result } = await finishAsync(item);
      this.#uniqueness?.confirm(item, result);
      return { result: remembered(result, item), item };
    } catch (error) {
      throw this.origin.explain(error, position);
    }
  }

  /** The positions `from` to `to`, inclusive. */
  list(from: number, to: number, resultOf: ResultOfItem): unknown[] {
    const results = [];
    for (let position = from; position <= to; position++) results.push(this.make(position, resultOf));
    return results;
  }

  *iterate(from: number, to: number, resultOf: ResultOfItem): Generator<unknown> {
    for (let position = from; position <= to; position++) yield this.make(position, resultOf);
  }

  #catchUp(position: number): void {
    while (this.#reached < position) this.make(this.#reached + 1, () => undefined);
  }
}
