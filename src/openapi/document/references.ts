import { FakeError } from '../../errors/fake-error.js';
import { absoluteUri } from '../../schema/json/documents.js';
import { once } from '../../values/memoize.js';
import { fieldsOf } from './fields.js';
import { isObject, valueAt, type Fields } from '../../values/records.js';
import { decodeLeniently, parsePointer } from '../../values/json-pointer.js';

/** A document, or a schema with an `$id`. The references inside it are resolved against its URI. */
interface Home {
  readonly root: unknown;
  readonly uri: string;
}

/** Follows `$ref`s in a document and in those that it names. Plain pointers need no walk through the document. */
export class References {
  readonly #main: Home;
  readonly #homes = new Map<object, Home>();
  readonly #byUri = new Map<string, Home>();
  readonly #anchors = new Map<string, object>();
  readonly #names = new Map<unknown, string>();
  readonly #indexOthers: () => void;
  readonly #indexAll: () => void;

  /** `schemas` are the document's own, by name. */
  constructor(
    document: Fields,
    readonly schemas: Fields,
    others: ReadonlyMap<string, object | boolean>,
  ) {
    const self = document.$self ?? document.$id;
    this.#main = { root: document, uri: absoluteUri(typeof self === 'string' ? self : '') };
    this.#byUri.set(this.#main.uri, this.#main);
    this.#indexAll = once(() => this.#index(document, this.#main));
    this.#indexOthers = once(() => {
      for (const [name, root] of others) {
        const home = root === document ? this.#main : { root, uri: absoluteUri(name) };
        this.#byUri.set(absoluteUri(name), home);
        if (root !== document) this.#index(root, home);
      }
    });
    for (const [name, schema] of Object.entries(schemas)) {
      if (isObject(schema) && !this.#names.has(schema)) this.#names.set(schema, name);
      this.enter(schema);
    }
  }

  /** A schema's name among the components of its document. */
  nameOf(schema: unknown): string | undefined {
    return this.#names.get(schema);
  }

  /** Call this before following the references inside a schema, since its `$id` changes their base URI. */
  enter(schema: unknown): void {
    if (isObject(schema) && typeof schema.$id === 'string') this.#index(schema, this.#main);
  }

  /** Returns the target of `reference`, which is written in the object `holder`, or undefined if there is none. */
  find(reference: string, holder: object): unknown {
    const home = this.#homes.get(holder) ?? this.#main;
    // Authors who give a component an `$id` mostly still mean the whole document by "#/components".
    const found = this.#locate(reference, home) ?? this.#locate(reference, this.#main);
    const name = /(?:\/(?:schemas|definitions|\$defs)\/|#\/)([^/]+)$/.exec(reference)?.[1];
    if (name && isObject(found) && !this.#names.has(found)) this.#names.set(found, decodeLeniently(name));
    return found;
  }

  /** The end of a chain of references to a parameter, a response or the like. */
  resolve(value: unknown): Fields {
    const met = new Set<Fields>();
    let fields = fieldsOf(value);
    for (let reference; typeof (reference = fields.$ref) === 'string';) {
      if (met.has(fields))
        throw new FakeError('INVALID_SCHEMA', `$ref "${reference}" leads back to itself; correct it`);
      met.add(fields);
      const target = this.find(reference, fields);
      if (!isObject(target)) throw unresolved(reference);
      fields = target;
    }
    return fields;
  }

  #locate(reference: string, from: Home): unknown {
    const uri = absoluteUri(reference, from.uri);
    if (uri !== from.uri) this.#indexOthers();
    if (!this.#byUri.has(uri)) this.#indexAll();
    const home = uri === from.uri ? from : this.#byUri.get(uri);
    const fragment = decodeLeniently(reference.split('#').slice(1).join('#'));
    if (!home || fragment === '') return home?.root;
    if (fragment.startsWith('/')) return valueAt(home.root, parsePointer(fragment));
    this.#indexAll();
    return this.#anchors.get(`${home.uri}#${fragment}`);
  }

  #index(root: unknown, top: Home): void {
    const pending: [unknown, Home][] = [[root, top]];
    for (const [node, around] of pending) {
      if (!isObject(node) || this.#homes.has(node)) continue;
      const { $id, $anchor, $dynamicAnchor } = node;
      const isOwnHome = typeof $id === 'string' && /^[^#]/.test($id);
      const home = isOwnHome ? { root: node, uri: absoluteUri($id, around.uri) } : around;
      if (!this.#byUri.has(home.uri)) this.#byUri.set(home.uri, home);
      this.#homes.set(node, home);
      for (const name of [$anchor, $dynamicAnchor]) {
        if (typeof name === 'string') this.#anchors.set(`${home.uri}#${name}`, node);
      }
      for (const child of Object.values(node)) if (isObject(child)) pending.push([child, home]);
    }
  }
}

function unresolved(reference: string): FakeError {
  const remedy = reference.startsWith('#') ? 'correct it' : 'nothing is fetched, so give its document in "schemas"';
  return new FakeError('INVALID_SCHEMA', `the OpenAPI document has no target for $ref "${reference}"; ${remedy}`);
}
