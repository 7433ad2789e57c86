import { FakeError } from '../../errors/fake-error.js';
import { absoluteUri } from '../../schema/json/documents.js';
import { once } from '../../values/memoize.js';
import { fieldsOf, textOf } from './fields.js';
import { isObject, valueAt, type Fields } from '../../values/records.js';
import { decodeLeniently, parsePointer } from '../../values/json-pointer.js';

/** A document, or a schema with an `$id`. The references inside it are resolved against its URI. */
interface BaseResource {
  readonly root: unknown;
  readonly uri: string;
}

/** Follows `$ref`s in a document and in those that it names. Plain pointers need no walk through the document. */
export class References {
  /** From OpenAPI 3.2 on, a component gives its name to its XML node wherever it is used. */
  readonly namesXmlNodes: boolean;
  readonly #main: BaseResource;
  readonly #bases = new Map<object, BaseResource>();
  readonly #byUri = new Map<string, BaseResource>();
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
    this.namesXmlNodes = /^3\.2/.test(String(document.openapi));
    const self = document.$self ?? document.$id;
    this.#main = { root: document, uri: absoluteUri(typeof self === 'string' ? self : '') };
    this.#byUri.set(this.#main.uri, this.#main);
    this.#indexAll = once(() => this.#index(document, this.#main));
    this.#indexOthers = once(() => {
      for (const [name, root] of others) {
        const self = textOf(fieldsOf(root).$self) ?? '';
        const base = root === document ? this.#main : { root, uri: absoluteUri(self, absoluteUri(name)) };
        this.#byUri.set(base.uri, base);
        this.#byUri.set(absoluteUri(name), base);
        if (root !== document) this.#index(root, base);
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
    const base = this.#bases.get(holder) ?? this.#main;
    // Authors who give a component an `$id` mostly still mean the whole document by "#/components".
    const found = this.#locate(reference, base) ?? this.#locate(reference, this.#main);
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

  #locate(reference: string, from: BaseResource): unknown {
    const uri = absoluteUri(reference, from.uri);
    if (uri !== from.uri) this.#indexOthers();
    if (!this.#byUri.has(uri)) this.#indexAll();
    const base = uri === from.uri ? from : this.#byUri.get(uri);
    const fragment = decodeLeniently(reference.split('#').slice(1).join('#'));
    if (!base || fragment === '') return base?.root;
    if (fragment.startsWith('/')) return valueAt(base.root, parsePointer(fragment));
    this.#indexAll();
    return this.#anchors.get(`${base.uri}#${fragment}`);
  }

  #index(root: unknown, top: BaseResource): void {
    const pending: [unknown, BaseResource][] = [[root, top]];
    for (const [node, around] of pending) {
      if (!isObject(node) || this.#bases.has(node)) continue;
      const { $id, $anchor, $dynamicAnchor } = node;
      const hasOwnBase = typeof $id === 'string' && /^[^#]/.test($id);
      const base = hasOwnBase ? { root: node, uri: absoluteUri($id, around.uri) } : around;
      if (!this.#byUri.has(base.uri)) this.#byUri.set(base.uri, base);
      this.#bases.set(node, base);
      for (const name of [$anchor, $dynamicAnchor]) {
        if (typeof name === 'string') this.#anchors.set(`${base.uri}#${name}`, node);
      }
      for (const child of Object.values(node)) if (isObject(child)) pending.push([child, base]);
    }
  }
}

function unresolved(reference: string): FakeError {
  const remedy = reference.startsWith('#') ? 'correct it' : 'nothing is fetched, so give its document in "schemas"';
  return new FakeError('INVALID_SCHEMA', `the OpenAPI document has no target for $ref "${reference}"; ${remedy}`);
}
