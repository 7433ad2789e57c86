import { FakeError } from '../../errors/fake-error.js';
import { withinDepth } from '../core/callback-depth.js';
import type { Maker, Site } from '../core/site.js';
import { givenValue } from '../edits/assigned.js';
import { patch } from '../edits/patch.js';
import type { PreparedRule } from '../inspect/site-rules.js';
import { EditTree } from '../steps/edit-tree.js';
import { knownFrom } from '../steps/given-value.js';
import { movedBelow } from '../steps/step.js';

/**
 * Compiles one of the user's rules for `site`. Its value is placed as an assigned one is, and `plain` generates what
 * that needs besides.
 */
export function compileUserRule(site: Site, { produce, rule }: PreparedRule, plain: Maker): Maker {
  const isStrict = rule.effect.kind === 'value' && rule.effect.strict;
  const endless = (): FakeError => {
    const problem = `${rule.name} builds a value that the same rule matches, without end; narrow it, as with "owner"`;
    return new FakeError('CYCLE', problem, { path: site.path });
  };
  const make: Maker = (usual, scope, editTree) => {
    const { value, edits } = knownFrom(produce(usual, scope), site.path, site.plan.schema, rule.name);
    if (value !== undefined || edits) scope.run.findings.noteRuled(site.path);
    if (!edits) return editTree ? patch(value, editTree, scope.run, () => plain(usual, scope, editTree)) : value;
    // A suggestion that does not fit is tried again with the same source, and a builder must then give another record.
    const random = isStrict ? usual : usual.at(usual.bits());
    const own = edits.map((edit) => movedBelow(site.path, edit));
    const given = editTree?.startingWith(own) ?? new EditTree(own, site.pathIn(scope));
    return givenValue({ site, random, scope }, given, (twin) => plain(random, scope, twin));
  };
  return (random, scope, editTree) => withinDepth(() => make(random, scope, editTree), endless);
}
