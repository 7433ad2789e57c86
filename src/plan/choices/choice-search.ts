import type { Random } from '../../generators/random.js';
import type { Choice } from '../../schema/algebra/choice.js';
import { ConstraintStack, type Change } from '../../schema/algebra/constraint-stack.js';
import { likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { resolve } from '../../schema/algebra/resolve.js';
import type { Node, Shape } from '../../schema/tree/tree.js';
import type { Run } from '../core/run.js';
import { optionHeight } from '../inspect/overrun.js';
import { CHOICES, STEP_COSTS } from '../options/search-limits.js';

export interface SearchOrder {
  readonly random: Random;
  /** Whether to prefer the options with the smallest values. */
  readonly isMinimal: boolean;
  /** Whether to ignore the preferred order of options, which earlier attempts followed without success. */
  readonly ignoresPreferences: boolean;
  /** Whether an option of a union declares the assigned paths. */
  readonly suits: (option: Node) => boolean;
}

/** The index of the option picked for each choice. It is undefined for a negation that already holds. */
export type Picks = Map<Choice, number | undefined>;

/** A linked list of the choices that are still to be made. */
interface Agenda {
  readonly choice: Choice;
  readonly rest: Agenda | undefined;
}

/**
 * Picks by backtracking an option for each choice, and for the choices within those, so that no two contradict each
 * other. Returns `'impossible'` if no combination exists, or the choice that it was stuck on if it ran out of
 * backtracks.
 */
export function searchChoices(
  given: readonly Shape[],
  choices: readonly Choice[],
  order: SearchOrder,
  run: Run,
): Picks | Choice | 'impossible' {
  const constraints = new ConstraintStack();
  for (const shape of given) run.budget.spend(breadthOf(shape));
  if (!given.every((shape) => constraints.add(shape))) return 'impossible';
  const picks: Picks = new Map();
  const open: { agenda: Agenda; options: Iterator<number | undefined> }[] = [];
  let agenda = prepend(choices, undefined);
  let backtracksLeft = CHOICES.backtracks + CHOICES.backtracksPerChoice * choices.length;
  while (agenda) {
    if (picks.has(agenda.choice)) {
      agenda = agenda.rest;
      continue;
    }
    const stuckOn = agenda.choice;
    open.push({ agenda, options: optionsOf(agenda.choice, constraints, order, run) });
    for (;;) {
      const top = open.at(-1);
      if (!top) return 'impossible';
      const { choice, rest } = top.agenda;
      const next = top.options.next();
      if (!next.done) {
        picks.set(choice, next.value);
        agenda = next.value === undefined ? rest : prepend(resolve(choice.options[next.value] as Node).choices, rest);
        break;
      }
      picks.delete(choice);
      open.pop();
      if (--backtracksLeft < 0) return stuckOn;
    }
  }
  return picks;
}

/** Estimates the work of adding a shape to the constraint stack. */
function breadthOf({ object, values }: Shape): number {
  return (object ? object.properties.size + object.required.size : 0) + ((values?.length ?? 0) >> 3);
}

function prepend(choices: readonly Choice[], rest: Agenda | undefined): Agenda | undefined {
  return choices.reduceRight((after: Agenda | undefined, choice) => ({ choice, rest: after }), rest);
}

/**
 * Yields each option that agrees with `constraints`, best first. The option stays on the stack until the next is asked
 * for.
 */
function* optionsOf(
  choice: Choice,
  constraints: ConstraintStack,
  order: SearchOrder,
  run: Run,
): Generator<number | undefined> {
  const { mark } = constraints;
  const add = (node: Node): Change | undefined => {
    constraints.rollBack(mark);
    const { shape } = resolve(node);
    run.budget.spend(STEP_COSTS.option + breadthOf(shape));
    return constraints.add(shape);
  };
  if (choice.kind === 'negation' && choice.subject && !add(choice.subject)) {
    constraints.rollBack(mark);
    yield undefined;
    return;
  }
  const wants = {
    optionals: !order.isMinimal && order.random.chance(run.preferences.optionals),
    null: order.random.chance(run.preferences.nulls),
  };
  const isInOrder = choice.kind === 'negation' && !order.ignoresPreferences;
  const count = choice.options.length;
  const start = isInOrder ? 0 : order.random.below(count);
  const costly: [index: number, cost: number][] = [];
  for (let offset = 0; offset < count; offset++) {
    const index = (start + offset) % count;
    // The plain option goes first, since making a `oneOf` option exclusive takes work.
    const plain = choice.plainOptions[index] as Node;
    const option = choice.options[index] as Node;
    const change = plain === option || add(plain) ? add(option) : undefined;
    if (!change) continue;
    const cost = costOf(choice, plain, change, wants, order);
    if (cost === 0) yield index;
    else costly.push([index, cost]);
  }
  for (const [index] of costly.sort(([, a], [, b]) => a - b)) if (add(choice.options[index] as Node)) yield index;
  constraints.rollBack(mark);
}

/** Scores how far an option is from what the schema and the preferences suggest. Zero is best. */
function costOf(
  choice: Choice,
  option: Node,
  change: Change,
  wants: { optionals: boolean; null: boolean },
  order: SearchOrder,
): number {
  const isUnion = choice.kind === 'union';
  const mismatch = (change.losesPreferredType ? 1000 : 0) + (isUnion && !order.suits(option) ? 500 : 0);
  if (order.ignoresPreferences) return order.random.chance(0.8) ? mismatch : 0;
  const { shape, filters } = resolve(option);
  const isNull = (likelyTypes(option) & ~NULLISH) === 0;
  if (isUnion)
    return mismatch + (order.isMinimal ? Math.min(optionHeight(choice, option), 400) : isNull && !wants.null ? 100 : 0);
  const negationCost =
    choice.kind === 'negation' ? 3 * change.foreign + (shape.object?.someEntries ? 2 : 0) + 4 * filters.length : 0;
  return mismatch + negationCost + 10 * (wants.optionals ? change.forbidden : change.forced);
}
