import { ANY, ANY_NUMBER } from '../schema/nodes.js';
import { bigintFault, numberFault } from '../schema/number-rules.js';
import type { NumberRules } from '../schema/tree.js';
import { boundsOf } from './bounds.js';
import { replacing, type Breach } from './breach.js';
import { nearestFitting, tidy } from './neighbours.js';
import { concerns, ownShape, wholeShape, type Spot } from './spot.js';

/** One past each bound of a number, bigint or date. Starting at the bound, the rest of the item suits that value. */
export function boundBreaches(spot: Spot): Breach[] {
  return boundsOf(spot).map(({ keyword, limit, side, inside, outside }) => {
    const relation = /exclusive/i.test(keyword) ? 'at' : side === 'min' ? 'below' : 'above';
    const starts = [...inside.map((value) => ({ value })), { node: ANY }];
    return { ...replacing(`${relation} ${keyword} ${limit}`, keyword, () => outside), starts };
  });
}

export function stepBreaches(spot: Spot): Breach[] {
  const own = concerns(spot, 'number') ? ownShape(spot).number : undefined;
  const whole = wholeShape(spot).number ?? ANY_NUMBER;
  const without = (steps: readonly number[], step: number): number[] => steps.filter((other) => other !== step);
  const offStep =
    (step: number, others: Partial<NumberRules>): Breach['candidates'] =>
    (held) => {
      const rules = { ...whole, ...others, notMultiplesOf: [...whole.notMultiplesOf, step] };
      return between(rules, step, typeof held === 'number' ? held : 0).map((value) => ({ value }));
    };
  return [
    ...(own?.integer ? [{ label: 'not an integer', keyword: 'type', candidates: offStep(1, { integer: false }) }] : []),
    ...(own?.multiplesOf ?? []).map((step) => ({
      label: `not a multiple of ${step}`,
      keyword: 'multipleOf',
      candidates: offStep(step, { multiplesOf: without(whole.multiplesOf, step) }),
    })),
    ...(own?.notMultiplesOf ?? []).map((step) => {
      const rules = {
        ...whole,
        multiplesOf: [...whole.multiplesOf, step],
        notMultiplesOf: without(whole.notMultiplesOf, step),
      };
      return replacing(`a multiple of ${step}`, 'not', () =>
        around(rules, Math.min(Math.max(0, rules.min), rules.max)),
      );
    }),
    ...bigintBreaches(spot),
  ];
}

function around(rules: NumberRules, start: number): number[] {
  return [nearestFitting(rules, start, 1), nearestFitting(rules, start, -1)].filter((value) => value !== undefined);
}

/** Numbers off the step: those that fit all else, and then one that at least keeps to the range. */
function between(rules: NumberRules, step: number, held: number): number[] {
  const near = [step / 2, -step / 2, step / 10, -step / 10].map((offset) => tidy(held + offset));
  const hasOtherSteps = rules.integer || rules.multiplesOf.length > 0;
  return [
    ...near.filter((value) => !numberFault(rules, value)),
    ...(hasOtherSteps ? around(rules, held) : []),
    ...near.filter((value) => !numberFault({ ...rules, integer: false, multiplesOf: [] }, value)),
    ...near.slice(0, 1),
  ];
}

function bigintBreaches(spot: Spot): Breach[] {
  const { multipleOf } = (concerns(spot, 'bigint') && ownShape(spot).bigint) || {};
  const range = { ...wholeShape(spot).bigint, multipleOf: undefined };
  if (!multipleOf) return [];
  const candidates: Breach['candidates'] = (held) =>
    (typeof held === 'bigint' ? [held + multipleOf / 2n, held - 1n, held + 1n] : [])
      .filter((value) => !bigintFault(range, value))
      .map((value) => ({ value }));
  return [{ label: `not a multiple of ${multipleOf}n`, keyword: 'multipleOf', candidates }];
}
