import type { Generate } from '../random.js';

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** Draws an index below `size`. Neighbouring draws land far apart, and different draws never land together. */
export function compileScatter(size: number): Generate<number> {
  let stride = Math.ceil(size * 0.618_033_988_75);
  while (size > 0 && divisor(size, stride) > 1) stride++;
  if (size * stride <= Number.MAX_SAFE_INTEGER) return (random) => (random.below(size) * stride) % size;
  return (random) => Number((BigInt(random.below(size)) * BigInt(stride)) % BigInt(size));
}
