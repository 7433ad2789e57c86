import { DeadEnd } from '../errors/dead-end.js';
import { candidatePool } from '../generators/candidate-pool.js';
import type { Random } from '../generators/random.js';
import { likelyTypes, membersAt } from '../schema/navigate.js';
import type { Node } from '../schema/tree.js';
import type { Verdict } from '../schema/validator.js';
import { clone } from '../values/clone.js';
import { EACH } from '../values/path.js';
import { isPlainObject, pathsIn, valueAt, withValueAt } from '../values/records.js';
import { Run } from './run.js';
import { Scope } from './scope.js';

const DRAWS = 6;
const ROUNDS = 60;
const FILLERS = 0xf111e;

/**
 * A Standard Schema gives no output while a required field is missing. So each ignored field is filled for the parse
 * alone, and taken out of the output again. Where no filler passes, the verdict stays as it is.
 */
export function completeParse(input: unknown, verdict: Verdict, run: Run): Verdict {
  if (verdict.kind !== 'valid' || !verdict.isPartial) return verdict;
  const gaps = gapsIn(input, run);
  for (let round = 0; round < ROUNDS && gaps.length > 0; round++) {
    const filled = gaps.reduce((whole, { path, filler }) => withValueAt(whole, path, filler), clone(input));
    const full = run.verdictOn(run.plan.source.validator, filled, []);
    if (full.kind === 'valid') {
      const present = gaps.filter(({ path }) => isPlainObject(valueAt(full.output, path.slice(0, -1))));
      const output = present.reduce((whole, { path }) => withValueAt(whole, path, undefined), full.output);
      return { kind: 'valid', output };
    }
    const issues = full.kind === 'invalid' ? full.issues : [];
    const blamed = gaps.filter((gap) => issues.some(({ path }) => gap.path.every((key, at) => key === path[at])));
    for (const gap of blamed.length > 0 ? blamed : gaps) gap.filler = gap.others.next().value ?? gap.filler;
  }
  return verdict;
}

interface Gap {
  readonly path: readonly string[];
  filler: unknown;
  readonly others: Iterator<unknown>;
}

function gapsIn(input: unknown, run: Run): Gap[] {
  return run.waived.flatMap((waived) => {
    const key = waived.at(-1);
    if (key === undefined || key === EACH) return [];
    const nodes = waived.reduce(
      (owners: Node[], segment) => owners.flatMap((owner) => membersAt(owner, segment)),
      [run.plan.source.tree],
    );
    return pathsIn(input, waived.slice(0, -1)).flatMap((path, at) => {
      const owner = valueAt(input, path);
      if (!isPlainObject(owner) || valueAt(owner, [key]) !== undefined) return [];
      const others = fillers(nodes, Object.values(owner), run.place.random.at(FILLERS).at(at), run);
      return { path: [...path, key], filler: others.next().value as unknown, others };
    });
  });
}

function* fillers(nodes: readonly Node[], siblings: readonly unknown[], random: Random, run: Run): Generator<unknown> {
  const { plan, place } = run;
  for (let draw = 0; draw < DRAWS; draw++) {
    for (const node of nodes) {
      try {
        yield plan.root.branch(node, []).make(random.at(draw), Scope.atRoot(new Run(plan, place)), undefined);
      } catch (error) {
        if (!(error instanceof DeadEnd)) throw error;
      }
    }
  }
  // A check may ask for a copy of another field, as of a password.
  yield* clone(siblings);
  for (const node of nodes) yield* candidatePool(likelyTypes(node), random, plan.settings.now);
}
