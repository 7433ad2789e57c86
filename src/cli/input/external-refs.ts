import { absoluteUri } from '../../schema/json/documents.js';
import { isObject, type Fields } from '../../values/records.js';

/** A reference to another document, which is `holder[key]`. */
export interface ExternalRef {
  readonly holder: Fields;
  readonly key: string;
  /** The base URI that the reference is resolved against, as set by the enclosing `$id`s. */
  readonly base: string;
}

/** The values of these keywords are data, in which `$ref` is an ordinary key. */
const DATA = new Set(['const', 'enum', 'default', 'example', 'examples']);
/** These keywords hold maps whose keys the author chose, so a key in them is never a keyword. */
const NAMED = new Set(
  `properties patternProperties dependentSchemas dependencies definitions $defs
   schemas responses parameters headers requestBodies`.split(/\s+/),
);

/** The references in a document that lead out of it, and the URIs that its `$id`s declare. */
export function externalRefsIn(document: unknown, uri: string): { refs: ExternalRef[]; ids: Set<string> } {
  const refs: ExternalRef[] = [];
  const ids = new Set<string>();
  const met = new Set<object>();
  const pending: [node: unknown, base: string, isNamed: boolean][] = [[document, uri, false]];
  for (const [node, around, isNamed] of pending) {
    if (!isObject(node) || met.has(node)) continue;
    met.add(node);
    const id = isNamed ? undefined : idOf(node);
    const base = id === undefined ? around : absoluteUri(id, around);
    if (id !== undefined) ids.add(base);
    if (typeof node.$ref === 'string' && /^[^#]/.test(node.$ref)) refs.push({ holder: node, key: '$ref', base });
    if (!isNamed) refs.push(...mappedFiles(node, base));
    for (const [key, child] of Object.entries(node)) {
      // OpenAPI's `examples` is no list of data, but a map whose entries may be references.
      const isData = !isNamed && DATA.has(key) && (key !== 'examples' || Array.isArray(child));
      if (isObject(child) && !isData) pending.push([child, base, !isNamed && NAMED.has(key) && !Array.isArray(child)]);
    }
  }
  return { refs, ids };
}

export function idOf({ $id, id }: Fields): string | undefined {
  return [$id, id].find((given): given is string => typeof given === 'string' && /^[^#]/.test(given));
}

/** The entries of a discriminator's `mapping` that refer to other files. The rest are names of components. */
function mappedFiles({ discriminator }: Fields, base: string): ExternalRef[] {
  const holder = isObject(discriminator) && isObject(discriminator.mapping) ? discriminator.mapping : {};
  return Object.entries(holder)
    .filter(([, target]) => typeof target === 'string' && /^[^#]*(\/|\.(json|ya?ml))/.test(target))
    .map(([key]) => ({ holder, key, base }));
}
