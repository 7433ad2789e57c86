import { memoize } from '../../values/memoize.js';
import type { Run } from '../core/run.js';
import type { EditTree } from '../steps/edit-tree.js';
import type { KnownValue } from '../steps/given-value.js';
import { movedBelow, type Edit } from '../steps/step.js';

/** The value that is given at this path, computed now if need be. A preview gets only values that are already known. */
export function knownAt(editTree: EditTree, run: Run): KnownValue | undefined {
  const { assignment } = editTree;
  if (assignment?.kind === 'set') return assignment;
  if (assignment?.kind === 'inherit') return run.host?.knownAt(editTree.path);
  const isComputed = assignment?.kind === 'compute' || assignment?.kind === 'draw';
  return isComputed ? run.computations?.knownAt(editTree, run) : undefined;
}

/** The tree as it would be if a computed value had been assigned directly. A builder then takes the later edits. */
export function resolved(editTree: EditTree, run: Run): EditTree {
  const known = knownAt(editTree, run);
  return known && (known.edits || editTree.resize) ? treesOf(known)(editTree) : editTree;
}

// A nested record is made again only for another tree, so the same value must give the same one.
const treesOf = memoize(({ value, edits }: KnownValue) =>
  memoize((editTree: EditTree): EditTree => {
    const own: readonly Edit[] = edits ?? [{ kind: 'set', path: [], value }];
    return editTree.startingWith(own.map((edit) => movedBelow(editTree.assignment?.path ?? editTree.path, edit)));
  }),
);
