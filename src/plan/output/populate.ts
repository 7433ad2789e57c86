import { FakeError } from '../../errors/fake-error.js';
import { keysOf, membersAt, transforms } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { pathsBelow, type Path } from '../../values/path.js';
import { getField, isObject } from '../../values/records.js';
import { show } from '../../values/show.js';
import { restoreFields, Snapshot } from '../../values/snapshot.js';
import { setMember } from '../item/instantiate.js';
import type { Item } from '../item/item.js';
import { finish } from './finish.js';

type Undo = (() => void)[];

/** Writes an item into an object that the user holds, and puts the object back as it was if anything fails. */
export function populate(existing: object, item: Item): void {
  const snapshot = new Snapshot();
  // A called method may change any of the data within the object.
  if (item.compiledChain.calls.length > 0) snapshot.add(existing, 1);
  const undo: Undo = [() => snapshot.restore()];
  try {
    finish(item, (output) => {
      if (!isObject(output) || Array.isArray(output) !== Array.isArray(existing)) {
        throw new FakeError(
          'INVALID_ARGUMENT',
          `populate cannot write ${show(output)} into ${show(existing)}; use build()`,
        );
      }
      return fill(existing, output, [item.compiledChain.plan.schema.tree], item.run.findings.ignored, undo);
    });
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
}

function fill(target: object, data: object, nodes: readonly Node[], ignored: readonly Path[], undo: Undo): object {
  rememberOwn(target, undo);
  if (Array.isArray(target) && Array.isArray(data) && !Object.isFrozen(target)) target.length = data.length;
  const declared = nodes.some(transforms) ? [] : nodes.flatMap(keysOf);
  // Declared fields that the item lacks are removed, since an old value may not fit the schema or the picked option.
  const stale = declared.filter((key) => getField(target, key) !== undefined);
  for (const key of new Set([...Object.keys(data), ...stale])) {
    const value = getField(data, key);
    const below = pathsBelow(ignored, key);
    const held = getField(target, key);
    if (below.some((path) => path.length === 0)) continue;
    const keepsParts = below.length > 0 && isObject(held) && isObject(value);
    const members = keepsParts ? nodes.flatMap((node) => membersAt(node, key)) : [];
    const isRemoved = !Object.hasOwn(data, key) && Object.hasOwn(target, key) && Reflect.deleteProperty(target, key);
    if (isRemoved) continue;
    setMember(target, key, keepsParts ? fill(held, value, members, below, undo) : value);
    // A setter may store the value privately, so undoing must call the setter again.
    if (!Object.hasOwn(target, key)) undo.push(() => void attemptSet(target, key, held));
  }
  return target;
}

function attemptSet(target: object, key: string, value: unknown): boolean {
  try {
    return Reflect.set(target, key, value);
  } catch {
    return false;
  }
}

function rememberOwn(target: object, undo: Undo): void {
  const fields = Object.getOwnPropertyDescriptors(target);
  undo.push(() => restoreFields(target, fields));
}
