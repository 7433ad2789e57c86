import type { Random } from '../../generators/random.js';
import { intersect } from '../../schema/algebra/intersect.js';
import type { Node } from '../../schema/tree/tree.js';

/** An entry that an object must have in order to fail a negated schema. */
export interface WantedEntry {
  readonly key: Node;
  readonly value: Node;
}

/** Merges wanted entries at random until they fit in `room` properties, so that one entry meets several needs. */
export function jointEntries(wanted: readonly WantedEntry[], room: number, random: Random): readonly WantedEntry[] {
  if (wanted.length <= room || room < 1) return wanted;
  const joint = new Map<number, WantedEntry>();
  for (const entry of wanted) {
    const at = random.below(room);
    const held = joint.get(at);
    joint.set(at, held ? { key: intersect(held.key, entry.key), value: intersect(held.value, entry.value) } : entry);
  }
  return [...joint.values()];
}
