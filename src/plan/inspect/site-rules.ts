import { runCallback } from '../../errors/callback.js';
import { NULLISH } from '../../schema/algebra/navigate.js';
import { memoize } from '../../values/memoize.js';
import type { Site } from '../core/site.js';
import type { Presence, Producer, Rule } from '../options/rule.js';
import { branchesOf, coreOf, isUntyped } from './branch-list.js';
import { fieldFor } from './field.js';

/** A value rule that has been prepared for one site. `source` names it in logs and errors. */
export interface PreparedRule {
  readonly produce: Producer;
  readonly rule: Rule;
  readonly source: string;
}

/** What the rules say about one site. */
export interface SiteRules {
  /** The non-strict rules in order of priority. If one gives no fitting value, the next is tried. */
  readonly suggestions: readonly PreparedRule[];
  /** The strict rule that gives the value if no suggestion does. A site has this or `mapping`, never both. */
  readonly value?: PreparedRule;
  readonly mapping?: Rule;
  readonly isIgnored?: boolean;
  /** Whether one of the user's rules sets the value, so that related fields should follow it. */
  readonly isGiven: boolean;
  readonly rank: number;
}

export const rulesAt: (site: Site) => SiteRules = memoize((site: Site): SiteRules => {
  const { shape, choices } = site.resolved;
  if (site.rules.length === 0 || shape.types === 0) return { suggestions: [], isGiven: false, rank: 0 };
  const isSettled = choices.length === 0 && branchesOf(site) === undefined && (shape.types & ~NULLISH) !== 0;
  const decision = decide(site, isSettled);
  const core = coreOf(site);
  const isGiven =
    decision.value !== undefined ||
    decision.suggestions.some(({ rule }) => !rule.isBuiltIn) ||
    (core !== site && rulesAt(core).isGiven);
  const order = site.rules.find((rule) => rule.effect.kind === 'order' && matches(rule, site))?.effect;
  return { ...decision, isGiven, rank: order?.kind === 'order' ? order.rank : 0 };
});

/** The first rule's say on whether a property is filled. */
export function presenceAt(site: Site): Presence | undefined {
  for (const rule of site.rules) {
    if (rule.effect.kind !== 'presence' || !matches(rule, site)) continue;
    const presence = rule.effect.prepare(fieldFor(rule, site), site.plan.tools);
    if (presence) return presence;
  }
  return undefined;
}

export function matches(rule: Rule, site: Site): boolean {
  return runCallback(() => rule.matches(fieldFor(rule, site)), `the matcher of ${rule.name}`, site.path);
}

function decide(site: Site, isSettled: boolean): Omit<SiteRules, 'isGiven' | 'rank'> {
  const suggestions: PreparedRule[] = [];
  for (const rule of site.rules) {
    const { effect } = rule;
    if (effect.kind === 'finish' || effect.kind === 'order' || effect.kind === 'presence') continue;
    if (effect.kind === 'value' && !effect.strict && !isSettled && !(rule.isBuiltIn && isUntyped(site))) continue;
    if ((effect.kind === 'ignore' && typeof site.segment !== 'string') || !matches(rule, site)) continue;
    if (effect.kind === 'ignore') return { suggestions, isIgnored: true };
    if (effect.kind === 'map') return { suggestions, mapping: rule };
    const production = effect.prepare(fieldFor(rule, site), site.plan.tools);
    if (!production) continue;
    const { label, produce } = production;
    const prepared = { produce, rule, source: label ? `${rule.name}: ${label}` : rule.name };
    if (effect.strict) return { suggestions, value: prepared };
    suggestions.push(prepared);
  }
  return { suggestions };
}
