import { intersect } from '../schema/intersect.js';
import { ANY_OBJECT, shapeOf } from '../schema/nodes.js';
import type { Breach } from './breach.js';
import { edgesOf, type Edge } from './edges.js';
import type { Examples } from './examples.js';
import { freeKey } from './member-spots.js';
import { roomFor, withEntry } from './object-breaches.js';
import { concerns, detached, ownShape, type Spot } from './spot.js';
import { stringBreaches } from './string-breaches.js';
import { listBreaches } from './type-breaches.js';

/** The rules for an object's keys, as if a key were a value. */
function keySpotOf(spot: Spot): Spot | undefined {
  const keys = concerns(spot, 'object') ? ownShape(spot).object?.keys : undefined;
  return keys && detached(spot, intersect(keys, shapeOf('string')));
}

export function keyEdges(spot: Spot, examples: Examples): Edge[] {
  const keySpot = keySpotOf(spot);
  if (!keySpot) return [];
  return edgesOf(keySpot)
    .filter(({ label }) => label !== 'empty')
    .map((edge) => {
      const keys = examples.valuesFor(keySpot, edge.wishes) as string[];
      const wishes = keys.map((key) => ({
        node: shapeOf('object', { object: { ...ANY_OBJECT, required: new Set([key]) } }),
      }));
      return { ...edge, label: `key ${edge.label}`, wishes };
    });
}

export function keyBreaches(spot: Spot, examples: Examples): Breach[] {
  const keySpot = keySpotOf(spot);
  if (!keySpot) return [];
  return [...listBreaches(keySpot), ...stringBreaches(keySpot, examples)].map(({ label, candidates }) => ({
    label: `key ${label}`,
    keyword: 'propertyNames',
    starts: roomFor(spot, 1),
    *candidates(held) {
      for (const { value: key } of candidates(freeKey(spot, examples, keySpot.focus) ?? '')) {
        if (typeof key === 'string') yield { value: withEntry(spot, examples, held, key).value };
      }
    },
  }));
}
