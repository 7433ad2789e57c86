import { unlessRefused } from '../../errors/bugs.js';
import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { nounOf, plainName } from '../../names/spelling.js';
import { groupedBy } from '../../values/lists.js';
import { memoize, once } from '../../values/memoize.js';
import { getField, isObject } from '../../values/records.js';
import type { Contract } from '../contract.js';
import type { Content, Endpoint } from '../document/endpoint.js';
import { listOf } from '../document/fields.js';
import { findResponse, usualStatus } from '../document/statuses.js';
import type { Resource } from '../resources/resource.js';
import { resourcesOf, type Resources } from '../resources/resources.js';
import { routeOf, VARIABLE } from '../resources/routes.js';
import { Lineage } from '../schemas/lineage.js';
import { kindOf } from '../wire/media-types.js';
import { senseOf, verbOf } from './actions/marks.js';
import { Model } from './model.js';
import { Accounts } from './users/accounts.js';
import { View } from './view.js';

const MOST_PARTS = 64;

/** What the back ends of one API know of its resources. It holds no rows. */
export class Models {
  readonly resources: Resources;
  readonly accounts: Accounts;
  readonly lineage: Lineage;

  readonly of = memoize((resource: Resource): Model => new Model(this, resource));
  readonly all = once((): Model[] => {
    const users = this.accounts.users();
    return [...new Set([...this.resources.all(), ...(users ? [users] : [])])].map(this.of);
  });

  /** A resource goes by the last word of its path, or by more of the path where that word is shared. */
  readonly names = once((): Map<Resource, string> => {
    const names = new Map<Resource, string>();
    const taken = new Set<string>();
    const wordsOf = (resource: Resource): string[] => {
      const endpoint = resource.read ?? resource.list ?? resource.create ?? resource.delete ?? resource.replace;
      return endpoint ? routeOf(endpoint).steps.filter((step) => step !== VARIABLE) : [];
    };
    for (const resource of this.resources.all().toSorted((one, other) => wordsOf(one).length - wordsOf(other).length)) {
      const words = wordsOf(resource);
      const name = [words.at(-1), words.slice(-2).join('/')].find((one) => one && !taken.has(one)) ?? resource.path;
      taken.add(name);
      names.set(resource, name);
    }
    // Users whom only a sign-up makes have no path of their own to be named after.
    const users = this.accounts.users();
    if (users && !names.has(users) && !taken.has('users')) names.set(users, 'users');
    return names;
  });

  readonly #byNoun = once(() => groupedBy(this.all(), ({ resource }) => plainName(resource.name)));

  readonly users = once((): Model | undefined => {
    const users = this.accounts.users();
    return users && this.of(users);
  });

  /** The plain names of all variables in paths. */
  readonly variables = once(
    () =>
      new Set(this.contract.document.endpoints.flatMap((one) => [...routeOf(one).variables.values()].map(plainName))),
  );

  readonly #actions = once(() => {
    const mayAct = (one: Endpoint): boolean => one.method !== 'GET' && routeOf(one).steps.includes(VARIABLE);
    return groupedBy(this.contract.document.endpoints.filter(mayAct), (one) => senseOf(verbOf(one)).root);
  });

  readonly #views = memoize<Endpoint, Map<string, View | undefined>>(() => new Map());

  /**
   * The schema of the record in an operation's answer, or of the records in its list. `model` is whose record it is.
   */
  readonly viewOf = (endpoint: Endpoint, status = usualStatus(endpoint), model?: Model): View | undefined => {
    const resource = this.resourceShownBy(endpoint, model);
    const [views, key] = [this.#views(endpoint), `${status} ${resource?.path}`];
    if (!views.has(key))
      views.set(key, status < 300 ? unlessRefused(() => this.#viewOf(endpoint, status, resource))[0] : undefined);
    return views.get(key);
  };

  constructor(readonly contract: Contract) {
    this.resources = resourcesOf(contract.document);
    this.accounts = new Accounts(this.resources, contract.document.endpoints);
    this.lineage = new Lineage(contract.document.references);
  }

  /** The resource by whose name and fields the record of `model` is found in an operation's messages. */
  resourceShownBy(endpoint: Endpoint, model: Model | undefined): Resource | undefined {
    const subject = this.resources.subjectOf(endpoint);
    if (!model || this.resources.useOf(endpoint)?.role === 'list') return subject;
    return subject && this.holderOf(subject) === model && !this.wrapsUser(subject) ? subject : model.resource;
  }

  /** Whether a view of the users has its user one level down, as `{ user, permissions }` at `/me` does. */
  wrapsUser(view: Resource): boolean {
    const [{ read }, users] = [view, this.accounts.users()];
    if (!read || !this.accounts.views().has(view)) return false;
    const depthOf = (one: Resource | undefined): number =>
      this.resources.recordInResponse(read, undefined, one).record.length;
    return depthOf(users) > depthOf(view);
  }

  /** The model that holds a resource's rows. For a view of the users, it is theirs. */
  holderOf(resource: Resource): Model {
    return (this.accounts.views().has(resource) ? this.users() : undefined) ?? this.of(resource);
  }

  /** The operations on some row, other than GET, whose verb has this root. */
  actionsCalled(root: string): readonly Endpoint[] {
    return (root !== '' && this.#actions().get(root)) || [];
  }

  called(noun: string): readonly Model[] {
    return this.#byNoun().get(plainName(noun)) ?? [];
  }

  /** Finds a resource by its name, in any spelling that leaves no doubt, or by its path. */
  named(name: string, code: 'INVALID_OPTION' | 'INVALID_ARGUMENT'): Model {
    const alike = this.called(nounOf(String(name)));
    const exact = this.all().find((model) => model.name === name || model.resource.path === name);
    const found = exact ?? (alike.length === 1 ? alike[0] : undefined);
    if (found) return found;
    const remedy = suggest(String(name), [...this.names().values()]);
    throw new FakeError(code, `the document has no resource "${String(name)}"; ${remedy}`);
  }

  #viewOf(endpoint: Endpoint, status: number, resource: Resource | undefined): View | undefined {
    const { resources } = this;
    const body = structuredIn(findResponse(endpoint, status)?.contents)?.schema;
    if (body === undefined) return undefined;
    const list =
      (resources.useOf(endpoint)?.role ?? 'list') === 'list'
        ? resources.listIn(endpoint)
        : resources.soleItemIn(endpoint, status);
    const path = list
      ? [...list.items, 0, ...list.record]
      : resources.recordInResponse(endpoint, status, resource).record;
    const found = path.reduce<unknown>((owner, step) => this.#memberOf(owner, step), body) ?? {};
    // Some operations answer with a list that holds their one record.
    const isObjectOnly = this.lineage.of(found).some(({ type }) => type === 'object');
    const item = list || isObjectOnly ? undefined : this.#memberOf(found, 0);
    const schema = item && this.lineage.of(item).some(({ properties }) => properties) ? item : found;
    return new View(this.contract, this.lineage, { schema, subject: resource?.name, examples: () => [] });
  }

  /** The schema, as the document wrote it, of a field or, for a number, of the items. */
  #memberOf(schema: unknown, step: string | number): unknown {
    const options = [schema];
    for (const option of options) {
      const parts = this.lineage.of(option);
      const found = parts
        .map((part) => (typeof step === 'number' ? part.items : getField(part.properties, step)))
        .filter(isObject);
      if (found.length > 0) return found.length > 1 ? { allOf: found } : found[0];
      if (options.length < MOST_PARTS) options.push(...parts.flatMap((part) => listOf(part.oneOf ?? part.anyOf)));
    }
    return undefined;
  }
}

/** The content that tells most about a record. */
function structuredIn(contents: readonly Content[] = []): Content | undefined {
  const described = contents.filter(({ schema }) => schema !== undefined);
  return described.find(({ mediaType }) => kindOf(mediaType) === 'json') ?? described[0];
}

export const modelsOf = memoize((contract: Contract) => new Models(contract));
