import { FakeError } from '../../errors/fake-error.js';
import type { LoadedSchema } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import type { Path } from '../../values/path.js';
import { isObject, isPlainObject, leavesIn, valueAt, valuesAt } from '../../values/records.js';
import { isBuiltWithin, originOf, type Origin } from './origins.js';
import { isRaw } from './raw.js';
import { Reference } from './reference.js';
import { nodesBelow, withInputsRestored } from './restored-inputs.js';
import { asNestedBuilder, type Edit } from './step.js';

/** The value of a computed assignment, or of a rule. */
export interface KnownValue {
  readonly value: unknown;
  /** The edits that place the value, if it is more than plain data. Their paths count from the value. */
  readonly edits?: readonly Edit[] | undefined;
}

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
  const records = Array.isArray(given) && given.length > 0 ? (given as unknown[]) : [given];
  const isBuilt = records.every((record) => isObject(record) && originOf(record) !== undefined);
  const isKnown = (edit: Edit): boolean => nodesBelow([schema.tree], [...path, ...edit.path]).length > 0;
  return [
    // The value is copied, so that the builder is not affected if the caller changes it later.
    { kind: 'set', path: [], value: clone(input), isBuilt, ...(instances.length > 0 && { instances }) },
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

/** What a function or a rule gave, as the value for `path`. */
export function knownFrom(given: unknown, path: Path, schema: LoadedSchema, giver: string): KnownValue {
  const input = withInputsRestored(given, path, schema);
  if (!isObject(input)) return { value: input };
  // A dataset must know its references before generation starts, to order its parts.
  for (const found of leavesIn(input, (leaf) => leaf instanceof Reference)) {
    const problem = `${giver} cannot give ${String(found.leaf)}; pass it to assign as the value itself`;
    throw new FakeError('INVALID_ARGUMENT', problem, { path: [...path, ...found.path] });
  }
  const edits = editsOfValue(given, input, path, schema);
  const [whole] = edits;
  const isPlain = edits.length === 1 && whole?.kind === 'set' && !whole.instances && !isRaw(whole.value);
  return isPlain ? { value: whole.value } : { value: input, edits };
}
