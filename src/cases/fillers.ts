import type { Edit } from '../plan/steps/step.js';
import { ANY } from '../schema/tree/nodes.js';
import { isEqual } from '../values/equality.js';
import { getField, isPlainObject } from '../values/records.js';

/**
 * Edits that give each empty object in `sparse` one of the fields that it has in `full`. Form data and query strings
 * cannot encode an empty object, and it would be a second boundary in the same case.
 */
export function fillersFor(sparse: unknown, full: unknown, edits: readonly Edit[], path: string[] = []): Edit[] {
  if (!isPlainObject(sparse) || !isPlainObject(full)) return [];
  const isEdited = (at: readonly string[]): boolean =>
    edits.some((edit) => isEqual(edit.path, at) && (edit.kind !== 'narrow' || edit.node !== ANY));
  const keys = Object.keys(sparse);
  if (keys.length > 0)
    return keys.flatMap((key) => fillersFor(sparse[key], getField(full, key), edits, [...path, key]));
  if (isEqual(edits.at(-1)?.path, path) && isEdited(path)) return [];
  const spare = Object.keys(full).find((key) => !isPlainObject(full[key]) && !isEdited([...path, key]));
  return spare === undefined ? [] : [{ kind: 'narrow', path: [...path, spare], node: ANY }];
}
