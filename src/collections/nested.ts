import { Random } from '../generators/random.js';
import type { NestedBuilder } from '../plan/nested-builder.js';
import type { Chain } from './chain.js';
import { asInput, asOutput, Items, type End } from './items.js';
import type { Origin } from './stream.js';

// Steps address the input side, unless the builder exists to make an instance.
const asValue: End = (item) =>
  item.recipe.construction || item.recipe.calls.length > 0 ? asOutput(item) : asInput(item);

/** A chain as a value inside another item. It draws from that item's address, so the outer seed decides it. */
export function nestedBuilder(chain: Chain): NestedBuilder {
  const { stream, count, plan } = chain;
  return {
    stream,
    count,
    plan,
    steps: chain.steps.map(({ step }) => step),
    make(random, ordinal, outer, skipped = ordinal * count) {
      // A rule may be asked again with the same source, and must then give another value.
      const own = random.exhaustive ? random : random.at(random.bits());
      const streamRandom = outer?.streamRandom.at(-1) ?? new Random(0, 0);
      const origin: Origin = {
        placeOf: (position) => ({
          sequence: skipped + position,
          position,
          streamRandom,
          random: own.at(position),
          related: outer?.related,
        }),
        explain: (error) => error,
      };
      const values = new Items(chain, origin).list(1, count, asValue);
      return chain.isCollection ? values : values[0];
    },
  };
}
