import { intersect } from '../../schema/algebra/intersect.js';
import { membersAt } from '../../schema/algebra/navigate.js';
import { ANY, ANY_ARRAY, ANY_OBJECT, literals, NEVER } from '../../schema/tree/nodes.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { isIndex } from '../../values/path.js';
import type { Run } from '../core/run.js';
import type { Site } from '../core/site.js';
import type { EditTree } from '../steps/edit-tree.js';
import { isRaw } from '../steps/raw.js';
import { nodesBelow } from '../steps/restored-inputs.js';
import { knownAt, resolved } from './known-values.js';
import { trialValue } from './nested-value.js';
import { outerEditsOf } from './outer-edits.js';
import { asInput } from './raw-value.js';

const FARTHEST_DEMANDED_INDEX = 1000;

/**
 * Turns the edits below `site` into schemas that help to pick an option. The strictest comes first, and the last allows
 * anything.
 */
export function demandsAt(site: Site, editTree: EditTree, run: Run): Node[] {
  const demand = demandBelow(editTree, run);
  const own = site.resolved.shape.object;
  // An option in which an ignored field may be absent is better than one that requires the field.
  const avoided = editTree.keys.filter(
    (key) => editTree.child(key)?.ignore && own?.properties.has(key) && !own.required.has(key),
  );
  const avoiding: Node = { ...ANY, object: { ...ANY_OBJECT, properties: new Map(avoided.map((key) => [key, NEVER])) } };
  return [...(avoided.length > 0 ? [intersect(demand, avoiding)] : []), ...(demand === ANY ? [] : [demand]), ANY];
}

/** The schemas that the edits impose on the first elements of an array. */
export function elementDemands(editTree: EditTree | undefined, run: Run): readonly Node[] {
  const demand = editTree && demandBelow(editTree, run);
  return (demand?.kind === 'shape' && demand.array?.prefix) || [];
}

/** Whether `node` declares every path that the edits set. */
export function declares(node: Node, editTree: EditTree): boolean {
  return editTree.keys.every((key) => {
    const child = editTree.child(key);
    return (
      !child?.isDemanded ||
      membersAt(node, key).some((member) => child.assignment !== undefined || declares(member, child))
    );
  });
}

function demandOf(given: EditTree, run: Run): Node {
  const editTree = resolved(given, run);
  if (!editTree.assignment)
    return (editTree.narrowings ?? []).map(({ node }) => node).reduce(intersect, demandBelow(editTree, run));
  const values = valuesGiven(editTree, run);
  return values.length > 0 ? { ...literals(values), assigned: true } : ANY;
}

/** The value that the input will hold, in a list that is empty where that is not known. */
function valuesGiven(editTree: EditTree, run: Run): unknown[] {
  const { assignment, path } = editTree;
  if (assignment?.kind === 'nest') {
    const { leftover } = outerEditsOf(editTree)(assignment.builder)(run.plan);
    return leftover ? [] : [trialValue(assignment.builder, editTree, run)];
  }
  const known = editTree.deeper.length === 0 ? knownAt(editTree, run) : undefined;
  if (!known) return [];
  const { value } = known;
  return isRaw(value) ? asInput(value, nodesBelow([run.plan.schema.tree], path), path, run.plan) : [value];
}

function demandBelow(editTree: EditTree, run: Run): Node {
  const properties = new Map<string, Node>();
  for (const key of editTree.keys) {
    const child = editTree.child(key);
    if (child?.isDemanded) properties.set(key, demandOf(child, run));
  }
  if (properties.size === 0 && !editTree.demandsElements) return ANY;
  const keys = [...properties.keys()];
  const length = Math.min(FARTHEST_DEMANDED_INDEX, Math.max(0, ...keys.filter(isIndex).map((key) => Number(key) + 1)));
  return {
    kind: 'shape',
    types: keys.every(isIndex) ? Type.object | Type.array : Type.object,
    preferred: 0,
    object: { ...ANY_OBJECT, properties, required: new Set(keys) },
    array: {
      ...ANY_ARRAY,
      length: { min: length, max: Infinity },
      prefix: Array.from({ length }, (_, at) => properties.get(String(at)) ?? ANY),
    },
  };
}
