import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import { isObject, type Fields } from '../../values/records.js';
import { parseUrl } from '../../values/url.js';
import { metaSchema } from '../ajv/ajv.js';
import { extended } from './typebox.js';
import { flagOf } from './json-values.js';
import { NATIVE } from './native.js';
import { draftNamedBy, MAP_KEYWORDS, SINCE_2019, type Draft } from './vocabulary.js';

/** A schema with a URI of its own: a document, or a part of one that has an `$id`. */
export interface SchemaResource {
  readonly root: object | boolean;
  readonly uri: string;
  readonly draft: Draft;
  readonly parent: SchemaResource | undefined;
  readonly anchors: Map<string, object>;
  /** The schemas with a `$dynamicAnchor`, by name. A `$recursiveAnchor` is held under the empty name. */
  readonly dynamicAnchors: Map<string, object>;
}

const DEFAULT_BASE = 'schema://local/';
const DATA_KEYWORDS = new Set(['enum', 'const', 'default', 'examples', 'example', 'required']);
const NAMED_SUBSCHEMAS = new Set<string>([...MAP_KEYWORDS, 'definitions', '$defs', 'dependencies']);
const NESTING = /^\$ref$|properties$|items$|Of$/i;

/** `reference` as an absolute URI without its fragment. */
export function absoluteUri(reference: string, base = DEFAULT_BASE): string {
  const [address = ''] = reference.split('#');
  if (address === '') return base;
  return parseUrl(address, base)?.href ?? address;
}

/**
 * Indexes a JSON Schema and the documents that it refers to: the resource of each subschema, and which features are
 * used.
 */
export class Documents {
  readonly root: SchemaResource;
  /** The schema objects that appear in more than one place, as in a dereferenced document. */
  readonly shared = new Set<object>();
  /** The keywords found in the documents that were added after draft 7. */
  readonly laterKeywords = new Set<string>();
  /** Whether some schema uses draft 3's syntax: a boolean `required`, or a dependency given as a single name. */
  hasDraft3Keywords = false;
  /** Whether several options of some union may each check the same nested value. */
  hasNestingUnion = false;
  hasReferences = false;
  /** Whether some schema has rules that JSON Schema cannot say, and that Ajv therefore cannot check. */
  hasNatives = false;
  readonly #homes = new Map<object, SchemaResource>();
  readonly #byUri = new Map<string, SchemaResource>();
  readonly #unread: Map<string, object | boolean>;

  constructor(schema: object | boolean, others: ReadonlyMap<string, object | boolean>) {
    this.#unread = new Map([...others].map(([uri, document]) => [absoluteUri(uri), document]));
    this.root = this.#add(schema, DEFAULT_BASE, 'unnamed');
  }

  get size(): number {
    return this.#homes.size;
  }

  homeOf(schema: unknown): SchemaResource | undefined {
    return this.#homes.get(schema as object);
  }

  find(uri: string): SchemaResource | undefined {
    const document = this.#byUri.has(uri) ? undefined : (this.#unread.get(uri) ?? metaSchema(uri));
    if (document !== undefined) this.#read(uri, document);
    // The URI may be an `$id` within a document that was given under another name.
    for (const [name, other] of this.#unread) if (!this.#byUri.has(uri)) this.#read(name, other);
    return this.#byUri.get(uri);
  }

  #read(uri: string, document: object | boolean): void {
    this.#unread.delete(uri);
    this.#byUri.set(uri, this.homeOf(document) ?? this.#add(document, uri, this.root.draft));
  }

  // This uses a loop, since the input may be nested too deeply for recursion.
  #add(document: object | boolean, uri: string, draft: Draft): SchemaResource {
    const top = this.#open(document, uri, draft, undefined);
    const pending: [unknown, SchemaResource, number][] = [[document, top, 0]];
    for (const [schema, around, depth] of pending) {
      if (!isObject(schema)) continue;
      if (this.#homes.has(schema)) {
        this.shared.add(schema);
        continue;
      }
      if (depth > LIMITS.schemaDepth) {
        throw new FakeError(
          'LIMIT_EXCEEDED',
          `the schema is nested more than ${LIMITS.schemaDepth} levels deep; flatten it`,
        );
      }
      const isOwnResource = depth > 0 && idOf(schema, around.draft)?.match(/^[^#]/);
      const home = isOwnResource ? this.#open(schema, around.uri, around.draft, around) : around;
      this.#homes.set(schema, home);
      addAnchors(schema, home);
      this.hasNatives ||= NATIVE in extended(schema);
      for (const keyword of Object.keys(schema)) {
        const value = schema[keyword];
        if (SINCE_2019.has(keyword) || keyword === 'prefixItems') this.laterKeywords.add(keyword);
        if (isDraft3(keyword, value)) this.hasDraft3Keywords = true;
        if (keyword === '$ref') this.hasReferences = true;
        if (isNestingUnion(keyword, value)) this.hasNestingUnion = true;
        if (!isObject(value) || DATA_KEYWORDS.has(keyword)) continue;
        const children = Array.isArray(value) || NAMED_SUBSCHEMAS.has(keyword) ? Object.values(value) : [value];
        for (const child of children) pending.push([child, home, depth + 1]);
      }
    }
    return top;
  }

  #open(root: object | boolean, base: string, inherited: Draft, parent: SchemaResource | undefined): SchemaResource {
    const draft = (isObject(root) && draftNamedBy(root.$schema)) || inherited;
    const uri = absoluteUri((isObject(root) && idOf(root, draft)) || '', base);
    const resource = { root, uri, draft, parent, anchors: new Map(), dynamicAnchors: new Map() };
    if (!this.#byUri.has(uri)) this.#byUri.set(uri, resource);
    return resource;
  }
}

function isNestingUnion(keyword: string, value: unknown): boolean {
  if (keyword === 'if') return true;
  if (!keyword.endsWith('Of') || !Array.isArray(value)) return false;
  const nests = (option: unknown): boolean => isObject(option) && Object.keys(option).some((key) => NESTING.test(key));
  return value.filter(nests).length > 1;
}

function isDraft3(keyword: string, value: unknown): boolean {
  if (keyword === 'required') return !Array.isArray(value);
  return (
    keyword.startsWith('dependen') && isObject(value) && Object.values(value).some((part) => typeof part === 'string')
  );
}

function idOf(schema: Fields, draft: Draft): string | undefined {
  const id = draft === 'draft-04' ? schema.id : draft === 'unnamed' ? (schema.$id ?? schema.id) : schema.$id;
  return typeof id === 'string' ? id : undefined;
}

function addAnchors(schema: Fields, { anchors, dynamicAnchors, draft, root }: SchemaResource): void {
  const { $anchor, $dynamicAnchor, $recursiveAnchor } = schema;
  for (const name of [idOf(schema, draft)?.split('#')[1], $anchor, $dynamicAnchor]) {
    if (typeof name === 'string' && name !== '' && !anchors.has(name)) anchors.set(name, schema);
  }
  if (typeof $dynamicAnchor === 'string') dynamicAnchors.set($dynamicAnchor, schema);
  if (flagOf($recursiveAnchor) && schema === root) dynamicAnchors.set('', schema);
}
