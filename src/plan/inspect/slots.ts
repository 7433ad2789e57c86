import { keyOf } from '../../generators/random.js';
import { likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { ANY_OBJECT } from '../../schema/tree/nodes.js';
import { Type } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import type { Site } from '../core/site.js';
import type { Presence } from '../options/rule.js';
import { recurs } from './branch-list.js';
import { propertySitesOf } from './property-sites.js';
import { presenceAt, rulesAt, type SiteRules } from './site-rules.js';

const SCALAR = Type.string | Type.number | Type.boolean;

/** A field that an object's schema names. */
export class Slot {
  readonly address: number;
  #rules: SiteRules | undefined;
  #presence: Presence | null | undefined;
  #blanks: readonly unknown[] | undefined;
  #recurs: boolean | undefined;
  #isCertainScalar: boolean | undefined;

  constructor(
    readonly key: string,
    readonly index: number,
    readonly site: Site,
    readonly isRequired: boolean,
  ) {
    this.address = keyOf(key);
  }

  get rules(): SiteRules {
    return (this.#rules ??= rulesAt(this.site));
  }

  /** Whether the field is always an unrefined string, number or boolean, unless an edit changes it. */
  get isCertainScalar(): boolean {
    return (this.#isCertainScalar ??=
      this.isRequired &&
      !this.rules.isIgnored &&
      this.site.resolved.refinements.length === 0 &&
      (this.site.resolved.shape.types & ~SCALAR) === 0);
  }

  get presence(): Presence | null {
    return this.#presence === undefined ? (this.#presence = presenceAt(this.site) ?? null) : this.#presence;
  }

  /** The values that stand for nothing in a required field, best first. A refined field has none, as it may refuse them. */
  get blanks(): readonly unknown[] {
    const { node, resolved } = this.site;
    return (this.#blanks ??= resolved.refinements.length > 0 ? [] : [null, []].filter((blank) => fits(node, blank)));
  }

  get recurs(): boolean {
    return (this.#recurs ??= recurs(this.site));
  }

  get holdsObject(): boolean {
    return (likelyTypes(this.site.node) & ~NULLISH) === Type.object;
  }
}

export const slotsOf = memoize((site: Site): ReadonlyMap<string, Slot> => {
  const { required } = site.resolved.shape.object ?? ANY_OBJECT;
  const slots = new Map<string, Slot>();
  for (const [key, child] of propertySitesOf(site)) slots.set(key, new Slot(key, slots.size, child, required.has(key)));
  return slots;
});
