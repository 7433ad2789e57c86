import type { EditTree } from '../../plan/steps/edit-tree.js';
import type { Site } from '../../plan/core/site.js';
import type { Edit } from '../../plan/steps/step.js';
import { resolve } from '../../schema/algebra/resolve.js';
import { Type, type Node, type Shape, type TypeName } from '../../schema/tree/tree.js';

/** A place in the input, within the options taken on the way to it. */
export interface CaseTarget {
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
  readonly editTree: EditTree | undefined;
  readonly parent: CaseTarget | undefined;
  /** Sorts spots into the schema's order. */
  readonly order: readonly number[];
  readonly role: 'required' | 'optional' | 'option';
  /** For an option that deserves a case of its own. */
  readonly name?: string;
}

/** What a case asks of the value at a spot. */
export type ValueRequest = { readonly value: unknown } | { readonly node: Node } | 'absent';

export function ownShape(caseTarget: CaseTarget): Shape {
  return resolve(caseTarget.focus).shape;
}

export function wholeShape(caseTarget: CaseTarget): Shape {
  return caseTarget.site.resolved.shape;
}

/** Whether the author meant this type here, or at least gave rules for it. */
export function describesType(caseTarget: CaseTarget, type: TypeName): boolean {
  const own = ownShape(caseTarget);
  const isMeant = (own.preferred & Type[type]) !== 0 || own[type as keyof Shape] !== undefined;
  return isMeant && !own.values && (wholeShape(caseTarget).types & Type[type]) !== 0;
}

/** Whether the JSON Schema at this spot has the keyword, where the tree holds two keywords alike. */
export function hasKeyword(caseTarget: CaseTarget, keyword: string): boolean {
  return resolve(caseTarget.focus).annotations.some(({ keywords }) => keywords?.[keyword] !== undefined);
}

export function isUndefined(caseTarget: CaseTarget): boolean {
  return wholeShape(caseTarget).types === Type.undefined;
}

/** A spot for a schema that applies to no part of the input as it stands: a key's, or the far side of a pipe. */
export function detached(caseTarget: CaseTarget, node: Node): CaseTarget {
  return { ...caseTarget, site: caseTarget.site.branch(node), focus: node, editTree: undefined, role: 'option' };
}
