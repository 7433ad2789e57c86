import type { Path } from '../../values/path.js';
import type { Plan } from '../core/plan.js';
import type { Step, StepOf } from '../steps/step.js';
import { compileChain, type CompiledChain } from './compiled-chain.js';

const latest = new WeakMap<Plan, { readonly steps: readonly StepOf<'set'>[]; readonly compiledChain: CompiledChain }>();

/**
 * Compiles a chain, unless it assigns the same primitives as the plan's previous such chain. A loop or a factory often
 * makes one chain again and again.
 */
export function compileOrReuse(plan: Plan, steps: readonly Step[]): CompiledChain {
  if (!steps.every(setsPrimitive)) return compileChain(plan, steps);
  const known = latest.get(plan);
  if (known?.steps.length === steps.length && known.steps.every((step, at) => isSameStep(step, steps[at])))
    return known.compiledChain;
  const compiledChain = compileChain(plan, steps);
  latest.set(plan, { steps, compiledChain });
  return compiledChain;
}

function setsPrimitive(step: Step): step is StepOf<'set'> {
  if (step.kind !== 'set' || step.except) return false;
  return step.value === null || (typeof step.value !== 'object' && typeof step.value !== 'function');
}

function isSameStep(one: StepOf<'set'>, other: StepOf<'set'> | undefined): boolean {
  if (!other || 'continues' in one !== 'continues' in other) return false;
  return Object.is(one.value, other.value) && isSamePath(one.path, other.path);
}

function isSamePath(one: Path, other: Path): boolean {
  return one.length === other.length && one.every((segment, at) => segment === other[at]);
}
