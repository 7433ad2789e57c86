import { runCallback } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { isEqual } from '../../values/equality.js';
import { setField, type Fields } from '../../values/records.js';

/** Sets each field, through a setter if there is one. A field that has only a getter is skipped. */
export function fillInstance(instance: object, data: object, skipped: readonly string[] = []): void {
  for (const [key, value] of Object.entries(data)) if (!skipped.includes(key)) setMember(instance, key, value);
}

export function setMember(instance: object, key: string, value: unknown): void {
  const descriptor = key === '__proto__' ? undefined : findDescriptor(instance, key);
  if (
    (descriptor?.get && !descriptor.set) ||
    (descriptor?.writable === false && Object.is((instance as Fields)[key], value))
  )
    return;
  runCallback(
    () => setField(instance, key, value),
    'setting the field (use constructWith if the class must do it)',
    [key],
    'CONSTRUCTION_FAILED',
  );
}

/** Throws if the user assigned a field that has only a getter, and the getter returns a different value. */
export function checkSettable(instance: object, key: string, value: unknown): void {
  const descriptor = findDescriptor(instance, key);
  if (!descriptor?.get || descriptor.set || isEqual((instance as Fields)[key], value)) return;
  const problem =
    'it is assigned, but the class has only a getter for it; pass it to the constructor, or use constructWith';
  throw new FakeError('CONSTRUCTION_FAILED', problem, { path: [key] });
}

function findDescriptor(object: object | null, key: string): PropertyDescriptor | undefined {
  if (!object) return undefined;
  return (
    Object.getOwnPropertyDescriptor(object, key) ?? findDescriptor(Object.getPrototypeOf(object) as object | null, key)
  );
}
