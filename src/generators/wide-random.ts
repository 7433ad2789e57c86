import { CountingRandom } from './counting-random.js';
import type { Random } from './random.js';

/** The alphabets to use for unique strings once ASCII has run out: European letters, then any other character. */
export const WIDER_ALPHABETS: readonly RegExp[] = [/[À-ÖØ-öø-žΑ-ΡΣ-Ωα-ωА-я]/u, /[^\p{ASCII}]/u];

/** A `CountingRandom` that asks string generators to include a character of `alphabet`, where their rules allow one. */
export class WideRandom extends CountingRandom {
  constructor(
    walk: Random,
    ordinal: number,
    readonly alphabet: RegExp,
  ) {
    super(walk, ordinal);
  }
}
