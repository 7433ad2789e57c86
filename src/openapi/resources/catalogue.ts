import { isPlural, nounOf, plainName, wordsOf } from '../../names/spelling.js';
import { groupedBy } from '../../values/lists.js';
import type { Endpoint } from '../document/endpoint.js';
import { placeList, placeRecord } from './placements.js';
import type { Resource, Role, Use } from './resource.js';
import { nearest, outlineOf, routeOf, VARIABLE, type Route } from './routes.js';
import type { Shapes } from './shapes.js';

const VERB =
  /^(get|set|add|edit|update|remove|delete|send|resend|search|find|validate|verify|calculate|generate|convert|reset|refresh|cancel|mark)$/;

/** A resource with the steps of its path. */
export type Entry = { -readonly [Name in keyof Resource]: Resource[Name] } & {
  readonly steps: readonly string[];
  readonly variable: string | undefined;
};

const ROLES_OF_A_RECORD: Readonly<Record<string, Role>> = {
  GET: 'read',
  PUT: 'replace',
  PATCH: 'patch',
  DELETE: 'delete',
};

/** Sorts a document's operations into resources. It reads a schema only where the paths leave a doubt. */
export class Catalogue {
  readonly entries: Entry[] = [];
  readonly uses = new Map<Endpoint, Use>();
  /** The resources by the outline of one record's path. */
  readonly byOutline = new Map<string, Entry>();
  /** The outlines of collections that end in a variable, as `/repos/{owner}` does beside `/repos/{owner}/{name}`. */
  readonly prefixes = new Set<string>();
  readonly #routes: Map<Endpoint, Route>;
  readonly #groups: Map<string, Route[]>;
  readonly #collections = new Map<string, Entry>();
  readonly #byNoun = new Map<string, Entry[]>();

  constructor(
    endpoints: readonly Endpoint[],
    private readonly shapes: Shapes,
    private readonly linkedFrom: (endpoint: Endpoint) => readonly Endpoint[],
  ) {
    this.#routes = new Map(endpoints.map((endpoint) => [endpoint, routeOf(endpoint)]));
    // Where two operations suit a role, the one with the plainer path takes it.
    const routes = [...this.#routes.values()].sort(
      (one, other) => one.endpoint.path.length - other.endpoint.path.length,
    );
    this.#groups = groupedBy(routes, ({ steps }) => outlineOf(steps));
    const groups = [...groupedBy(this.#routes.values(), ({ steps }) => outlineOf(steps)).keys()]
      .map((outline) => this.#groups.get(outline) as [Route, ...Route[]])
      .sort(([one], [other]) => one.steps.length - other.steps.length);
    for (const group of groups.filter(([{ steps }]) => steps.at(-1) === VARIABLE)) {
      if (this.#onlyNarrows(group)) this.prefixes.add(outlineOf(group[0].steps));
      else this.#addRecords(group);
    }
    for (const group of groups) {
      const { steps } = group[0];
      if (steps.at(-1) !== VARIABLE && !this.#collections.has(outlineOf(steps))) this.#addUnkeyed(group);
    }
    for (const entry of this.entries) this.#finish(entry);
  }

  routeOf(endpoint: Endpoint): Route {
    return this.#routes.get(endpoint) ?? routeOf(endpoint);
  }

  namesRecord(endpoint: Endpoint): boolean {
    const { steps } = this.routeOf(endpoint);
    return steps.at(-1) === VARIABLE && !this.prefixes.has(outlineOf(steps));
  }

  named(noun: string): readonly Entry[] {
    return this.#byNoun.get(plainName(noun)) ?? [];
  }

  /** The resource to whose collection an operation posts. */
  postedTo(endpoint: Endpoint): Entry | undefined {
    const { method, steps } = this.routeOf(endpoint);
    return method === 'POST' && !isCommand(steps.at(-1) ?? '') ? this.#collections.get(outlineOf(steps)) : undefined;
  }

  /** The resource whose records an entry only attaches or shows, as `/playlists/{id}/tracks/{trackId}` does tracks. */
  originOf(entry: Entry): Entry | undefined {
    const { variable, steps, create, replace } = entry;
    if (variable === undefined || create || (replace && this.#fieldsSentTo(replace, entry.name).length > 0))
      return undefined;
    const nouns = [nounOf(variable).replace(/ ?(id|uuid|slug|name)$/, ''), entry.name];
    const isOrigin = (other: Entry): boolean =>
      other.steps.length < steps.length &&
      ((other.create?.method === 'POST' && other.variable !== undefined) || this.#hasFlagFor(entry, other));
    return nouns.map((noun) => nearest(this.named(noun).filter(isOrigin), steps)).find(Boolean);
  }

  /** The resource whose collection or record has the longest path that begins these steps. */
  above(steps: readonly string[]): Entry | undefined {
    for (let length = steps.length; length > 0; length--) {
      const outline = outlineOf(steps, length);
      const entry = this.byOutline.get(outline) ?? this.#collections.get(outline);
      if (entry) return entry;
    }
    return undefined;
  }

  /** Whether the records of `other` have a flag named after the entry, as a video's `isBookmarked` is after `bookmark`. */
  #hasFlagFor({ name }: Entry, other: Entry): boolean {
    const shown = other.read ?? other.list;
    if (!shown) return false;
    const body = this.shapes.ofResponse(shown);
    const page = other.read ? undefined : placeList(body, other.name, true);
    const holder = (page && body.at(page.items)?.items()) ?? body;
    const fields = holder.at(placeRecord(holder, other.name).record)?.fields() ?? [];
    return [...fields].some(([field, shape]) => shape.is('boolean') && plainName(field).includes(plainName(name)));
  }

  #add({ steps, endpoint, variables }: Route, name: string, isSingleton = false): Entry {
    const variable = variables.get(steps.length - 1);
    const entry: Entry = { name, path: endpoint.path, parent: undefined, isSingleton, steps, variable };
    this.entries.push(entry);
    this.#byNoun.set(plainName(name), [...this.named(name), entry]);
    return entry;
  }

  #assign(resource: Entry, role: Use['role'] | undefined, { endpoint }: Route): void {
    if (!role) return;
    this.uses.set(endpoint, { resource, role });
    if (role !== 'bulk') resource[role] ??= endpoint;
  }

  /** Whether a path's last variable picks some of the records that a further variable tells apart. */
  #onlyNarrows(group: readonly [Route, ...Route[]]): boolean {
    const { steps } = group[0];
    const noun = nounOf(steps.findLast((step) => step !== VARIABLE) ?? '');
    const isOfACollection = ({ method, endpoint }: Route): boolean =>
      method === 'POST' || (method === 'GET' && placeList(this.shapes.ofResponse(endpoint), noun) !== undefined);
    return noun !== '' && this.#groups.has(outlineOf([...steps, VARIABLE])) && group.every(isOfACollection);
  }

  #addRecords(group: readonly [Route, ...Route[]]): void {
    const [first] = group;
    const { steps, variables } = first;
    const length = steps.findLastIndex((step) => step !== VARIABLE) + 1;
    const variable = variables.get(steps.length - 1) ?? '';
    const word = steps[length - 1] ?? '';
    const isNameless = /^(v\d.*|api|)$/.test(word) || this.byOutline.has(outlineOf(steps, steps.length - 1));
    const entry = this.#add(first, nounOf((isNameless && variable.replace(/[_-]?id$/i, '')) || word || 'record'));
    this.byOutline.set(outlineOf(steps), entry);
    for (const route of group) this.#assign(entry, ROLES_OF_A_RECORD[route.method], route);
    const narrowed = steps
      .map((_step, at) => outlineOf(steps, at))
      .filter((one, at) => at > length && this.prefixes.has(one));
    for (const collection of [...narrowed, outlineOf(steps, length)].filter((one) => !this.#collections.has(one))) {
      this.#collections.set(collection, entry);
      this.#addCollection(entry, this.#groups.get(collection) ?? []);
    }
    // A POST to a record changes it, unless nothing else could have created it.
    const post = group.find(({ method }) => method === 'POST');
    if (post && !entry.create && post.endpoint.responses.has('201')) this.#assign(entry, 'create', post);
    else if (post && !entry.patch && entry.read) this.#assign(entry, 'patch', post);
  }

  #addCollection(entry: Entry, group: readonly Route[]): void {
    const hasPost = group.some(({ method }) => method === 'POST');
    for (const route of group) this.#assign(entry, this.#roleInCollection(entry, route, hasPost), route);
  }

  #roleInCollection(entry: Entry, { method, endpoint, steps }: Route, hasPost: boolean): Use['role'] | undefined {
    if (method === 'GET') return 'list';
    if (method === 'POST') {
      const word = steps.at(-1) ?? '';
      // A plural whose records can be read by key is a noun, though it starts like a command, as `verify_profiles` does.
      const isNoun =
        entry.variable !== undefined && entry.read !== undefined && isPlural(word) && !/^(get|search|find)/i.test(word);
      return (isCommand(word) && !isNoun) || this.shapes.ofRequest(endpoint).items() ? undefined : 'create';
    }
    if (method !== 'PUT') return ROLES_OF_A_RECORD[method] && 'bulk';
    const fields = entry.variable === undefined ? [] : this.#fieldsSentTo(endpoint, entry.name);
    if (fields.length === 0) return 'bulk';
    // Some APIs replace one record at the collection's path, and take its key from the body.
    const isKeyed = fields.some((name) => name === 'id' || name === plainName(entry.variable ?? ''));
    if (isKeyed && !entry.replace) return 'replace';
    return hasPost || placeList(this.shapes.ofRequest(endpoint), entry.name) ? 'bulk' : 'create';
  }

  /** Adds a path that has no record's path below it: a singleton, a collection, or an action, which is no resource. */
  #addUnkeyed(group: readonly [Route, ...Route[]]): void {
    const [first] = group;
    const { steps } = first;
    const word = steps.at(-1);
    if (word === undefined || isCommand(word)) return;
    const name = nounOf(word);
    const [get, post, change] = [/GET/, /POST/, /PUT|PATCH/].map(
      (pattern) => group.find(({ method }) => pattern.test(method))?.endpoint,
    );
    const isView = this.#collections.has(outlineOf(steps, steps.length - 1));
    const isMany = isPlural(word) && !/^(settings|preferences|details|stats|statistics)$/i.test(word);
    const body = get && this.shapes.ofResponse(get);
    const lists = body && (placeList(body, name) !== undefined || (isMany && !change && (post || body.isScalar)));
    if (get && !lists) {
      if (isView && !change && word !== 'me') return;
      const entry = this.#add(first, name, true);
      this.byOutline.set(outlineOf(steps), entry);
      for (const route of group) this.#assign(entry, ROLES_OF_A_RECORD[route.method], route);
      // A POST that sends nothing of what the GET shows is a command that shares its path.
      const shown = [...(body?.at(placeRecord(body, name).fields)?.fields().keys() ?? [])].map(plainName);
      const isShown = (field: string): boolean => shown.includes(field);
      if (post && (post.responses.has('201') || this.#fieldsSentTo(post, name).some(isShown))) {
        this.#assign(entry, 'create', this.routeOf(post));
      }
      return;
    }
    const host = this.#hostOf(first, name, post);
    // A `/team/delete` beside a `/team/create` shows a collection, as a plural does.
    const isCollection =
      isMany || group.some(({ method, endpoint }) => method === 'DELETE' && endpoint.method === 'POST');
    if (!host && !(get && (post || !isView)) && !(post && isCollection && !isView)) return;
    const entry = host ?? this.#add(first, name);
    this.#collections.set(outlineOf(steps), entry);
    this.#addCollection(entry, group);
  }

  /** The resource that keeps this collection's records at another path, as `/comments/{id}` does for a post's. */
  #hostOf({ steps }: Route, name: string, post: Endpoint | undefined): Entry | undefined {
    const linked = (post?.responses.has('201') ? this.linkedFrom(post) : [])
      .map((target) => this.uses.get(target))
      .find(
        (use) =>
          use?.role === 'read' &&
          !use.resource.create &&
          !outlineOf(steps).startsWith(outlineOf((use.resource as Entry).steps)),
      );
    const depth = (path: readonly string[]): number => path.filter((step) => step === VARIABLE).length;
    const isShallower = (entry: Entry): boolean =>
      entry.variable !== undefined &&
      depth(
        entry.steps.slice(
          0,
          entry.steps.findLastIndex((step) => step !== VARIABLE),
        ),
      ) <= Math.max(depth(steps) - 1, 0) &&
      !outlineOf(steps).startsWith(outlineOf(entry.steps));
    const host = (linked?.resource as Entry | undefined) ?? nearest(this.named(name).filter(isShallower), steps);
    if (!host?.create || !post) return host;
    // A POST that takes other fields than the host's own create only attaches a record that exists.
    const [own, sent] = [this.#fieldsSentTo(host.create, name), this.#fieldsSentTo(post, name)];
    return sent.filter((field) => own.includes(field)).length * 2 >= Math.max(own.length, 1) ? host : undefined;
  }

  #fieldsSentTo(endpoint: Endpoint, noun: string): string[] {
    const body = this.shapes.ofRequest(endpoint);
    return [...(body.at(placeRecord(body, noun).record)?.fields().keys() ?? [])].map(plainName);
  }

  #finish(entry: Entry): void {
    if (!entry.create && entry.replace && this.routeOf(entry.replace).steps.at(-1) === VARIABLE) {
      // Without a POST, a PUT is the only way to create, if the document says so or records can also be deleted.
      const { responses, id = '' } = entry.replace;
      const creates = responses.has('201') || /create|upsert/i.test(id);
      if ((creates || (entry.delete && !/update/i.test(id))) && !this.originOf(entry)) entry.create = entry.replace;
    }
    const steps = entry.create ? this.routeOf(entry.create).steps : entry.steps;
    for (let length = steps.length - 1; length > 0 && !entry.parent; length--) {
      const found = steps[length - 1] === VARIABLE ? this.byOutline.get(outlineOf(steps, length)) : undefined;
      let above: Resource | undefined = found;
      while (above && above !== entry) above = above.parent;
      if (!above) entry.parent = found;
    }
  }
}

/** Whether a step of a path asks for something to be done, as `search` and `send-emails` do. */
function isCommand(name: string): boolean {
  return name.startsWith(':') || VERB.test(wordsOf(name)[0] ?? '');
}
