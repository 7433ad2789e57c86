import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import { membersAt } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Path } from '../../values/path.js';
import type { Plan } from '../core/plan.js';
import { Run } from '../core/run.js';
import { Scope } from '../core/scope.js';

/** Every schema that the path can have, which may be none. */
export function schemasAt(plan: Plan, path: Path): Node[] {
  return path.reduce(
    (owners: Node[], segment) => owners.flatMap((owner) => membersAt(owner, segment)),
    [plan.schema.tree],
  );
}

/** Yields values for one path of the item, each made in a separate run without edits or that path's rules. */
export function* plainDraws(path: Path, count: number, random: Random, { plan, itemAddress }: Run): Generator<unknown> {
  const sites = schemasAt(plan, path).map((node) => plan.root.branch(node, []));
  for (let draw = 0; draw < count; draw++) {
    for (const site of sites) {
      try {
        yield site.make(random.at(draw), Scope.atRoot(new Run(plan, itemAddress)), undefined);
      } catch (error) {
        if (!(error instanceof DeadEnd)) throw error;
      }
    }
  }
}
