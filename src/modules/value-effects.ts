import { Loan } from '../errors/loan.js';
import type { Effect, Producer } from '../plan/options/rule.js';
import { isUncalledMock } from '../plan/steps/mocks.js';
import { originOf } from '../plan/steps/origins.js';
import { clone } from '../values/clone.js';
import { show } from '../values/show.js';
import { invalidModule } from './module.js';
import { compileContext } from './rule-context.js';

/** A constant, a builder, or a callback that gives either. */
export function valueEffect(source: unknown, strict: boolean, keyword: string | undefined): Effect {
  if (typeof source !== 'function') {
    const constant = cloneUnlessBuilt(source);
    return always(() => constant, strict);
  }
  return {
    kind: 'value',
    strict,
    prepare(field, tools) {
      if (isUncalledMock(source, field.fits(source))) return { produce: () => source };
      const contextOf = compileContext(field, tools, keyword);
      const produce: Producer = (random, around) => {
        const loan = new Loan();
        try {
          const value = cloneUnlessBuilt(source(contextOf(random, around, loan)));
          loan.endWith(value, "a rule's function", field.path);
          return value;
        } finally {
          loan.end();
        }
      };
      return { produce };
    },
  };
}

export function pickEffect(values: unknown, rule: string): Effect {
  const list = listOf(values, `${rule}: pick()`);
  return always((random) => random.pick(list));
}

export function cycleEffect(values: unknown, rule: string): Effect {
  const list = listOf(values, `${rule}: cycle()`);
  return always((_, around) => list[around.ordinal % list.length]);
}

export function weightedEffect(choices: unknown, rule: string): Effect {
  let total = 0;
  const shares = listOf(choices, `${rule}: weighted()`).map((choice) => {
    if (!Array.isArray(choice) || choice.length !== 2 || !Number.isFinite(choice[1]) || choice[1] < 0) {
      throw invalidModule(`${rule}: weighted() takes [value, weight] pairs with weights from 0, not ${show(choice)}`);
    }
    return { value: choice[0] as unknown, end: (total += choice[1] as number) };
  });
  if (total === 0 || total === Infinity) throw invalidModule(`${rule}: the weights must have a finite sum above 0`);
  return always((random) => {
    const point = random.fraction() * total;
    return shares.find(({ end }) => point < end || end === total)?.value;
  });
}

/** A built value is known by its identity, which a copy would lose. */
function cloneUnlessBuilt(value: unknown): unknown {
  return clone(value, (part) => originOf(part) !== undefined);
}

function always(produce: Producer, strict = true): Effect {
  return { kind: 'value', strict, prepare: () => ({ produce }) };
}

function listOf(values: unknown, caller: string): readonly unknown[] {
  if (Array.isArray(values) && values.length > 0) return values.map(cloneUnlessBuilt);
  throw invalidModule(`${caller} takes a list of at least one value, not ${show(values)}`);
}
