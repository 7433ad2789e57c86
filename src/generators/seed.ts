import alea from 'seedrandom/lib/alea.js';
import { Random } from './random.js';

export type Seed = number | string;

/** A number and its text give the same stream, so that a seed can be passed through the environment. */
export function randomFor(seed: Seed): Random {
  const source = alea(String(seed));
  return new Random(source.int32(), source.int32());
}

// One call for system entropy costs as much as generating an item, so many seeds are fetched at once.
const entropy = new Uint32Array(512);
let unused = 0;

export function freshSeed(): number {
  if (unused === 0) unused = crypto.getRandomValues(entropy).length;
  return ((entropy[--unused] as number) >>> 16) * 2 ** 32 + (entropy[--unused] as number);
}
