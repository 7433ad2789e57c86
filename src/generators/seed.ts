import alea from 'seedrandom/lib/alea.js';
import { Random } from './random.js';

export type Seed = number | string;

/** The seeds `42` and `'42'` give the same random values, so that a seed can come from an environment variable. */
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
