import alea from 'seedrandom/lib/alea.js';
import { Random } from './random.js';

export type Seed = number | string;

/** A number and its text give the same stream, so that a seed can be passed through the environment. */
export function randomFor(seed: Seed): Random {
  const source = alea(String(seed));
  return new Random(source.int32(), source.int32());
}

export function freshSeed(): number {
  const [high = 0, low = 0] = crypto.getRandomValues(new Uint32Array(2));
  return (high >>> 16) * 2 ** 32 + low;
}
