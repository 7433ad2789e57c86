import { suggest } from '../../errors/suggest.js';
import { hasKeywords } from '../../schema/json/keywords.js';
import { getField, isObject, isPlainObject, valueAt } from '../../values/records.js';
import { fileError } from '../failures.js';
import { decodeLeniently, escapePointerStep, parsePointer } from '../../values/json-pointer.js';

/**
 * The keys allowed in a schema that has only annotations. The list is shorter than `Fake`'s, since a file with only
 * `id` or `content` is probably data.
 */
const ANNOTATION = /^(\$|x-|(title|description|default|examples|deprecated)$)/;

/**
 * JSON Schema allows an object with no known keyword, but such a file is far more likely to be data given by mistake.
 */
export function looksLikeSchema(value: unknown): boolean {
  if (!isPlainObject(value)) return typeof value === 'boolean';
  return hasKeywords(value) || Object.keys(value).every((key) => ANNOTATION.test(key));
}

export function isPointer(text: string): boolean {
  return /^(#$|#?\/)/.test(text);
}

/** Splits a JSON Pointer into keys. One that starts with `#` is a URI fragment, and may have percent escapes. */
export function stepsOf(pointer: string): string[] {
  return parsePointer(pointer.startsWith('#') ? decodeLeniently(pointer) : pointer);
}

export function fragmentOf(path: readonly string[]): string {
  return ['#', ...path.map((step) => encodeURIComponent(escapePointerStep(step)))].join('/');
}

/** Where the schema that `pointer` names lies in the document. A local `$ref` on the way is followed. */
export function pathToSchema(document: unknown, pointer: string, file: string): string[] {
  let path: string[] = [];
  for (const step of stepsOf(pointer)) {
    const met = new Set<unknown>();
    let owner = valueAt(document, path);
    while (!has(owner, step)) {
      const reference = getField(owner, '$ref');
      if (typeof reference !== 'string' || !reference.startsWith('#/') || met.has(owner)) {
        const known = isObject(owner) ? Object.keys(owner).map(escapePointerStep) : [];
        const place = ['#', ...path.map(escapePointerStep)].join('/');
        throw fileError(
          file,
          `${place} has no "${escapePointerStep(step)}"; ${suggest(escapePointerStep(step), known)}`,
        );
      }
      met.add(owner);
      owner = valueAt(document, (path = stepsOf(reference)));
    }
    path.push(step);
  }
  const found = valueAt(document, path);
  // Parameters, request bodies and `properties` maps can have keys such as `required` or `type`, but they are not
  // schemas.
  const isHolder = has(found, 'schema') || has(found, 'content') || isPlainObject(getField(found, 'type'));
  if (looksLikeSchema(found) && !isHolder) return path;
  const parts = isObject(found) ? Object.keys(found).filter((key) => isObject(found[key])) : [];
  const remedy = parts[0] === undefined ? '' : `; point further in, as in ${pointer}/${escapePointerStep(parts[0])}`;
  throw fileError(file, `what is at ${pointer} is not a schema${remedy}`);
}

function has(owner: unknown, key: string): boolean {
  return isObject(owner) && Object.hasOwn(owner, key);
}
