import { likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { typeNames } from '../../schema/tree/nodes.js';
import type { Annotations, Shape, TypeName } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { EACH, type Path } from '../../values/path.js';
import type { Site } from '../core/site.js';
import type { Field } from '../options/rule.js';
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
  #element: Field | undefined;

  constructor(site: Site) {
    this.#site = site;
    this.#core = coreOf(site);
    this.path = site.path;
    this.name = site.path.findLast((segment) => segment !== EACH);
    this.isElement = site.path.at(-1) === EACH;
    const types = likelyTypes(this.#core.node);
    const names = typeNames(types & ~NULLISH || types);
    this.type = names.length === 1 ? names[0] : undefined;
    this.shape = this.#core.resolved.shape;
    this.annotations = this.#core.annotations;
  }

  get owner(): Field | undefined {
    let named: Site | undefined = this.#site;
    while (named && typeof named.segment !== 'string') named = named.parent;
    return named?.parent && fieldOf(named.parent);
  }

  get parent(): Field | undefined {
    let whole = this.#site;
    while (whole.branchOf) whole = whole.branchOf;
    return whole.parent && fieldOf(whole.parent);
  }

  property(key: string): Field | undefined {
    const child = propertySitesOf(this.#core).get(key);
    return child && fieldOf(child);
  }

  get element(): Field | undefined {
    const rest = this.type === 'array' ? this.shape.array?.rest : undefined;
    return rest && (this.#element ??= fieldOf(this.#core.child(EACH, rest)));
  }

  fits(value: unknown): boolean {
    return fits(this.#site.node, value);
  }
}

export const fieldOf = memoize((site: Site): Field => new SiteField(site));
