import { ANY, ANY_NUMBER } from '../../schema/tree/nodes.js';
import { bigintFault, numberFault } from '../../schema/check/number-rules.js';
import type { NumberRules } from '../../schema/tree/tree.js';
import { boundsOf } from '../constraints/bounds.js';
import { replacing, type Mutation } from './mutation.js';
import { nearestFitting, tidy } from '../constraints/neighbours.js';
import { describesType, ownShape, wholeShape, type CaseTarget } from '../targets/case-target.js';

/**
 * Mutations to just past each bound of a number, bigint or date. Each starts from an item at that bound, so that the
 * other fields suit the value.
 */
export function boundMutations(caseTarget: CaseTarget): Mutation[] {
  return boundsOf(caseTarget).map(({ keyword, limit, side, inside, outside }) => {
    const relation = /exclusive/i.test(keyword) ? 'at' : side === 'min' ? 'below' : 'above';
    const starts = [...inside.map((value) => ({ value })), { node: ANY }];
    return { ...replacing(`${relation} ${keyword} ${limit}`, keyword, () => outside), starts };
  });
}

export function stepMutations(caseTarget: CaseTarget): Mutation[] {
  const own = describesType(caseTarget, 'number') ? ownShape(caseTarget).number : undefined;
  const whole = wholeShape(caseTarget).number ?? ANY_NUMBER;
  const without = (steps: readonly number[], step: number): number[] => steps.filter((other) => other !== step);
  const offStep =
    (step: number, others: Partial<NumberRules>): Mutation['candidates'] =>
    (current) => {
      const rules = { ...whole, ...others, notMultiplesOf: [...whole.notMultiplesOf, step] };
      return between(rules, step, typeof current === 'number' ? current : 0).map((value) => ({ value }));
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
    ...bigintMutations(caseTarget),
  ];
}

function around(rules: NumberRules, start: number): number[] {
  return [nearestFitting(rules, start, 1), nearestFitting(rules, start, -1)].filter((value) => value !== undefined);
}

/**
 * Numbers that are not multiples of `step`, best first: those that meet all other rules, then those that are at least
 * in range.
 */
function between(rules: NumberRules, step: number, current: number): number[] {
  const near = [step / 2, -step / 2, step / 10, -step / 10].map((offset) => tidy(current + offset));
  const hasOtherSteps = rules.integer || rules.multiplesOf.length > 0;
  return [
    ...near.filter((value) => !numberFault(rules, value)),
    ...(hasOtherSteps ? around(rules, current) : []),
    ...near.filter((value) => !numberFault({ ...rules, integer: false, multiplesOf: [] }, value)),
    ...near.slice(0, 1),
  ];
}

function bigintMutations(caseTarget: CaseTarget): Mutation[] {
  const { multipleOf } = (describesType(caseTarget, 'bigint') && ownShape(caseTarget).bigint) || {};
  const range = { ...wholeShape(caseTarget).bigint, multipleOf: undefined };
  if (!multipleOf) return [];
  const candidates: Mutation['candidates'] = (current) =>
    (typeof current === 'bigint' ? [current + multipleOf / 2n, current - 1n, current + 1n] : [])
      .filter((value) => !bigintFault(range, value))
      .map((value) => ({ value }));
  return [{ label: `not a multiple of ${multipleOf}n`, keyword: 'multipleOf', candidates }];
}
