import { runCallback } from '../../errors/callback.js';
import { startsWith } from '../../values/path.js';
import { getField, setField, valueAt } from '../../values/records.js';
import type { NestedSite } from '../core/findings.js';
import type { Trace, TraceEntry } from '../core/trace.js';
import { matches } from '../inspect/site-rules.js';
import type { Item } from '../item/item.js';
import type { Rule } from '../options/rule.js';

export type Action = (result: unknown) => unknown;

export function tracedIn(input: unknown, trace: Trace | undefined): TraceEntry[] {
  return (trace?.entries ?? []).filter(({ path }) => valueAt(input, path) !== undefined);
}

/** The values of an item, and of the records nested in it, to which finishing rules may apply. */
export function unfinishedIn({ input, run, raws }: Item): NestedSite[] {
  const own = run.plan.hasFinishingRules ? tracedIn(input, run.trace) : [];
  return [...run.findings.unfinished, ...own].filter(({ path }) => !raws.some((raw) => startsWith(path, raw.path)));
}

/**
 * Applies the finishing rules, deepest value first. Rules that are actions are added to `actions`, to run on the
 * finished result.
 */
export function applyFinishingRules(item: Item, output: unknown, actions: Action[]): unknown {
  const box = { root: output };
  for (const { site, path } of unfinishedIn(item).sort((a, b) => b.path.length - a.path.length)) {
    const [owner, key] =
      path.length > 0 ? [valueAt(box.root, path.slice(0, -1)), path.at(-1) as string] : [box, 'root'];
    // A module that both builders have finishes a record's root once, as a field of the outer item.
    const outerRules = site.path.length === 0 ? (site.mount?.plan.settings.rules ?? []) : [];
    const isShared = (rule: Rule): boolean => outerRules.some(({ name }) => name === rule.name);
    for (const rule of site.plan.settings.rules) {
      const { effect } = rule;
      const value = getField(owner, key);
      if (effect.kind !== 'finish' || value === undefined || value === null) continue;
      if (isShared(rule) || !matches(rule, site)) continue;
      if (effect.isAction) {
        actions.push((result) =>
          runCallback(() => effect.run(path.length > 0 ? value : result, path), rule.name, path),
        );
        continue;
      }
      const finished = runCallback(() => effect.run(value, path), rule.name, path);
      if (finished !== value) runCallback(() => setField(owner as object, key, finished), rule.name, path);
    }
  }
  return box.root;
}
