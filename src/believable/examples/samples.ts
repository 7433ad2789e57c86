import type { Field } from '../../plan/options/rule.js';
import { attempt } from '../../schema/callbacks/attempt.js';
import { memoize } from '../../values/memoize.js';
import { EACH } from '../../values/path.js';
import { isPlainObject } from '../../values/records.js';
import { isPlaceholder } from './vary.js';

/** More examples than this add little variety, and each one costs time when the plan is compiled. */
const MOST = 6;

/** The field's own examples, followed by its part of the examples of the objects and arrays around it. */
const examplesAt = memoize((field: Field): readonly unknown[] => {
  const own = field.annotations.flatMap(({ examples = [] }) => examples);
  const segment = field.path.at(-1);
  const inherited = (field.parent ? examplesAt(field.parent) : []).flatMap((outer): unknown[] => {
    if (!Array.isArray(outer) && !isPlainObject(outer)) return [];
    if (segment === EACH) return Object.values(outer);
    return segment !== undefined && Object.hasOwn(outer, segment) ? [Reflect.get(outer, segment)] : [];
  });
  return own.length > 0 && own.some((example) => !isScalarPlaceholder(example)) ? own : inherited.slice(0, 4 * MOST);
});

function isScalarPlaceholder(example: unknown): boolean {
  return example === null || ((typeof example === 'string' || typeof example === 'number') && isPlaceholder(example));
}

export function repeatsAnExample(field: Field): boolean {
  const examples = examplesAt(field).filter((example) => !isScalarPlaceholder(example));
  const { size } = new Set(examples);
  // One value many times over is only a schema that is used in many places.
  return size > 1 && size < examples.length;
}

/** The examples that can give a field its shape or, if there are none, its default. */
export function samplesFor(field: Field): readonly (string | number)[] {
  const examples = usable(field, examplesAt(field));
  if (examples.length > 0) return examples;
  const getDefault = field.annotations.find((annotation) => annotation.default)?.default;
  if (!getDefault) return [];
  // A default that is computed afresh, such as a random id, would make seeded values differ from run to run.
  const [[first], [second]] = [attempt(getDefault), attempt(getDefault)];
  return first === second && !readsClock(first) ? usable(field, [first]) : [];
}

/** Whether a default may be the current time. Two calls then agree only by chance. */
function readsClock(value: unknown): boolean {
  return /\d{4}.*\d\d:\d\d|(?<!\d)1\d{9}/.test(String(value));
}

/** Authors often write `42` for a string and `"42"` for a number, so a sample is converted to the field's type. */
function usable({ type }: Field, values: readonly unknown[]): (string | number)[] {
  const converted = values.flatMap((value): (string | number)[] => {
    if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'bigint') return [];
    return [type === 'string' ? String(value) : Number(value)];
  });
  return [...new Set(converted)].filter((sample) => !isPlaceholder(sample)).slice(0, MOST);
}
