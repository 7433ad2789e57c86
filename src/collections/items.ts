import { finish, finishAsync, writeLogs } from '../plan/output/finish.js';
import { findItem, findItemAsync, type Item } from '../plan/item/item.js';
import type { CompiledChain } from '../plan/item/compiled-chain.js';
import { rememberBuilt } from '../plan/steps/built-values.js';
import type { Verdict } from '../schema/validator.js';
import type { Chain } from './chain.js';
import { sectionsOf, type Section } from './sections.js';
import type { ItemSource } from './stream.js';
import { Uniqueness } from './uniqueness.js';

/** Turns a valid item into what the build returns: its finished output, or its input. */
export type ResultOfItem = (item: Item) => unknown;

export const asOutput: ResultOfItem = (item) => remembered(finish(item), item);
export const asInput: ResultOfItem = (item) => (writeLogs(item), item.input);

function remembered(result: unknown, { input, output, compiledChain }: Item): unknown {
  rememberBuilt(result, input, output, compiledChain.plan.schema);
  return result;
}

/** Makes a chain's items in order of position. */
export class Items {
  readonly #sections: readonly Section[];
  readonly #uniqueness: Uniqueness | undefined;
  #section = 0;
  /** The last position made. */
  #reached = 0;

  constructor(
    chain: Chain,
    private readonly origin: ItemSource,
    private readonly verdicts?: Map<string, Verdict>,
  ) {
    try {
      this.#sections = sectionsOf(chain);
      const { uniques } = chain;
      if (uniques.length > 0) this.#uniqueness = new Uniqueness(uniques, this.#sections, origin.addressOf(1).random);
    } catch (error) {
      throw chain.stream.explain(error);
    }
  }

  make(position: number, resultOf: ResultOfItem): unknown {
    // With `unique`, an item depends on those before it.
    while (this.#uniqueness && this.#reached < position - 1) this.make(this.#reached + 1, () => undefined);
    try {
      const itemAddress = this.origin.addressOf(position);
      const compiledChain = this.#advanceTo(position);
      let item = findItem(compiledChain, itemAddress, this.verdicts);
      for (let varied; (varied = this.#uniqueness?.admit(item, compiledChain));)
        item = findItem(varied, itemAddress, this.verdicts);
      const result = resultOf(item);
      this.#uniqueness?.confirm(item, result);
      return result;
    } catch (error) {
      throw this.origin.explain(error, position);
    }
  }

  /** Makes the next item, which may need async checks and methods. */
  async next(): Promise<{ readonly result: unknown; readonly item: Item }> {
    const position = this.#reached + 1;
    try {
      const itemAddress = this.origin.addressOf(position);
      const compiledChain = this.#advanceTo(position);
      let item = await findItemAsync(compiledChain, itemAddress);
      for (let varied; (varied = this.#uniqueness?.admit(item, compiledChain));)
        item = await findItemAsync(varied, itemAddress);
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

  #advanceTo(position: number): CompiledChain {
    this.#reached = position;
    while ((this.#sections[this.#section] as Section).max < position) this.#section++;
    return (this.#sections[this.#section] as Section).compiledChain;
  }
}
