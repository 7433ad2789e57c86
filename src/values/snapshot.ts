import { isObject, isPlainObject } from './records.js';

/** An instance may link to most of the process, as an ORM's entity does, so only this many levels of them are noted. */
const INSTANCE_LEVELS = 2;

/** Notes the state of some objects and of the data within them, so that changes to them can be undone. */
export class Snapshot {
  readonly #restorers = new Map<object, () => boolean | void>();

  add<T>(value: T, levels = INSTANCE_LEVELS): T {
    if (!isObject(value) || this.#restorers.has(value)) return value;
    const contents = restorerOfContents(value);
    if (!contents && !Array.isArray(value) && !isPlainObject(value) && levels-- === 0) return value;
    const fields: PropertyDescriptorMap = contents ? {} : Object.getOwnPropertyDescriptors(value);
    this.#restorers.set(value, contents ?? (() => restoreFields(value, fields)));
    const members = value instanceof Set || value instanceof Map ? [...value.values()] : [];
    for (const member of members) this.add(member, levels);
    for (const field of Object.values(fields)) this.add(field.value, levels);
    return value;
  }

  /** Undoes the changes, and returns the objects whose own fields had changed. */
  restore(): object[] {
    return [...this.#restorers].flatMap(([object, restore]) => (restore() ? [object] : []));
  }
}

/** Gives `target` these own fields and no others. It returns whether that changed anything. */
export function restoreFields(target: object, fields: PropertyDescriptorMap): boolean {
  const added = Reflect.ownKeys(target).filter((key) => !Object.hasOwn(fields, key));
  const changed = Object.entries(fields).filter(([key, { value }]) => {
    const field = Object.getOwnPropertyDescriptor(target, key);
    return !field || !Object.is(field.value, value);
  });
  for (const key of added) Reflect.deleteProperty(target, key);
  for (const [key, field] of changed) Reflect.defineProperty(target, key, field);
  return added.length + changed.length > 0;
}

/** Restores a built-in object whose state is not in its fields. */
function restorerOfContents(value: object): (() => void) | undefined {
  if (value instanceof Date) {
    const time = value.getTime();
    return () => void value.setTime(time);
  }
  if (value instanceof Set) {
    const members = [...value];
    return () => (value.clear(), members.forEach((member) => value.add(member)));
  }
  if (value instanceof Map) {
    const entries = [...value];
    return () => (value.clear(), entries.forEach(([key, entry]) => value.set(key, entry)));
  }
  if (value instanceof URL) {
    const { href } = value;
    return () => void (value.href = href);
  }
  if (!ArrayBuffer.isView(value) && !(value instanceof ArrayBuffer)) return undefined;
  const bytes = ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
  const copy = bytes.slice();
  return () => bytes.set(copy);
}
