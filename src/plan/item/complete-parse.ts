import { candidatePool } from '../../generators/candidate-pool.js';
import type { Random } from '../../generators/random.js';
import { likelyTypes } from '../../schema/algebra/navigate.js';
import type { Verdict } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { EACH, type Path } from '../../values/path.js';
import { isPlainObject, pathsIn, valueAt, withValueAt } from '../../values/records.js';
import type { Run } from '../core/run.js';
import { STAND_INS } from '../options/search-limits.js';
import { plainDraws, schemasAt } from './plain-draws.js';

const FILLERS = 0xf111e;

/**
 * A Standard Schema gives no output while a required field is missing. So each ignored field is filled for the parse
 * alone, and taken out of the output again. Where no filler passes, the verdict stays as it is.
 */
export function completeParse(input: unknown, verdict: Verdict, run: Run): Verdict {
  return verdict.kind === 'valid' && verdict.isPartial ? (parseFilled(input, run) ?? verdict) : verdict;
}

function parseFilled(input: unknown, run: Run): Verdict | undefined {
  const gaps = gapsIn(input, run);
  for (let round = 0; round < STAND_INS.rounds && gaps.length > 0; round++) {
    const filled = gaps.reduce((whole, { path, filler }) => withValueAt(whole, path, filler), clone(input));
    const full = run.verdictOn(run.plan.schema.validator, filled, []);
    if (full.kind === 'valid') {
      const present = gaps.filter(({ path }) => isPlainObject(valueAt(full.output, path.slice(0, -1))));
      const output = present.reduce((whole, { path }) => withValueAt(whole, path, undefined), full.output);
      return { kind: 'valid', output };
    }
    const issues = full.kind === 'invalid' ? full.issues : [];
    const blamed = gaps.filter((gap) => issues.some(({ path }) => gap.path.every((key, at) => key === path[at])));
    for (const gap of blamed.length > 0 ? blamed : gaps) gap.filler = gap.others.next().value ?? gap.filler;
  }
  return undefined;
}

interface Gap {
  readonly path: readonly string[];
  filler: unknown;
  readonly others: Iterator<unknown>;
}

function gapsIn(input: unknown, run: Run): Gap[] {
  return run.findings.waived.flatMap((waived) => {
    const key = waived.at(-1);
    if (key === undefined || key === EACH) return [];
    return pathsIn(input, waived.slice(0, -1)).flatMap((path, at) => {
      const owner = valueAt(input, path);
      if (!isPlainObject(owner) || valueAt(owner, [key]) !== undefined) return [];
      const others = fillers(waived, Object.values(owner), run.itemAddress.random.at(FILLERS).at(at), run);
      return { path: [...path, key], filler: others.next().value as unknown, others };
    });
  });
}

function* fillers(path: Path, siblings: readonly unknown[], random: Random, run: Run): Generator<unknown> {
  const { plan } = run;
  yield* plainDraws(path, STAND_INS.draws, random, run);
  // A refinement may need a copy of another field, as a password confirmation does.
  yield* clone(siblings);
  for (const node of schemasAt(plan, path)) yield* candidatePool(likelyTypes(node), random, plan.settings.now);
}
