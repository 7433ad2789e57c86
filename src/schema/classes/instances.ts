import { clone } from '../../values/clone.js';
import { getField, isObject, isPlainObject, setField } from '../../values/records.js';
import { fieldsOf, isUserClass, nestedClassOf, transformerOf } from './fields.js';
import type { Class } from './libraries.js';

/** Makes an instance from an input, as NestJS does for a request. The input is not changed. */
export function instantiate(target: Class, input: object): object {
  const instance = fill(target, withoutUndefined(clone(input)) as object);
  restore(input, instance);
  return instance;
}

/**
 * class-transformer makes a set a list, loses a map's values, and copies an assigned instance into its base class.
 * This undoes all three.
 */
function restore(input: object, output: object): void {
  for (const [key, given] of Object.entries(input)) {
    const made = getField(output, key);
    if (!isObject(given) || !isObject(made)) continue;
    if (given instanceof Set && Array.isArray(made)) setField(output, key, new Set(made));
    else if (given instanceof Map && (!(made instanceof Map) || [...made.values()].includes(undefined)))
      setField(output, key, clone(given));
    else if (isPlainObject(given) || Array.isArray(given)) restore(given, made);
    else if (isUserClass(made.constructor) && Object.prototype.isPrototypeOf.call(made.constructor.prototype, given))
      setField(output, key, given);
  }
}

function fill(target: Class, input: object): object {
  const transformer = transformerOf(target);
  const instance = transformer ? transformer.plainToClass(target, input) : new target();
  if (!transformer) for (const [key, value] of Object.entries(input)) setField(instance, key, value);
  // Without `@Type`, class-transformer leaves a nested object plain.
  for (const field of fieldsOf(target)) {
    const nested = !field.givenType && nestedClassOf(field);
    const value = nested && getField(instance, field.key);
    if (!nested || !isObject(value)) continue;
    const convert = (part: unknown): unknown => (isPlainObject(part) ? fill(nested, part) : part);
    setField(instance, field.key, Array.isArray(value) ? value.map(convert) : convert(value));
  }
  return instance;
}

/** An undefined field would overwrite the initial value. */
function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (!isPlainObject(value)) return value;
  const present = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(present.map(([key, field]) => [key, withoutUndefined(field)]));
}

/** Copies an instance, and the instances within it, as plain data. */
export function plainOutput(value: unknown, ancestors: readonly unknown[] = []): unknown {
  if (!isObject(value) || ancestors.includes(value)) return value;
  const open = (part: unknown): unknown => plainOutput(part, [...ancestors, value]);
  if (Array.isArray(value)) return value.map(open);
  if (!isUserClass(value.constructor)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, open(field)]));
}
