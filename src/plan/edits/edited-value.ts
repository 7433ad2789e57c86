import type { Random } from '../../generators/random.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import type { EditTree } from '../steps/edit-tree.js';
import { makeAssigned } from './assigned.js';
import { narrowedSite } from './narrowing.js';
import { makeRaw } from './raw-value.js';

/** Makes the value of a site that the chain's edits reach: the assigned value, or else one generated to suit them. */
export function makeEdited(site: Site, usual: Random, scope: Scope, editTree: EditTree): unknown {
  const random = editTree.vary?.vary(usual) ?? usual;
  scope.run.noteEditAt(site.path.length);
  if (editTree.assignment) return makeAssigned(site, random, scope, editTree);
  if (editTree.standIn)
    return makeRaw(editTree.standIn.raw, site, scope, editTree, () => site.make(random, scope, undefined));
  const narrowed = editTree.narrowings ? narrowedSite(site, editTree.narrowings) : site;
  return narrowed.compiled.make(
    random,
    scope,
    editTree.deeper.length > 0 || editTree.resize ? editTree.narrowed : undefined,
  );
}
