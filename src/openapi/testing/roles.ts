import { groupedBy } from '../../values/lists.js';
import { memoize, once } from '../../values/memoize.js';
import { EACH } from '../../values/path.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Reference, Resource, Use } from '../resources/resource.js';
import type { Resources } from '../resources/resources.js';
import { routeOf } from '../resources/routes.js';
import type { Selection } from './selection.js';

/** What each operation does to which rows, and which of a resource's operations the run may call. */
export class Roles {
  /** A change to a collection that takes one record's key is a change to that record. */
  readonly #keyPlaceOf = memoize((endpoint: Endpoint): Reference | undefined => {
    const use = this.resources.useOf(endpoint);
    const isBulk = use?.role === 'bulk' && routeOf(endpoint).method !== 'PUT';
    return isBulk ? this.resources.keyPlaceIn(endpoint, use.resource) : undefined;
  });

  readonly useOf = memoize((endpoint: Endpoint): Use | undefined => {
    const place = this.#keyPlaceOf(endpoint);
    if (!place) return this.resources.useOf(endpoint);
    return { resource: place.resource, role: routeOf(endpoint).method === 'DELETE' ? 'delete' : 'patch' };
  });

  /** The use, unless it is a change to a whole collection or a create that the document does not bear out. */
  readonly sureUseOf = memoize((endpoint: Endpoint): Use | undefined => {
    const use = this.useOf(endpoint);
    if (use?.role !== 'create') return use?.role === 'bulk' ? undefined : use;
    return !use.resource.isSingleton && this.resources.isSureCreate(endpoint, use.resource) ? use : undefined;
  });

  readonly referencesOf = memoize((endpoint: Endpoint): readonly Reference[] => {
    const [all, place] = [this.resources.referencesOf(endpoint), this.#keyPlaceOf(endpoint)];
    return place ? withReferences(all, [place]) : all;
  });

  readonly removerOf = memoize((resource: Resource): Endpoint | undefined => {
    const keyed = this.endpoints.filter((one) => {
      const use = this.useOf(one);
      return use?.role === 'delete' && use.resource === resource;
    });
    return [resource.delete, ...keyed].find((one) => this.callable(one));
  });

  readonly #byNoun = once(() => groupedBy(this.resources.all(), ({ name }) => name));

  constructor(
    readonly resources: Resources,
    readonly endpoints: readonly Endpoint[],
    private readonly selection: Selection,
  ) {}

  callable(endpoint: Endpoint | undefined): Endpoint | undefined {
    return endpoint && this.selection.mayCall(endpoint) ? endpoint : undefined;
  }

  /** The resources that go by a noun, those with the shortest paths first. */
  called(noun: string): Resource[] {
    const all = (this.#byNoun().get(noun) ?? []).filter(({ isSingleton }) => !isSingleton);
    return all.sort((one, other) => one.path.split('/').length - other.path.split('/').length);
  }

  /** Whether a write may name another's row here, as a parent. A list of rows might be taken from their owner. */
  mayNameOthers(endpoint: Endpoint, { path }: Reference): boolean {
    const use = this.sureUseOf(endpoint);
    const isList = path.at(-1) === EACH || (path.at(-2) === EACH && path.at(-1) === 'id');
    return use !== undefined && !isList && (use.role !== 'create' || this.removerOf(use.resource) !== undefined);
  }
}

/** The reference to the row that an operation acts on. */
export function targetAmong(references: readonly Reference[]): Reference | undefined {
  const inPath = references.findLast(({ location }) => location === 'path');
  return inPath?.isOwn ? inPath : (references.find(({ isOwn }) => isOwn) ?? inPath);
}

/** The references, with each of `others` in place of one to the same value. */
export function withReferences(references: readonly Reference[], others: readonly Reference[]): Reference[] {
  const isAt = (one: Reference) => (other: Reference) =>
    one.location === other.location && one.path.map(String).join() === other.path.map(String).join();
  const added = others.filter((one) => !references.some(isAt(one)));
  return [...references.map((one) => others.find(isAt(one)) ?? one), ...added];
}

/** Whether the value at these keys names a row, or is a part of one that does. */
export function isReferenceAt(references: readonly Reference[], keys: readonly string[]): boolean {
  return references.some(({ location, path }) =>
    [location, ...path].every((key, at) => typeof key !== 'string' || key === keys[at]),
  );
}
