import { DeadEnd } from '../errors/dead-end.js';
import type { Range } from '../schema/tree/tree.js';
import { show } from '../values/show.js';
import type { Generate } from './random.js';

const TWO_YEARS = 2 * 365 * 24 * 60 * 60 * 1000;
const LAST_DATE = 8.64e15;

/**
 * Compiles a generator of milliseconds since 1970. It uses all of a range of up to 200 years, and otherwise two years
 * of it near `now`.
 */
export function compileInstant(range: Range, now: number): Generate<number> {
  const min = Math.ceil(Math.max(range.min, -LAST_DATE));
  const max = Math.floor(Math.min(range.max, LAST_DATE));
  if (!(min <= max)) {
    throw new DeadEnd(
      'UNSATISFIABLE',
      `no date is from ${show(new Date(min))} to ${show(new Date(max))}; correct the schema`,
    );
  }
  const isClosed = max - min <= 100 * TWO_YEARS;
  const last = isClosed ? max : Math.min(max, min < now ? now : min + TWO_YEARS);
  const first = isClosed ? min : Math.max(min, last - TWO_YEARS);
  return (random) => random.between(first, last);
}
