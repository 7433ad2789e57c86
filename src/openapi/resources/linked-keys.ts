import { plainName } from '../../names/spelling.js';
import { parsePointer } from '../../values/json-pointer.js';
import { memoize } from '../../values/memoize.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Catalogue } from './catalogue.js';
import type { Links } from './links.js';
import type { Target } from './referrers.js';
import type { Key, Placement, Resource, Use } from './resource.js';

/** What `LinkedKeys` needs to know of the resources. */
interface Known {
  useOf(endpoint: Endpoint): Use | undefined;
  keyOf(resource: Resource): Key;
  recordInResponse(endpoint: Endpoint): Placement;
}

/** What a document's links say of its resources' keys. */
export class LinkedKeys {
  /** The resource that each linked parameter of an operation names. */
  readonly targetsOf = memoize((endpoint: Endpoint): ReadonlyMap<string, Target> => {
    const targets = new Map<string, Target>();
    for (const { source, parameter, expression } of this.links.to(endpoint)) {
      const use = this.resources.useOf(source);
      const field = use?.role === 'create' ? this.#fieldAt(expression, source) : undefined;
      // A variable that the create's own path has was known before the record was made.
      if (!use || !field || (source.path.includes(`{${parameter}}`) && !source.path.endsWith(`{${parameter}}`)))
        continue;
      const isKey = String(field) === String(this.resources.keyOf(use.resource).field);
      // A link may pass on a record's own reference to a third resource, which the paths and names tell better.
      const isPassedOn = !isKey && /.id$/.test(plainName(field.at(-1) ?? ''));
      if (!isPassedOn) targets.set(parameter, { resource: use.resource, field: isKey ? undefined : field });
    }
    return targets;
  });

  constructor(
    private readonly links: Links,
    private readonly catalogue: () => Catalogue,
    private readonly resources: Known,
  ) {}

  /** The expression by which a link of `source` fills the variable of one of the resource's own operations. */
  expressionFor(resource: Resource, source: Endpoint): unknown {
    return this.links.from(source).find(({ target, parameter, expression }) => {
      const { steps, variables } = this.catalogue().routeOf(target);
      const isOwn =
        this.resources.useOf(target)?.resource === resource && variables.get(steps.length - 1) === parameter;
      return isOwn && String(expression).includes('$') && !/header\.location$/i.test(String(expression));
    })?.expression;
  }

  /** The field that a link of the create passes on as the key. */
  fieldOf(resource: Resource, create: Endpoint): string[] | undefined {
    return this.#fieldAt(this.expressionFor(resource, create), create);
  }

  /** The field of the record that an expression points to in the answer of `source`. */
  #fieldAt(expression: unknown, source: Endpoint): string[] | undefined {
    const pointer = /^\$response\.body#(\/.*)/.exec(String(expression))?.[1];
    if (pointer === undefined) return undefined;
    const [path, { record }] = [parsePointer(pointer), this.resources.recordInResponse(source)];
    return record.every((name, at) => name === path[at]) ? path.slice(record.length) : undefined;
  }
}
