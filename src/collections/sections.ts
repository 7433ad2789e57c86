import { compileChain, type CompiledChain } from '../plan/item/compiled-chain.js';
import { compileOrReuse } from '../plan/item/repeated-chain.js';
import type { Step } from '../plan/steps/step.js';
import type { Range } from '../schema/tree/tree.js';
import { memoize } from '../values/memoize.js';
import type { Chain } from './chain.js';

/** A run of positions to which the same steps apply. */
export interface Section extends Range {
  readonly compiledChain: CompiledChain;
}

/** Cuts a chain's positions wherever a `section` starts or ends. */
export function sectionsOf(chain: Chain): readonly Section[] {
  // Single builds skip the cache, since a loop often makes a new chain for each item and would never hit it.
  return chain.isCollection ? cachedSections(chain) : cut(chain);
}

/** The steps of a chain's first item. */
export function firstCompiledOf(chain: Chain): CompiledChain {
  return (sectionsOf(chain)[0] as Section).compiledChain;
}

/** The section of a position. */
export function sectionAt(sections: readonly Section[], position: number): Section {
  let [low, high] = [0, sections.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sections[middle] as Section).max < position) low = middle + 1;
    else high = middle;
  }
  return sections[low] as Section;
}

const cachedSections = memoize(cut);

function cut({ plan, steps, count, uniques }: Chain): readonly Section[] {
  const all: Step[] = [];
  for (const { step } of steps) all.push(step);
  for (const paths of uniques) for (const path of paths) plan.nodesAt(path);
  if (steps.every(({ appliesTo }) => !appliesTo))
    return [{ compiledChain: compileOrReuse(plan, all), min: 1, max: count }];
  const edges = steps.flatMap(({ appliesTo }) => (appliesTo ? [appliesTo.min, appliesTo.max + 1] : []));
  const starts = [...new Set([1, ...edges])].filter((start) => start <= count).sort((a, b) => a - b);
  return starts.map((min, at) => {
    const applying = steps
      .filter(({ appliesTo }) => !appliesTo || (appliesTo.min <= min && min <= appliesTo.max))
      .map(({ step }) => step);
    return { compiledChain: compileChain(plan, applying), min, max: (starts[at + 1] ?? count + 1) - 1 };
  });
}
