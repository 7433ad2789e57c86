import { LIMITS } from '../../errors/limits.js';
import { isEqual } from '../../values/equality.js';
import { parsePointer } from '../../values/json-pointer.js';
import { isIndex } from '../../values/path.js';
import {
  getField,
  isObject,
  isPlainObject,
  setField,
  valueAt,
  withValueAt,
  type Fields,
} from '../../values/records.js';
import { show } from '../../values/show.js';
import { weightOf } from '../../values/weight.js';
import { isShallow, parseJson } from '../wire/text-values.js';
import { Refusal } from '../mock/refusal.js';

/** Each `copy` can double a record, so a short patch could fill the memory. */
const MOST_COPIED = 100_000;

/** A JSON Merge Patch (RFC 7396). A `null` is kept where `keepsNull` says that the field may hold it. */
export function mergePatch(
  target: unknown,
  patch: unknown,
  keepsNull: (path: readonly string[]) => boolean,
  path: readonly string[] = [],
): unknown {
  if (!isPlainObject(patch)) return patch;
  const merged: Fields = isPlainObject(target) ? { ...target } : {};
  for (const [name, value] of Object.entries(patch)) {
    if (value === null && !keepsNull([...path, name])) delete merged[name];
    else setField(merged, name, mergePatch(getField(merged, name), value, keepsNull, [...path, name]));
  }
  return merged;
}

/** A JSON Patch (RFC 6902). The target is not changed, so a patch that fails halfway leaves no trace. */
export function jsonPatch(target: Fields, steps: readonly unknown[]): Fields {
  let copied = 0;
  return steps.reduce<Fields>((root, step, at) => {
    const refuse = (field: string, message: string, status: 400 | 409 = 400): never => {
      const issue = { path: `body.${at}.${field}`, keyword: 'patch', message };
      throw new Refusal(status, `${issue.path} ${message}`, [issue]);
    };
    const pointer = (field: string, mustExist: boolean): string[] => {
      const text = getField(step, field);
      if (typeof text !== 'string' || !/^(\/|$)/.test(text) || /~(?![01])/.test(text))
        return refuse(field, 'must be a JSON Pointer', 409);
      const path = parsePointer(text);
      if (path.length > LIMITS.depth) return refuse(field, 'is too deep');
      return mustExist && pointedAt(root, path) === undefined
        ? refuse(field, `names nothing: ${show(text)}`, 409)
        : path;
    };
    const add = (into: unknown, value: unknown): unknown => {
      const path = pointer('path', false);
      const [above, last] = [path.slice(0, -1), path.at(-1)];
      const owner = pointedAt(into, above);
      if (!isShallow(value, LIMITS.depth - path.length)) return refuse('path', 'nests the record too deeply');
      if (last === undefined) return value;
      if (!isObject(owner)) return refuse('path', 'leads through a field that is not there', 409);
      if (!Array.isArray(owner)) return withValueAt(into, path, value);
      const index = last === '-' ? owner.length : isIndex(last) ? Number(last) : Infinity;
      if (index > owner.length) return refuse('path', 'is no place in the list', 409);
      return withValueAt(into, above, owner.toSpliced(index, 0, value));
    };
    const given = (): unknown =>
      getField(step, 'value') === undefined ? refuse('value', 'is required') : getField(step, 'value');
    const apply = (): unknown => {
      switch (getField(step, 'op')) {
        case 'add':
          return add(root, given());
        case 'remove':
          return withValueAt(root, pointer('path', true), undefined);
        case 'replace':
          return withValueAt(root, pointer('path', true), given());
        case 'move': {
          const [from, to] = [pointer('from', true), pointer('path', false)];
          if (from.length < to.length && from.every((name, depth) => name === to[depth]))
            return refuse('path', 'must not lie inside what is moved');
          return add(withValueAt(root, from, undefined), valueAt(root, from));
        }
        case 'copy': {
          // A copy that shared its parts would weigh less than it is when sent.
          const value = parseJson(JSON.stringify(valueAt(root, pointer('from', true))));
          copied += weightOf(value);
          return copied > MOST_COPIED ? refuse('from', 'copies too much') : add(root, value);
        }
        case 'test':
          return isEqual(pointedAt(root, pointer('path', false)), given()) ? root : refuse('value', 'differs', 409);
        default:
          return refuse('op', 'must be add, remove, replace, move, copy or test');
      }
    };
    const result = apply();
    return isPlainObject(result) ? result : refuse('path', 'must leave the record an object');
  }, target);
}

/** Only an index leads into a list, so `/tags/length` names nothing. */
function pointedAt(root: unknown, path: readonly string[]): unknown {
  return path.reduce(
    (owner, name) => (Array.isArray(owner) && !isIndex(name) ? undefined : getField(owner, name)),
    root,
  );
}
