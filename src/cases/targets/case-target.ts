import type { EditTree } from '../../plan/steps/edit-tree.js';
import type { Site } from '../../plan/core/site.js';
import type { Edit } from '../../plan/steps/step.js';
import { resolve } from '../../schema/algebra/resolve.js';
import { Type, type Node, type Shape, type TypeName } from '../../schema/tree/tree.js';

/** A position in the input to make cases for, together with the union options chosen on the way to it. */
export interface CaseTarget {
  readonly path: readonly string[];
  /** The plan's site, whose schema has every constraint that applies here. */
  readonly site: Site;
  /**
   * The part of the site's schema that this target makes cases for. For a union option, it is only what the option
   * adds.
   */
  readonly focus: Node;
  /** Alternative lists of edits that make an item contain this target, best first. */
  readonly routes: readonly (readonly Edit[])[];
  /** The names of the options chosen on the way, for the case's label. */
  readonly tags: readonly string[];
  /** The user's edits at and below this position. */
  readonly editTree: EditTree | undefined;
  readonly parent: CaseTarget | undefined;
  /** A sort key that puts targets in the schema's order. */
  readonly order: readonly number[];
  readonly role: 'required' | 'optional' | 'option';
  /** The label of the case that selects this option. It is absent if the option needs no such case. */
  readonly name?: string;
}

/** What a case asks for at a target: an exact value, any value that fits a schema, or no value. */
export type ValueRequest = { readonly value: unknown } | { readonly node: Node } | 'absent';

export function ownShape(caseTarget: CaseTarget): Shape {
  return resolve(caseTarget.focus).shape;
}

export function wholeShape(caseTarget: CaseTarget): Shape {
  return caseTarget.site.resolved.shape;
}

/** Whether the target's own schema names this type or has rules for it, as opposed to merely allowing it. */
export function describesType(caseTarget: CaseTarget, type: TypeName): boolean {
  const own = ownShape(caseTarget);
  const isMeant = (own.preferred & Type[type]) !== 0 || own[type as keyof Shape] !== undefined;
  return isMeant && !own.values && (wholeShape(caseTarget).types & Type[type]) !== 0;
}

/**
 * Whether the original JSON Schema has the keyword. Cases need this to name a keyword that the tree merges with
 * another.
 */
export function hasKeyword(caseTarget: CaseTarget, keyword: string): boolean {
  return resolve(caseTarget.focus).annotations.some(({ keywords }) => keywords?.[keyword] !== undefined);
}

export function isUndefined(caseTarget: CaseTarget): boolean {
  return wholeShape(caseTarget).types === Type.undefined;
}

/**
 * A target for a schema that describes no value of the input itself, such as that of an object's keys or of a pipe's
 * output.
 */
export function detached(caseTarget: CaseTarget, node: Node): CaseTarget {
  return { ...caseTarget, site: caseTarget.site.branch(node), focus: node, editTree: undefined, role: 'option' };
}
