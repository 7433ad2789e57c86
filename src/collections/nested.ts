import { FakeError } from '../errors/fake-error.js';
import type { Item } from '../plan/item/item.js';
import { joined, NestedResult, type NestedBuilder } from '../plan/steps/nested-builder.js';
import { EACH, type Path } from '../values/path.js';
import { ownCount, type Chain } from './chain.js';
import { asInput, asOutput, Items } from './items.js';
import type { ItemSource } from './stream.js';

/**
 * Adapts a chain for use as a value inside another item. Its randomness comes from the outer item, so the outer seed
 * decides its values.
 */
export function nestedBuilder(chain: Chain): NestedBuilder {
  const { stream, plan } = chain;
  const count = ownCount(chain);
  const prefix: Path = chain.isCollection ? [EACH] : [];
  return {
    stream,
    count,
    plan,
    steps: chain.steps.map(({ step }) => step),
    make(random, skipped, { streamRandom: outerRandom, related, verdicts }) {
      // A rule may be retried with the same `Random`. Deriving from a fresh draw makes each retry give another value.
      const own = random.exhaustive ? random : random.at(random.bits());
      const streamRandom = outerRandom.at(-1);
      const origin: ItemSource = {
        addressOf: (position) => ({
          sequence: skipped + position,
          position,
          streamRandom,
          random: own.at(position),
          related,
        }),
        explain: (error) => (verdicts ? refusingAsyncMethods(error) : error),
      };
      let waived: readonly Path[] = [];
      let instances: readonly Path[] = [];
      const values = new Items(chain, origin, verdicts).list(1, count, (item) => {
        const isFinished = makesInstance(item);
        waived = joined(waived, prefix, item.run.findings.waived);
        instances = joined(
          instances,
          prefix,
          isFinished ? [[], ...item.run.findings.instances] : item.run.findings.instances,
        );
        return isFinished ? asOutput(item) : asInput(item);
      });
      return new NestedResult(chain.isCollection ? values : values[0], waived, instances);
    },
  };
}

/**
 * Whether the nested builder supplies its finished instance. Otherwise it supplies its input, as any assigned value
 * does.
 */
function makesInstance({ compiledChain }: Item): boolean {
  return compiledChain.construction !== undefined || compiledChain.calls.length > 0;
}

/** Rewords `ASYNC_REQUIRED`, whose usual advice to call buildAsync() does not help for a nested builder. */
function refusingAsyncMethods(error: unknown): unknown {
  if (!(error instanceof FakeError) || error.code !== 'ASYNC_REQUIRED') return error;
  const problem = 'a builder that is used as a value cannot await its methods; call them on the outer builder';
  return new FakeError('ASYNC_REQUIRED', problem, { cause: error });
}
