import type { Generate } from '../../random.js';

const HALF = 2 ** 17;

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/**
 * Compiles a draw of an index below `size`. It permutes the indexes, so that consecutive draws give distinct, distant
 * results.
 */
export function compileScatter(size: number): Generate<number> {
  let stride = Math.ceil(size * 0.618_033_988_75);
  while (size > 0 && divisor(size, stride) > 1) stride++;
  if (size > HALF * HALF) return (random) => Number((BigInt(random.below(size)) * BigInt(stride)) % BigInt(size));
  // The index is multiplied in two halves, so that the products stay exact.
  const highStride = (stride * HALF) % size;
  return (random) => {
    const index = random.below(size);
    const high = Math.floor(index / HALF);
    const product = high * highStride + (index - high * HALF) * stride;
    return product - Math.floor(product / size) * size;
  };
}
