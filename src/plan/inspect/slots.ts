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
  /** Whether every object inherits a member of this name, such as `constructor`. */
  readonly isInherited: boolean;
  #rules: SiteRules | undefined;
  #presence: Presence | null | undefined;
  #blanks: readonly unknown[] | undefined;
  #recurs: boolean | undefined;

  constructor(
    readonly key: string,
    readonly index: number,
    readonly site: Site,
    readonly isRequired: boolean,
  ) {
    this.address = keyOf(key);
    this.isInherited = key in Object.prototype;
  }

  get rules(): SiteRules {
    return (this.#rules ??= rulesAt(this.site));
  }

  /** Whether the value is always an unrefined string, number or boolean. */
  get isScalar(): boolean {
    const { refinements, shape } = this.site.resolved;
    return refinements.length === 0 && (shape.types & ~SCALAR) === 0;
  }

  get presence(): Presence | null {
    if (this.#presence !== undefined) return this.#presence;
    return (this.#presence = this.isRequired && this.isScalar ? null : (presenceAt(this.site) ?? null));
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
