import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { EACH, isIndex, startsWith, type Path } from '../../values/path.js';
import { valueAt } from '../../values/records.js';
import type { Plan } from '../core/plan.js';
import { EditTree, isComputed } from '../steps/edit-tree.js';
import { isRaw } from '../steps/raw.js';
import { nodesBelow } from '../steps/restored-inputs.js';
import type { Edit, NestedBuilder } from '../steps/step.js';

/** The edits that come after a builder was assigned, and that concern its value. */
export interface OuterEdits {
  /** Those that join the builder's own steps. */
  readonly inward: EditTree;
  /** Those that are applied to its finished value, since its schema cannot take them or they replace a whole record. */
  readonly leftover: EditTree | undefined;
}

export const outerEditsOf = memoize((editTree: EditTree) =>
  memoize((builder: NestedBuilder) => memoize((outer: Plan) => split(editTree, builder, outer))),
);

function split({ deeper, path, resize }: EditTree, builder: NestedBuilder, outer: Plan): OuterEdits {
  const depth = path.length + (builder.count === undefined ? 0 : 1);

  function isInward(edit: Edit): boolean {
    const index = depth > path.length ? edit.path[path.length] : EACH;
    if (index !== EACH && !isIndex(index ?? '')) return false;
    if (edit.path.length === depth) return edit.kind === 'require' || edit.kind === 'vary';
    const nodes = nodesBelow([builder.plan.schema.tree], edit.path.slice(depth));
    if (nodes.length === 0) return false;
    if (edit.kind !== 'set' || isRaw(edit.value)) return true;
    const takes = (node: Node): boolean => fits(node, edit.value);
    return nodes.some(takes) || !nodesBelow([outer.schema.tree], edit.path).some(takes);
  }

  // An edit after the first leftover one is applied again, since it may override that one.
  const first = deeper.findIndex((edit) => !isInward(edit));
  return {
    inward: new EditTree([...(resize ? [resize] : []), ...deeper.filter(isInward)], path),
    leftover: first < 0 ? undefined : new EditTree(deeper.slice(first), path),
  };
}

/** The edits within one record, as steps of the builder that makes it. */
export const stepsWithin = memoize(({ deeper, path: place, resize }: EditTree): readonly Edit[] =>
  [...(resize ? [resize] : []), ...deeper].map((edit): Edit => {
    const within = (path: Path): Path => path.slice(place.length);
    const moved = {
      path: within(edit.path),
      ...(edit.continues && { continues: true }),
      ...(edit.except && { except: edit.except.filter((path) => startsWith(path, place)).map(within) }),
    };
    // The outer item computes its own values, since their `self` and `sequence` are its own.
    if (isComputed(edit)) return { kind: 'inherit', ...moved };
    if (edit.kind === 'ignore')
      return { kind: 'ignore', ...moved, keptIn: valueAt(edit.keptIn, place) as object | undefined };
    return { ...edit, ...moved };
  }),
);
