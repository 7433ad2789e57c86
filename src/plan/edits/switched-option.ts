import { EACH } from '../../values/path.js';
import { getField, isObject, isPlainObject, pathsIn } from '../../values/records.js';
import type { Plan } from '../core/plan.js';
import { foreignTo } from '../steps/discriminators.js';
import type { EditTree } from '../steps/edit-tree.js';
import { nodesBelow } from '../steps/restored-inputs.js';
import type { Edit } from '../steps/step.js';

/**
 * If a later step gives an assigned object another discriminator, returns a generated object of that option, with the
 * assigned fields that still apply. Any other object is returned as it is.
 */
export function inPickedOption(value: object, editTree: EditTree, plan: Plan, generate: () => unknown): object {
  if (!isPlainObject(value)) return value;
  for (const key of editTree.keys) {
    const tag = editTree.child(key)?.assignment;
    if (tag?.kind !== 'set' || isObject(tag.value) || tag.value === getField(value, key)) continue;
    if (nodesBelow([plan.schema.tree], editTree.path).length === 0) continue;
    const isForeign = foreignTo(plan.nodesAt(editTree.path), key, tag.value);
    if (!isForeign?.([key], { value: getField(value, key) })) continue;
    const kept = Object.entries(value).filter(([name, member]) => !isForeign([name], { value: member }));
    return { ...(generate() as object | undefined), ...Object.fromEntries(kept) };
  }
  return value;
}

/** Requires each element of an assigned value that a later wildcard reaches into, so that each has a generated twin. */
export function elementsReached(value: unknown, { deeper, path }: EditTree): Edit[] {
  return deeper.flatMap((edit) => {
    const below = edit.path.slice(path.length, -1);
    if (edit.kind !== 'set' || !below.includes(EACH)) return [];
    return pathsIn(value, below).map((found): Edit => ({ kind: 'require', path: [...path, ...found] }));
  });
}
