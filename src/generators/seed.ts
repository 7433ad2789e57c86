import alea from 'seedrandom/lib/alea.js';
import { Random } from './random.js';
import { isPicked } from './run-seed.js';

export type Seed = number | string;

const COUNT = /^[1-9]\d{0,8}$/;
const SERIES = -0x5e71e5;
let series: { readonly base: string; readonly random: Random } | undefined;

/** The seeds `42` and `'42'` give the same random values, so that a seed can come from an environment variable. */
export function randomFor(seed: Seed): Random {
  const text = String(seed);
  const slash = text.lastIndexOf('/');
  const count = text.slice(slash + 1);
  if (slash < 0 || !COUNT.test(count) || !isPicked(text)) return hashed(text);
  // Each `Fake(…)` call without a seed takes the next of a picked series, and hashing costs a third of a small item.
  const base = text.slice(0, slash);
  if (base !== series?.base) series = { base, random: hashed(base).at(SERIES) };
  return series.random.at(Number(count));
}

function hashed(text: string): Random {
  const source = alea(text);
  return new Random(source.int32(), source.int32());
}

// One call for system entropy costs as much as generating an item, so many seeds are fetched at once.
const entropy = new Uint32Array(512);
let unused = 0;

export function freshSeed(): number {
  if (unused === 0) unused = crypto.getRandomValues(entropy).length;
  return ((entropy[--unused] as number) >>> 16) * 2 ** 32 + (entropy[--unused] as number);
}
