import type { Overlay } from '../plan/overlay.js';
import type { Site } from '../plan/site.js';
import type { Edit } from '../plan/step.js';
import { resolve } from '../schema/resolve.js';
import { Type, type Node, type Shape, type TypeName } from '../schema/tree.js';

/** A place in the input, within the options taken on the way to it. */
export interface Spot {
  readonly path: readonly string[];
  /** Holds all that binds the value here. */
  readonly site: Site;
  /** The part of that which no other spot covers. Within an option, it is what the option adds. */
  readonly focus: Node;
  /** Edits that lead here, the best set first. */
  readonly routes: readonly (readonly Edit[])[];
  /** The names of the options taken. */
  readonly tags: readonly string[];
  /** The user's steps, seen from here. */
  readonly overlay: Overlay | undefined;
  readonly parent: Spot | undefined;
  /** Sorts spots into the schema's order. */
  readonly order: readonly number[];
  readonly role: 'required' | 'optional' | 'option';
  /** For an option that deserves a case of its own. */
  readonly name?: string;
}

/** What a case asks of the value at a spot. */
export type Wish = { readonly value: unknown } | { readonly node: Node } | 'absent';

export function ownShape(spot: Spot): Shape {
  return resolve(spot.focus).shape;
}

export function wholeShape(spot: Spot): Shape {
  return spot.site.resolved.shape;
}

/** Whether the author meant this type here, or at least gave rules for it. */
export function concerns(spot: Spot, type: TypeName): boolean {
  const own = ownShape(spot);
  const isMeant = (own.preferred & Type[type]) !== 0 || own[type as keyof Shape] !== undefined;
  return isMeant && !own.values && (wholeShape(spot).types & Type[type]) !== 0;
}

/** Whether the JSON Schema at this spot has the keyword, where the tree holds two keywords alike. */
export function spells(spot: Spot, keyword: string): boolean {
  return resolve(spot.focus).notes.some(({ keywords }) => keywords?.[keyword] !== undefined);
}

export function isUndefined(spot: Spot): boolean {
  return wholeShape(spot).types === Type.undefined;
}

/** A spot for a schema that applies to no part of the input as it stands: a key's, or the far side of a pipe. */
export function detached(spot: Spot, node: Node): Spot {
  return { ...spot, site: spot.site.branch(node), focus: node, overlay: undefined, role: 'option' };
}
