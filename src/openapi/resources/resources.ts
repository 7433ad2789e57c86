import { plainName } from '../../names/spelling.js';
import { memoize, once } from '../../values/memoize.js';
import { getField, valueAt } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import type { ApiDocument } from '../document/read-document.js';
import { Lineage } from '../schemas/lineage.js';
import { namesWithAttributes, placeByShape, recordNames } from './by-shape.js';
import { Catalogue, type Entry } from './catalogue.js';
import { credentialsOf } from './credentials.js';
import { keyPlaceIn, showsCreation } from './evidence.js';
import {
  asKey,
  evaluate,
  fieldAmong,
  fieldWithValuesOf,
  keyInLocation,
  keyInValue,
  keyNames,
  sureKeyNames,
} from './keys.js';
import { LinkedKeys } from './linked-keys.js';
import { Links } from './links.js';
import { parentsFirst } from './order.js';
import { pagingOf } from './paging.js';
import { placeBatch, placeList, placeRecord, placeSoleItem } from './placements.js';
import { queryFieldsOf, type QueryField } from './query-fields.js';
import { Referrers } from './referrers.js';
import type { Answer, Key, ListPlacement, Paging, Placement, Reference, Resource, Use } from './resource.js';
import { Shapes, type Shape } from './shapes.js';
import { uniqueFieldsIn } from './unique-fields.js';

/** What a document implies about the records behind it. Each answer is worked out when first asked for. */
export class Resources {
  readonly #shapes: Shapes;
  readonly #linkedKeys: LinkedKeys;
  readonly #catalogue: () => Catalogue;

  readonly credentialsOf = memoize(credentialsOf);
  readonly pagingOf = memoize((endpoint: Endpoint): Paging => pagingOf(this.queryFieldsOf(endpoint)));
  readonly queryFieldsOf = memoize((endpoint: Endpoint) => queryFieldsOf(endpoint, this.#shapes));
  readonly bodyFieldsOf = memoize((endpoint: Endpoint): QueryField[] =>
    [...this.#shapes.ofRequest(endpoint).fields()].map(([name, shape]) => ({ name, path: [name], shape })),
  );

  /** The values in any operation's request that name records. Path variables come first, in the path's order. */
  readonly referencesOf = memoize((endpoint: Endpoint): readonly Reference[] =>
    new Referrers(endpoint, {
      catalogue: this.#catalogue(),
      shapes: this.#shapes,
      keyOf: this.keyOf,
      recordsOf: this.#recordsOf,
      linked: this.#linkedKeys.targetsOf,
    }).all(this.recordInRequest(endpoint).record),
  );

  readonly keyOf = memoize((resource: Resource): Key => {
    const { name, create, isSingleton, variable } = resource as Entry;
    const records = this.#recordsOf(resource);
    // Only an answer can show that a record has no id, and so goes by a field such as its code.
    const guess = () =>
      fieldWithValuesOf(resource.read, variable, records, this.#shapes) ??
      fieldAmong(this.#answersOf(resource), keyNames(name, variable));
    const field =
      (create && this.#linkedKeys.fieldOf(resource, create)) ??
      fieldAmong(records, sureKeyNames(name, variable)) ??
      guess();
    if (!create || isSingleton) return { variable, field, source: 'server' };
    if (this.#catalogue().namesRecord(create)) return { variable, field, source: 'path' };
    const sent = this.#shapes.ofRequest(create).at(this.recordInRequest(create).record);
    const last = field?.at(-1) ?? '';
    const given = field && sent?.at(field);
    // One schema often serves both ways, so an optional id in a request is still the server's.
    const isAsked = sent?.at(field?.slice(0, -1) ?? [])?.requires(last) === true || !/id$|slug/.test(plainName(last));
    return { variable, field, source: given && !given.isReadOnly && isAsked ? 'body' : 'server' };
  });

  /** All resources, each after its parent and, short of a cycle, after those that its create refers to. */
  readonly ordered = once((): readonly Resource[] => {
    const needs = (required: boolean) => (resource: Resource) =>
      (resource.create ? this.referencesOf(resource.create) : [])
        .filter((reference) => reference.required === required)
        .map((reference) => reference.resource);
    return parentsFirst(this.all(), [({ parent }) => (parent ? [parent] : []), needs(true), needs(false)]);
  });

  /** The names by which a record is known in a body, whatever wraps it. */
  readonly #namesOf = memoize((resource: Resource) => recordNames(resource as Entry, this.#shapes));

  /** The shapes that a record has in answers. */
  readonly #answersOf = memoize((resource: Resource): readonly Shape[] => {
    const { read, create, list } = resource;
    const page = list && this.listIn(list);
    return [
      ...[read, create].map((one) => one && this.#recordShownBy(one, resource)),
      page && this.#shapes.ofResponse(list).at(page.items)?.items()?.at(page.record),
    ].filter((shape) => shape !== undefined);
  });

  /** The shapes that a record has in answers and then in requests. */
  readonly #recordsOf = memoize((resource: Resource): readonly Shape[] => [
    ...this.#answersOf(resource),
    ...[resource.create, resource.replace, resource.patch].flatMap(
      (one) => (one && this.#shapes.ofRequest(one).at(this.recordInRequest(one).record)) ?? [],
    ),
  ]);

  constructor({ endpoints, references }: Pick<ApiDocument, 'endpoints' | 'references'>) {
    this.#shapes = new Shapes(new Lineage(references));
    const links = new Links(endpoints);
    const linkedFrom = (source: Endpoint): Endpoint[] => links.from(source).map(({ target }) => target);
    this.#catalogue = once(() => new Catalogue(endpoints, this.#shapes, linkedFrom));
    this.#linkedKeys = new LinkedKeys(links, this.#catalogue, this);
  }

  all(): readonly Resource[] {
    return this.#catalogue().entries;
  }

  /** Undefined for an operation that is no CRUD, such as `POST /orders/{id}/cancel`. Several may share a role. */
  useOf(endpoint: Endpoint): Use | undefined {
    return this.#catalogue().uses.get(endpoint);
  }

  /** The resource that an operation belongs to, be it only an action on it. */
  subjectOf(endpoint: Endpoint): Resource | undefined {
    const catalogue = this.#catalogue();
    return this.useOf(endpoint)?.resource ?? catalogue.above(catalogue.routeOf(endpoint).steps);
  }

  /** Whether an operation's path ends in the key of a record. */
  namesRecord(endpoint: Endpoint): boolean {
    return this.#catalogue().namesRecord(endpoint);
  }

  /** Whether the document itself shows that a create makes a record. Without that, only its path suggests it. */
  isSureCreate(endpoint: Endpoint, resource: Resource): boolean {
    const sentTo = (one: Endpoint) => this.#shapes.ofRequest(one).at(this.recordInRequest(one).fields);
    const changes = [resource.replace, resource.patch].flatMap((one) => (one && sentTo(one)) ?? []);
    const kept = [...this.#answersOf(resource), ...changes].flatMap((shape) => [
      shape,
      shape.at(['attributes']) ?? shape,
    ]);
    const [sent, answered] = [sentTo(endpoint), this.#recordShownBy(endpoint)];
    return showsCreation({ endpoint, resource, key: this.keyOf(resource), sent, answered, kept });
  }

  /** The names of the fields of the record in a request's body. */
  fieldsSentTo(endpoint: Endpoint): string[] {
    return [...(this.#shapes.ofRequest(endpoint).at(this.recordInRequest(endpoint).fields)?.fields().keys() ?? [])];
  }

  keyPlaceIn(endpoint: Endpoint, resource: Resource): Reference | undefined {
    return keyPlaceIn(endpoint, resource, this.keyOf(resource), this.#shapes);
  }

  /** The record is one of the operation's own resource, unless another is given. */
  recordInRequest(endpoint: Endpoint, resource = this.subjectOf(endpoint)): Placement {
    return this.#place(this.#shapes.ofRequest(endpoint), resource);
  }

  /** The status is the operation's usual one unless given. */
  recordInResponse(endpoint: Endpoint, status?: number, resource = this.subjectOf(endpoint)): Placement {
    return this.#place(this.#shapes.ofResponse(endpoint, status), resource);
  }

  /** The plain names of a resource's fields, in answers and in requests. */
  readonly fieldsOf = memoize(
    (resource: Resource): ReadonlySet<string> => new Set(this.#recordsOf(resource).flatMap(namesWithAttributes)),
  );

  /** The plain names of the fields that an operation's answer has where it would hold a record of `resource`. */
  fieldsShownBy(endpoint: Endpoint, resource: Resource): string[] {
    const body = this.#shapes.ofResponse(endpoint);
    const list = this.useOf(endpoint)?.role === 'list' ? this.listIn(endpoint) : undefined;
    const holder = (list && body.at(list.items)?.items()) ?? body;
    return namesWithAttributes(holder.at(this.#place(holder, resource).record));
  }

  /** Where an operation's answer holds a list, if it is a list or a page. */
  listIn(endpoint: Endpoint, status?: number): ListPlacement | undefined {
    const role = this.useOf(endpoint)?.role;
    if (role === 'read') return undefined;
    const body = this.#shapes.ofResponse(endpoint, status);
    const list = placeList(body, this.#nounOf(endpoint), role === 'list');
    const item = list && role === 'list' ? body.at(list.items)?.items() : undefined;
    return list && item ? { ...list, ...this.#place(item, this.subjectOf(endpoint)) } : list;
  }

  /** Whether the answer is a list, even at a path that looks like that of one record. */
  showsList(endpoint: Endpoint): boolean {
    return placeList(this.#shapes.ofResponse(endpoint), this.#nounOf(endpoint)) !== undefined;
  }

  /** Where the answer of an operation on one record holds it, if that is as the only item of a list. */
  soleItemIn(endpoint: Endpoint, status?: number): ListPlacement | undefined {
    const role = this.useOf(endpoint)?.role;
    if (role === undefined || role === 'list' || role === 'bulk') return undefined;
    return placeSoleItem(this.#shapes.ofResponse(endpoint, status), this.#nounOf(endpoint));
  }

  /** The resource and the place of the records in a POST that creates several at once. */
  batchIn(endpoint: Endpoint): (ListPlacement & { readonly resource: Resource }) | undefined {
    const resource = this.#catalogue().postedTo(endpoint);
    const list =
      resource && placeBatch(this.#shapes.ofRequest(endpoint), this.#answersOf(resource).slice(0, 1), resource.name);
    return list && { ...list, resource };
  }

  /** The most rows that the schema lets one page hold. */
  mostListedBy(endpoint: Endpoint): number {
    const list = this.listIn(endpoint);
    return Number((list && this.#shapes.ofResponse(endpoint).at(list.items)?.keyword('maxItems')) ?? Infinity);
  }

  /** The paths in a request's body of the fields that may have to differ from record to record. */
  uniqueFieldsOf(endpoint: Endpoint): string[][] {
    const { fields } = this.recordInRequest(endpoint);
    const record = this.#shapes.ofRequest(endpoint).at(fields);
    const referring = this.referencesOf(endpoint).filter(({ location }) => location === 'body');
    const taken = new Set(referring.map(({ path }) => path.map(String).join()));
    const paths = (record ? uniqueFieldsIn(record) : []).map((name) => [...fields, name]);
    const use = this.useOf(endpoint);
    const key = use?.role === 'create' ? this.keyOf(use.resource) : undefined;
    const own = key?.source === 'body' && key.field && [...this.recordInRequest(endpoint).record, ...key.field];
    if (own && !paths.some((path) => path.join() === own.join())) paths.push(own);
    return paths.filter((path) => !taken.has(path.join()));
  }

  /** The key of the record that an operation made or showed. It is text if it comes from a header. */
  keyFrom(endpoint: Endpoint, answer: Answer): string | number | undefined {
    const resource = this.subjectOf(endpoint);
    if (!resource) return undefined;
    const { variable, field, source } = this.keyOf(resource);
    const placement = this.recordInResponse(endpoint, answer.status);
    const { steps, variables } = this.#catalogue().routeOf(endpoint);
    const shown = this.#shapes.ofResponse(endpoint, answer.status);
    const names = [...(field?.slice(-1).map(plainName) ?? []), ...sureKeyNames(resource.name, variable)];
    const sent = field && [...this.recordInRequest(endpoint).record, ...field];
    return [
      evaluate(this.#linkedKeys.expressionFor(resource, endpoint), answer),
      getField(answer.request?.path, variables.get(steps.length - 1) ?? ''),
      field && valueAt(answer.body, [...placement.record, ...field]),
      keyInValue(answer.body, placement, resource.name, names),
      keyInLocation(answer, [...steps.slice(-1), ...(resource as Entry).steps.slice(-2)]),
      source === 'body' && sent && valueAt(answer.request?.body, sent),

      // A body may be the bare key if the document says so, but words such as "Created" are none.
      (shown.is('string') || shown.is('integer')) && /^\S*\d\S*$/.test(String(asKey(answer.body))) && answer.body,
    ]
      .map(asKey)
      .find((key) => key !== undefined);
  }

  #recordShownBy(endpoint: Endpoint, resource = this.subjectOf(endpoint)): Shape | undefined {
    const [body, sole] = [this.#shapes.ofResponse(endpoint), this.soleItemIn(endpoint)];
    return sole
      ? body.at(sole.items)?.items()?.at(sole.record)
      : body.at(this.recordInResponse(endpoint, undefined, resource).record);
  }

  #place(body: Shape, resource: Resource | undefined): Placement {
    const named = placeRecord(body, resource?.name ?? '');
    return resource ? placeByShape({ body, named }, this.#namesOf(resource)) : named;
  }

  #nounOf(endpoint: Endpoint): string {
    return this.subjectOf(endpoint)?.name ?? '';
  }
}

/** The one `Resources` of a document. */
export const resourcesOf = memoize((document: ApiDocument) => new Resources(document));
