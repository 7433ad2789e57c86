import type { Random } from '../../generators/random.js';

/** The edge that a value takes: its least, its greatest, or the nearest to zero or empty. */
export type Lean = 'least' | 'most' | 'blank';

/** Draws a hostile value, or undefined if it finds none that fits. */
export type DrawHostile<Value = unknown> = (random: Random, lean: Lean | undefined) => Value | undefined;

const LEANS: readonly Lean[] = ['least', 'most', 'blank'];
/** Some bugs need one odd field among plain ones, and others need several at once, so items differ in this. */
const PLAIN_SHARES = [0, 0, 0.1, 0.3, 0.6];
const [SHARE, LEAN] = [0x5a2e, 0x1ea2];
/** An item has one of this many moods. The first three share one of the `LEANS`, and the last few mix them. */
const MOODS = 18;
const MIXED_MOODS = 3;

/** Whether a value is left to the plain generator. `item` is the random source that all values of an item share. */
export function isPlain(item: Random, random: Random): boolean {
  return random.chance(PLAIN_SHARES[item.belowAt(SHARE, PLAIN_SHARES.length)] as number);
}

/** In some items most values go to the same edge, and in some to any edge. In the others only a few go to one. */
export function leanOf(item: Random, random: Random): Lean | undefined {
  const mood = item.belowAt(LEAN, MOODS);
  const shared = LEANS[mood];
  if (shared && random.chance(0.7)) return shared;
  return random.chance(mood >= MOODS - MIXED_MOODS ? 0.85 : 0.15) ? random.pick(LEANS) : undefined;
}

/** Picks from a list, its first entries most often. */
export function pickEarly<Entry>(random: Random, list: readonly Entry[]): Entry {
  return list[Math.min(random.below(list.length), random.below(list.length))] as Entry;
}
