import { nounOf, nounsMeantBy, phraseOf, plainName, wordsOf } from '../../names/spelling.js';
import { EACH, type Path } from '../../values/path.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Catalogue, Entry } from './catalogue.js';
import { fieldAmong, keyNames } from './keys.js';
import type { Key, Reference, Resource } from './resource.js';
import { nearest, outlineOf, VARIABLE } from './routes.js';
import { parametersOf, requestOf, type Shape, type Shapes } from './shapes.js';

const DEEPEST_FIELD = 6;
const MOST_FIELDS = 2000;
const KEY_WORD = /^(id|uuid|guid|sid|pk|slug|key|code|name|number)$/;

export type Target = Pick<Reference, 'resource' | 'field'>;

/** What the search for references needs to know of the resources. */
export interface Knowledge {
  readonly catalogue: Catalogue;
  readonly shapes: Shapes;
  readonly keyOf: (resource: Resource) => Key;
  readonly recordsOf: (resource: Resource) => readonly Shape[];
  /** What links say fills the operation's parameters, by the parameter's name. */
  readonly linked: (endpoint: Endpoint) => ReadonlyMap<string, Target>;
}

/** The field by which a nested record, such as an `owner`, stands in a path. */
function nameWithin(records: readonly Shape[], holder: string): string[] | undefined {
  const nested = records.flatMap((record) => record.at([holder]) ?? []);
  const field = fieldAmong(nested, ['login', 'username', 'slug', 'handle', 'name']);
  return field && [holder, ...field];
}

/** Finds the values in one operation's request that name records. */
export class Referrers {
  readonly #steps: readonly string[];
  readonly #subject: Entry | undefined;
  #fieldsLeft = MOST_FIELDS;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly known: Knowledge,
  ) {
    this.#steps = known.catalogue.routeOf(endpoint).steps;
    this.#subject = known.catalogue.above(this.#steps);
  }

  /** `record` is where the request's body holds its record. */
  all(record: readonly string[]): Reference[] {
    const { shapes } = this.known;
    const body = shapes.ofRequest(this.endpoint);
    const own = this.#ownKeyIn(body, record);
    const others = this.#inBody(
      body,
      [],
      requestOf(this.endpoint)?.requiresBody === true || this.endpoint.method === 'POST',
      [],
    );
    const isOther = ({ path }: Reference): boolean =>
      !own.some((one) => one.path.length === path.length && one.path.every((step, at) => step === path[at]));
    return [...this.#inParameters(), ...own, ...others.filter(isOther)];
  }

  #inParameters(): Reference[] {
    const { catalogue, shapes, linked } = this.known;
    const use = catalogue.uses.get(this.endpoint);
    return parametersOf(this.endpoint).flatMap(({ name, location, required, schema }) => {
      const shape = shapes.of(schema);
      const byPath = location === 'path' ? this.#ofVariable(name) : undefined;
      const isTransport =
        (location === 'headers' || location === 'cookies') &&
        /request|session|correlation|trace|client|key/i.test(name);
      const byName = (): Target | undefined =>
        isTransport ? undefined : this.#ofName(name, shape.items() ?? shape, location === 'path', true);
      const isOwn =
        byPath !== undefined &&
        byPath.resource === use?.resource &&
        use.role !== 'list' &&
        this.#steps.at(-1) === VARIABLE;
      const target = isOwn ? byPath : (linked(this.endpoint).get(name) ?? byPath ?? byName());
      return target ? [{ ...target, location, path: shape.items() ? [name, EACH] : [name], required, isOwn }] : [];
    });
  }

  #ofVariable(name: string): Target | undefined {
    const { catalogue, recordsOf, keyOf } = this.known;
    const steps = this.#steps;
    const at = [...catalogue.routeOf(this.endpoint).variables].find(([, variable]) => variable === name)?.[0];
    if (at === undefined) return undefined;
    const resource = catalogue.byOutline.get(outlineOf(steps, at + 1));
    // A profile that nothing creates is a view of the user whose name it goes by.
    const user =
      resource && !resource.create && plainName(name) === 'username' ? this.#resourceCalled('user') : undefined;
    const username = user?.create && fieldAmong(recordsOf(user), ['username']);
    if (username)
      return { resource: user, field: String(username) === String(keyOf(user).field) ? undefined : username };
    if (resource) return { resource: catalogue.originOf(resource) ?? resource, field: undefined };
    if (at === steps.length - 1 && catalogue.prefixes.has(outlineOf(steps))) return undefined;
    // In `/repos/{owner}/{repo}`, the owner is a field of the repository.
    const whole = steps[at + 1] === VARIABLE ? catalogue.byOutline.get(outlineOf(steps, at + 2)) : undefined;
    const field = whole && (fieldAmong(recordsOf(whole), [plainName(name)]) ?? nameWithin(recordsOf(whole), name));
    if (field) return { resource: whole, field };
    const before = whole || at === 0 ? undefined : this.#resourceCalled(nounOf(steps[at - 1] ?? ''));
    if (!before) return undefined;
    const named = fieldAmong(recordsOf(before), keyNames(before.name, name));
    return { resource: before, field: String(named) === String(keyOf(before).field) ? undefined : named };
  }

  /** Reads a name such as `petId`, `tag_ids`, `authorSlug` or, where it holds an id, plain `owner`. */
  #ofName(name: string, shape: Shape, isInPath: boolean, isParameter = false): Target | undefined {
    if (!shape.isScalar || shape.is('boolean') || shape.keyword('enum')) return undefined;
    const words = nounOf(name).split(' ');
    if (words[0] === 'id' && words.length > 1) words.push(words.shift() ?? '');
    const last = words.at(-1) ?? '';
    if (!KEY_WORD.test(last)) {
      const holdsId = isInPath || shape.is('integer') || shape.keyword('format') === 'uuid';
      // A number called `comments` or `maxUser` is a count.
      const isOne = wordsOf(name).at(-1) === last || !isParameter;
      const resource = holdsId && isOne ? this.#resourceCalled(words.join(' '), true) : undefined;
      return resource && { resource, field: undefined };
    }
    const resource = words.length > 1 ? this.#resourceCalled(words.slice(0, -1).join(' ')) : undefined;
    if (!resource) return undefined;
    const isKey = plainName(this.known.keyOf(resource).field?.at(-1) ?? 'id').endsWith(last);
    if (isKey) return { resource, field: undefined };
    if (!/id$|pk|slug/.test(last) && !isInPath) return undefined;
    const field = fieldAmong(this.known.recordsOf(resource), [last, plainName(name)]);
    return field || /id$|pk/.test(last) ? { resource, field } : undefined;
  }

  /** The resource that a noun ends with, so that a `billing address` is an address. */
  #resourceCalled(noun: string, isWhole = false): Entry | undefined {
    const { catalogue } = this.known;
    if (noun === 'parent') return this.#subject?.isSingleton ? undefined : this.#subject;
    for (const candidate of nounsMeantBy(noun, isWhole)) {
      const entries = catalogue.named(candidate).filter(({ isSingleton }) => !isSingleton);
      const creatable = entries.filter(({ create }) => create);
      const found = nearest(creatable.length > 0 ? creatable : entries, this.#steps);
      if (found) return found;
    }
    // A `listId` in a to-do's body may be short for the `todo list`.
    return isWhole || !this.#subject
      ? undefined
      : catalogue.named(`${this.#subject.name} ${noun}`).find(({ variable }) => variable);
  }

  #ownKeyIn(body: Shape, record: readonly string[]): Reference[] {
    const use = this.known.catalogue.uses.get(this.endpoint);
    if (use?.role !== 'replace' && use?.role !== 'patch') return [];
    const { field } = this.known.keyOf(use.resource);
    const path = field && [...record, ...field];
    if (!path || !body.at(path) || body.at(path)?.isReadOnly) return [];
    const required =
      this.#steps.at(-1) !== VARIABLE || body.at(path.slice(0, -1))?.requires(path.at(-1) ?? '') === true;
    return [{ location: 'body', path, resource: use.resource, field: undefined, required, isOwn: true }];
  }

  #inBody(shape: Shape, path: Path, required: boolean, above: readonly Shape[]): Reference[] {
    if (above.includes(shape) || path.length > DEEPEST_FIELD) return [];
    const items = shape.items();
    if (items) return this.#inBody(items, [...path, EACH], required, [...above, shape]);
    return [...shape.fields()].flatMap(([name, field]): Reference[] => {
      if (this.#fieldsLeft-- <= 0 || field.isReadOnly) return [];
      const [at, isRequired] = [[...path, name], required && shape.requires(name)];
      const leaf = field.items() ?? field;
      if (!leaf.isScalar) return this.#inBody(field, at, isRequired, [...above, shape]);
      const isCount = leaf === field && nounOf(name) !== phraseOf(name);
      const target =
        plainName(name) === 'id' ? this.#ofObject(shape, path) : isCount ? undefined : this.#ofName(name, leaf, false);
      // A record's own `petId` is its key, and names no other pet.
      const isItself =
        target?.resource === this.#subject &&
        this.known.catalogue.uses.has(this.endpoint) &&
        plainName(name).startsWith(plainName(this.#subject?.name ?? ''));
      if (!target || isItself) return [];
      return [
        { ...target, location: 'body', path: leaf === field ? at : [...at, EACH], required: isRequired, isOwn: false },
      ];
    });
  }

  /** What the `id` of a nested object names, as in `category: { id }` or JSON:API's `relationships`. */
  #ofObject(shape: Shape, path: Path): Target | undefined {
    const holder = path.findLast((step) => step !== EACH && step !== 'data');
    if (typeof holder !== 'string') return undefined;
    const type = shape.at(['type']);
    const [tag] = [type?.keyword('const') ?? type?.keyword('enum')].flat();
    const nouns = [path.includes('relationships') ? tag : undefined, holder, shape.name].filter(
      (name) => typeof name === 'string',
    );
    const resource = nouns.map((name) => this.#resourceCalled(nounOf(name), true)).find(Boolean);
    if (!resource || (resource === this.#subject && plainName(nounOf(holder)) === plainName(resource.name)))
      return undefined;
    const isKey = plainName(this.known.keyOf(resource).field?.at(-1) ?? 'id') === 'id';
    return { resource, field: isKey ? undefined : fieldAmong(this.known.recordsOf(resource), ['id']) };
  }
}
