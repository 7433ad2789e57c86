import { FakeError } from '../../errors/fake-error.js';
import { memoize, once } from '../../values/memoize.js';
import { isObject, valueAt } from '../../values/records.js';
import { absoluteUri, type Documents, type SchemaResource } from './documents.js';
import { flagOf } from './json-values.js';
import { normalise, type Keywords } from './normalise.js';
import { decodeLeniently, parsePointer } from '../../values/json-pointer.js';

/**
 * Maps each `$dynamicAnchor` name to the outermost schema entered so far that declares it, to resolve `$dynamicRef`.
 */
export class DynamicScope {
  readonly subschemas = new Map<unknown, Subschema>();

  readonly entering: (resource: SchemaResource) => DynamicScope = memoize((resource: SchemaResource) => {
    const isKnown = [...resource.dynamicAnchors.keys()].every((name) => this.anchors.has(name));
    return isKnown ? this : new DynamicScope(this.documents, new Map([...resource.dynamicAnchors, ...this.anchors]));
  });

  constructor(
    readonly documents: Documents,
    readonly anchors: ReadonlyMap<string, object> = new Map(),
  ) {}
}

/**
 * A raw schema with the base URI and dynamic scope that resolve its references. There is one instance for each schema
 * and scope.
 */
export class Subschema {
  readonly keywords: () => Keywords = once(() => normalise(this));

  private constructor(
    readonly raw: unknown,
    readonly home: SchemaResource,
    private readonly scope: DynamicScope,
    /** The JSON Pointer or reference by which it was first reached, for error messages. */
    readonly location: string,
  ) {}

  static rootOf(documents: Documents): Subschema {
    return Subschema.#at(documents.root.root, documents.root, new DynamicScope(documents), '#');
  }

  static #at(raw: unknown, around: SchemaResource, outer: DynamicScope, location: string): Subschema {
    const home = outer.documents.homeOf(raw) ?? around;
    const scope = outer.entering(home);
    let subschema = scope.subschemas.get(raw);
    if (!subschema) scope.subschemas.set(raw, (subschema = new Subschema(raw, home, scope, location)));
    return subschema;
  }

  child(raw: unknown, step: string): Subschema {
    return Subschema.#at(raw, this.home, this.scope, `${this.location}/${step}`);
  }

  #find(reference: string, isDynamic: boolean): Subschema | undefined {
    const fragment = decodeLeniently(reference.split('#').slice(1).join('#'));
    for (const resource of this.#resourcesFor(reference)) {
      const found = locate(resource, fragment);
      if (found === undefined) continue;
      const isOverridable = isDynamic && resource.dynamicAnchors.get(fragment) === found;
      const target = isOverridable ? (this.scope.anchors.get(fragment) ?? found) : found;
      return Subschema.#at(target, resource, this.scope, reference);
    }
    return undefined;
  }

  follow(reference: string, isDynamic: boolean): Subschema {
    const target = this.#find(reference, isDynamic);
    if (target) return target;
    const remedy = reference.startsWith('#')
      ? 'correct it'
      : 'nothing is fetched, so give that document in the "schemas" option';
    throw this.error(`cannot resolve $ref "${reference}"; ${remedy}`);
  }

  /**
   * Whether this schema or its `$ref` target has draft 3's `required: true`, which makes it a required property of its
   * parent.
   */
  isMarkedRequired(seen: readonly Subschema[] = []): boolean {
    const { raw } = this;
    if (!this.scope.documents.hasDraft3Keywords || !isObject(raw) || seen.includes(this)) return false;
    const flag = flagOf(raw.required);
    if (flag !== undefined || typeof raw.$ref !== 'string') return flag === true;
    return this.#find(raw.$ref, false)?.isMarkedRequired([...seen, this]) ?? false;
  }

  error(problem: string): FakeError {
    return new FakeError('INVALID_SCHEMA', `in the schema at ${this.location}: ${problem}`);
  }

  /**
   * Yields the resources in which to look up a reference: the one that the specification names, then fallbacks in case
   * an `$id` is misplaced.
   */
  *#resourcesFor(reference: string): Generator<SchemaResource> {
    const { documents } = this.scope;
    for (let base: SchemaResource | undefined = this.home; base; base = base.parent) {
      const uri = absoluteUri(reference, base.uri);
      const resource = uri === base.uri ? base : documents.find(uri);
      if (resource) yield resource;
    }
    const asWritten = reference.startsWith('#') ? undefined : documents.find(absoluteUri(reference));
    if (asWritten) yield asWritten;
  }
}

function locate({ root, anchors }: SchemaResource, fragment: string): unknown {
  if (fragment === '') return root;
  if (!fragment.startsWith('/')) return anchors.get(fragment);
  const found = valueAt(root, parsePointer(fragment));
  if (isObject(found) || typeof found === 'boolean') return found;
  return fragment === '/' ? root : anchors.get(fragment);
}
