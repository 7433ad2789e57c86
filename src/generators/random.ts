const TWO_32 = 2 ** 32;
/** Up to this count, 32 bits give each value an even chance. */
const QUICK_COUNT = 2 ** 24;
const GOLDEN = 0x9e3779b1;

/** A bijection on 32 bits in which each input bit moves about half of the output bits. */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** The bits of the draw numbered `drawn`, from 1, at an address. */
function bitsAt(high: number, low: number, drawn: number): number {
  return scramble(scramble((low + Math.imul(drawn, 0x9e3779b9)) | 0) ^ high) >>> 0;
}

/** Turns a field name into a key for `Random.at`. Call it when compiling, not for each value. */
export function keyOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return scramble(hash);
}

/**
 * A stream of draws at a 64-bit address. `at` gives the stream at a child address, which does not depend on what has
 * been drawn here; that is what keeps one field's value independent of the others.
 */
export class Random {
  private drawn = 0;

  constructor(
    readonly high: number,
    readonly low: number,
  ) {}

  /**
   * True when unique values or a wider search are wanted. A generator should then use all valid values, not only the
   * plausible ones.
   */
  get exhaustive(): boolean {
    return false;
  }

  at(key: number): Random {
    const low = scramble(this.low ^ key);
    const high = scramble((this.high + low) | 0);
    return new Random(high, (low + Math.imul(high, GOLDEN)) | 0);
  }

  /** The same as `at(key).below(count)`, without making that source. */
  belowAt(key: number, count: number): number {
    if (count > QUICK_COUNT || this.exhaustive) return this.at(key).below(count);
    const low = scramble(this.low ^ key);
    const high = scramble((this.high + low) | 0);
    return ((bitsAt(high, (low + Math.imul(high, GOLDEN)) | 0, 1) / TWO_32) * count) | 0;
  }

  /** A source at the same address, from which nothing has been drawn. */
  unused(): Random {
    return this.exhaustive ? this : new Random(this.high, this.low);
  }

  /** Whether both sources have the same address, and so the same draws. */
  isAt(other: Random): boolean {
    return this.high === other.high && this.low === other.low;
  }

  /** 32 random bits, unsigned. */
  bits(): number {
    return bitsAt(this.high, this.low, ++this.drawn);
  }

  /** A number that is at least 0 and less than 1. */
  fraction(): number {
    return ((this.bits() >>> 5) * 2 ** 26 + (this.bits() >>> 6)) / 2 ** 53;
  }

  /** An integer from 0 to `count - 1`. */
  below(count: number): number {
    return count <= QUICK_COUNT ? ((this.bits() / TWO_32) * count) | 0 : Math.floor(this.fraction() * count);
  }

  /** An integer from `min` to `max`, inclusive. */
  between(min: number, max: number): number {
    return min + this.below(max - min + 1);
  }

  chance(probability: number): boolean {
    return probability >= 1 || (probability > 0 && this.bits() < probability * TWO_32);
  }

  pick<T>(list: readonly T[]): T {
    return list[this.below(list.length)] as T;
  }

  shuffled<T>(list: readonly T[]): T[] {
    const result = [...list];
    for (let at = 0; at < result.length - 1; at++) {
      const other = this.between(at, result.length - 1);
      [result[at], result[other]] = [result[other] as T, result[at] as T];
    }
    return result;
  }
}

export type Generate<T> = (random: Random) => T;
