import { likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { typeNames } from '../../schema/tree/nodes.js';
import type { Annotations, Shape, TypeName } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { EACH, type Path } from '../../values/path.js';
import type { Site } from '../core/site.js';
import type { Field, Rule } from '../options/rule.js';
import { coreOf } from './branch-list.js';
import { propertySitesOf } from './property-sites.js';

/** Presents a site to rules as a `Field`. */
class SiteField implements Field {
  readonly path: Path;
  readonly name: string | undefined;
  readonly isElement: boolean;
  readonly type: TypeName | undefined;
  readonly shape: Shape;
  readonly annotations: readonly Annotations[];
  readonly #site: Site;
  readonly #core: Site;
  readonly #fieldOf: (site: Site) => Field;
  /** The place in the outer item, if the field is to see beyond a nested builder's record. */
  readonly #mount: Field | undefined;
  #element: Field | undefined;

  constructor(site: Site, fieldAt: (site: Site) => Field, mount?: Field) {
    this.#fieldOf = fieldAt;
    this.#mount = mount;
    this.#site = site;
    this.#core = coreOf(site);
    this.path = site.path;
    this.name = site.path.findLast((segment) => segment !== EACH) ?? mount?.name;
    this.isElement = site.path.length > 0 ? site.path.at(-1) === EACH : (mount?.isElement ?? false);
    const types = likelyTypes(this.#core.node);
    const names = typeNames(types & ~NULLISH || types);
    this.type = names.length === 1 ? names[0] : undefined;
    this.shape = this.#core.resolved.shape;
    this.annotations = this.#core.annotations;
  }

  get owner(): Field | undefined {
    let named: Site | undefined = this.#site;
    while (named && typeof named.segment !== 'string') named = named.parent;
    return named?.parent ? this.#fieldOf(named.parent) : this.#mount?.owner;
  }

  get parent(): Field | undefined {
    let whole = this.#site;
    while (whole.branchOf) whole = whole.branchOf;
    return whole.parent ? this.#fieldOf(whole.parent) : this.#mount?.parent;
  }

  property(key: string): Field | undefined {
    const child = propertySitesOf(this.#core).get(key);
    return child && this.#fieldOf(child);
  }

  get element(): Field | undefined {
    const rest = this.type === 'array' ? this.shape.array?.rest : undefined;
    return rest && (this.#element ??= this.#fieldOf(this.#core.child(EACH, rest)));
  }

  get isReadByCode(): boolean {
    let site: Site | undefined = this.#core;
    while (site?.resolved.refinements.length === 0) site = site.parent;
    return site !== undefined;
  }

  fits(value: unknown): boolean {
    return fits(this.#site.node, value);
  }

  transformed(sample: unknown): unknown[] {
    const refinements = new Set([this.#site, this.#core].flatMap(({ resolved }) => resolved.refinements));
    return [...refinements].flatMap(({ transforms, validator }) => {
      const verdict = transforms ? validator.validate(sample, []) : undefined;
      return verdict?.kind === 'valid' ? [verdict.output] : [];
    });
  }
}

/** The field as the built-in rules see it: a nested builder's record has the name and the owner of its place. */
export const fieldOf: (site: Site) => Field = memoize(
  (site: Site): Field => new SiteField(site, fieldOf, site.mount && fieldOf(site.mount)),
);

const fieldInRecord: (site: Site) => Field = memoize((site: Site): Field => new SiteField(site, fieldInRecord));

/** The user's rules were written for the builder's own schema, so they see nothing outside its record. */
export function fieldFor(rule: Rule, site: Site): Field {
  return site.mount && !rule.isBuiltIn ? fieldInRecord(site) : fieldOf(site);
}
