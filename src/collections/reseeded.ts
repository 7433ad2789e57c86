import type { Seed } from '../generators/seed.js';
import type { Chain } from './chain.js';
import { Stream } from './stream.js';

/**
 * Gives a dataset's parts new streams from its seed. Parts that shared a stream share the new one, so that their ids do
 * not clash.
 */
export function reseeded(parts: ReadonlyMap<string, Chain>, seed: Seed | undefined): ReadonlyMap<string, Chain> {
  if (seed === undefined) return parts;
  const successors = new Map<Stream, Stream>();
  return new Map(
    [...parts].map(([name, chain]) => {
      const stream = successors.get(chain.stream) ?? new Stream(`${seed}/${name}`);
      successors.set(chain.stream, stream);
      return [name, { ...chain, stream }];
    }),
  );
}
