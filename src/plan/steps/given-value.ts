import { FakeError } from '../../errors/fake-error.js';
import type { LoadedSchema } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import type { Path } from '../../values/path.js';
import { isObject, isPlainObject, leavesIn, valueAt, valuesAt } from '../../values/records.js';
import { isBuiltWithin, originOf, type Origin } from './origins.js';
import { isRaw } from './raw.js';
import { Reference } from './reference.js';
import { nodesBelow } from './restored-inputs.js';
import { asNestedBuilder, type Edit } from './step.js';

/** Whether the value stands for another: it is a builder, a reference or a raw value. */
export function isDeferred(value: unknown): boolean {
  return value instanceof Reference || isRaw(value) || asNestedBuilder(value) !== undefined;
}

/**
 * The edits that put a value whole at `path`, with paths that count from the value. The first sets all of it. The
 * others concern the builders, references and raw values within it, and the fields that its built parts leave out.
 * `input` is `given` with the inputs of its built parts restored.
 */
export function editsOfValue(given: unknown, input: unknown, path: Path, schema: LoadedSchema): Edit[] {
  if (!isObject(input) || isDeferred(input)) return [editOf([], input)];
  const { instances, edits } = builtPartsIn(given);
  const isKnown = (edit: Edit): boolean => nodesBelow([schema.tree], [...path, ...edit.path]).length > 0;
  return [
    // The value is copied, so that the builder is not affected if the caller changes it later.
    { kind: 'set', path: [], value: clone(input), ...(instances.length > 0 && { instances }) },
    ...edits.filter(isKnown),
    ...leavesIn(input, isDeferred).map((found) => editOf(found.path, found.leaf)),
  ];
}

function editOf(path: Path, value: unknown): Edit {
  const builder = asNestedBuilder(value);
  return builder ? { kind: 'nest', path, builder } : { kind: 'set', path, value };
}

function builtPartsIn(given: unknown): { instances: Path[]; edits: Edit[] } {
  const instances: Path[] = [];
  const edits: Edit[] = [];
  const above: unknown[] = [];

  function visit(part: unknown, path: readonly string[], owner: object | undefined): void {
    if (!isObject(part) || part instanceof Date || above.includes(part)) return;
    const origin = owner && isBuiltWithin(part, owner) ? undefined : originOf(part);
    if (origin) edits.push(...exceptionsOf(part, origin, path));
    if (!Array.isArray(part) && !isPlainObject(part)) return void (origin && instances.push(path));
    above.push(part);
    for (const [key, member] of Object.entries(part)) if (isObject(member)) visit(member, [...path, key], part);
    above.pop();
  }
  visit(given, [], undefined);
  return { instances, edits };
}

/** What was excused when `part` was built is excused again, unless the user has changed it since. */
function exceptionsOf(part: object, { waived, raws }: Origin, place: Path): Edit[] {
  return [
    ...waived
      .filter((path) => valuesAt(part, path).length === 0)
      .map((path): Edit => ({ kind: 'ignore', path: [...place, ...path] })),
    ...raws
      .filter(({ path, raw }) => Object.is(valueAt(part, path), raw.value))
      .map(({ path, raw }): Edit => ({ kind: 'set', path: [...place, ...path], value: raw })),
  ];
}

/** Throws if a function or a rule gave something that `isRefused`, which must be known before generation starts. */
export function refuseDeferred(value: unknown, isRefused: (leaf: unknown) => boolean, giver: string, path: Path): void {
  const [first] = isObject(value) ? leavesIn(value, isRefused) : [];
  if (!first) return;
  const what =
    first.leaf instanceof Reference
      ? String(first.leaf)
      : `${isRaw(first.leaf) ? 'a raw value' : 'a builder'} inside a list or an object`;
  throw new FakeError('INVALID_ARGUMENT', `${giver} cannot give ${what}; pass it to assign as the value itself`, {
    path: [...path, ...first.path],
  });
}
