import alea from 'seedrandom/lib/alea.js';
import { Random } from './random.js';
import { isPicked } from './run-seed.js';

export type Seed = number | string;

const COUNT = /^[1-9]\d{0,8}$/;
const LAST_COUNT = 999_999_999;
const SERIES = -0x5e71e5;
let series: { readonly base: string; readonly random: Random } | undefined;

/** The seed `base/count`. A loop may take one for each item, and seldom needs its text. */
export class NumberedSeed {
  constructor(
    readonly base: string,
    readonly count: number,
  ) {}

  toString(): string {
    return `${this.base}/${this.count}`;
  }
}

/** The seeds `42` and `'42'` give the same random values, so that a seed can come from an environment variable. */
export function randomFor(seed: Seed | NumberedSeed): Random {
  const numbered = seed instanceof NumberedSeed ? seed : asNumbered(String(seed));
  // Each `Fake(…)` call without a seed takes the next of a picked series, and hashing costs a third of a small item.
  const picked = numbered && numbered.count <= LAST_COUNT ? pickedSeries(numbered.base) : undefined;
  return numbered && picked ? picked.at(numbered.count) : hashed(String(seed));
}

/** Whether the library picked the seed; see `isPicked`. */
export function isPickedSeed(seed: Seed | NumberedSeed): boolean {
  return seed instanceof NumberedSeed
    ? pickedSeries(seed.base) !== undefined
    : typeof seed === 'string' && isPicked(seed);
}

function asNumbered(text: string): NumberedSeed | undefined {
  const slash = text.lastIndexOf('/');
  const count = text.slice(slash + 1);
  return slash >= 0 && COUNT.test(count) ? new NumberedSeed(text.slice(0, slash), Number(count)) : undefined;
}

function pickedSeries(base: string): Random | undefined {
  if (base === series?.base) return series.random;
  if (!isPicked(base)) return undefined;
  series = { base, random: hashed(base).at(SERIES) };
  return series.random;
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
