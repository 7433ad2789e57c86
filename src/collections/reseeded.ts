import { NumberedSeed, type Seed } from '../generators/seed.js';
import type { Chain } from './chain.js';
import { Stream } from './stream.js';

/**
 * Gives chains new streams, with the seed that `seedOf` gives for each name. Chains that shared a stream share the new
 * one, so that their ids do not clash. The builders nested in them start afresh too, or the seed would not repeat.
 */
export function reseeded(
  parts: ReadonlyMap<string, Chain>,
  seedOf: (name: string) => Seed,
): ReadonlyMap<string, Chain> {
  const successors = new WeakMap<Stream, Stream>();
  const successorOf = (stream: Stream, seed: Seed | NumberedSeed = new NumberedSeed('nested', 1)): Stream => {
    const successor = successors.get(stream) ?? new Stream(seed, successorOf);
    successors.set(stream, successor);
    return successor;
  };
  return new Map(
    [...parts].map(([name, chain]) => [name, { ...chain, stream: successorOf(chain.stream, seedOf(name)) }]),
  );
}

/** A dataset's parts under its own seed, if it has one. */
export function partsUnder(seed: Seed | undefined, parts: ReadonlyMap<string, Chain>): ReadonlyMap<string, Chain> {
  return seed === undefined ? parts : reseeded(parts, (name) => `${seed}/${name}`);
}
