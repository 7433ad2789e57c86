import { CYCLE_REMEDY } from '../errors/cycles.js';
import { FakeError } from '../errors/fake-error.js';
import { codecsOf } from '../plan/steps/codecs.js';
import { editsOfValue, isDeferred } from '../plan/steps/given-value.js';
import { originOf } from '../plan/steps/origins.js';
import { nodesBelow, withInputsRestored } from '../plan/steps/restored-inputs.js';
import { movedBelow, type Edit } from '../plan/steps/step.js';
import { keysOf } from '../schema/algebra/navigate.js';
import { fits } from '../schema/check/violation.js';
import type { Node } from '../schema/tree/tree.js';
import type { LoadedSchema } from '../schema/validator.js';
import { clone } from '../values/clone.js';
import { cycleIn } from '../values/cycle.js';
import type { Path } from '../values/path.js';
import { getField, isObject, isPlainObject, setField, valueAt, type Fields } from '../values/records.js';
import type { Callback } from './arguments.js';

/** The edits that put a value at `path` as a whole. `input` is `given` with the inputs of its built parts restored. */
export function wholeEdits(path: Path, given: unknown, input: unknown, schema: LoadedSchema): Edit[] {
  if (typeof input === 'function') return [{ kind: 'compute', path, compute: input as Callback }];
  return editsOfValue(given, input, path, schema).map((edit) => movedBelow(path, edit));
}

/**
 * The edits for a deep partial, which was given to `step`. Objects merge and lists replace. A value that was built
 * arrives whole, and an object in a list is completed if it needs to be.
 */
export function partialEdits(step: string, partial: object, schema: LoadedSchema): Edit[] {
  const transformed = new Set<unknown>();

  function editsAt(path: Path, given: unknown, input: unknown, ancestors: readonly unknown[]): Edit[] {
    const whole = (): Edit[] => wholeEdits(path, given, input, schema);
    if (transformed.has(input) || (!isPlainObject(input) && !Array.isArray(input))) return whole();
    const nodes = nodesBelow([schema.tree], path);
    const below = (key: string, member: unknown): Edit[] =>
      editsAt([...path, key], getField(given, key), member, [...ancestors, input]);
    if (Array.isArray(input)) {
      const isPartial = input.some((element) => Array.isArray(element) || isPlainObject(element));
      if (!isPartial || isComplete(whole(), path, nodes)) return whole();
      return [
        { kind: 'length', path, length: input.length },
        ...input.flatMap((element, at) => elementEdits(String(at), element)),
      ];
    }
    if (isBuiltFor(path, given as object) && isComplete(whole(), path, nodes)) return whole();
    if (ancestors.includes(input)) {
      const problem = `the partial given to ${step} contains itself`;
      throw new FakeError('INVALID_ARGUMENT', `${problem}, which is a cycle; ${CYCLE_REMEDY}`, { path });
    }
    if (isCodecOutput(input, nodes)) return [{ kind: 'encode', path, partial: clone(input) }];
    const keys = Object.keys(input);
    if (keys.length === 0) return path.length > 0 && isRecord(nodes) ? whole() : [{ kind: 'require', path }];
    return keys.flatMap((key) => below(key, input[key]));

    function elementEdits(key: string, element: unknown): Edit[] {
      const place = [...path, key];
      // A function in a list is a value, as it is in a list that is complete.
      if (typeof element === 'function') return [{ kind: 'set', path: place, value: element }];
      const edits = wholeEdits(place, getField(given, key), element, schema);
      return isComplete(edits, place, nodesBelow(nodes, [key])) ? edits : below(key, element);
    }
  }

  /** At the root, a value from another schema only supplies some fields, even if the others are optional. */
  function isBuiltFor(path: Path, given: object): boolean {
    const origin = originOf(given);
    return origin !== undefined && (path.length > 0 || origin.schema === schema);
  }

  return editsAt([], partial, withInputsRestored(partial, [], schema, transformed), []);
}

/** Whether the value that these edits put at `path` fits there without more fields. */
function isComplete([whole, ...inner]: readonly Edit[], path: Path, nodes: readonly Node[]): boolean {
  // A cycle cannot be checked, and is for the build to accept or to name.
  if (whole?.kind !== 'set' || nodes.length === 0 || cycleIn(whole.value)) return true;
  const waived = inner.map((edit) => edit.path.slice(path.length));
  const value = clone(whole.value);
  for (const edit of inner) if (edit.kind !== 'ignore') blank(value, edit.path.slice(path.length) as string[]);
  // A field that is coerced or trimmed may fit only by the schema's own parser.
  return [false, true].some((exact) => nodes.some((node) => fits(node, value, { exact, waived })));
}

function blank(value: unknown, path: readonly string[]): void {
  const owner = valueAt(value, path.slice(0, -1));
  if (isObject(owner)) setField(owner, path.at(-1) ?? '', undefined);
}

/** Whether the field has no declared keys and may be empty. */
function isRecord(nodes: readonly Node[]): boolean {
  return nodes.every((node) => keysOf(node).length === 0) && nodes.some((node) => fits(node, {}));
}

/** Whether the partial is one of a codec's output, and cannot be one of its input. */
function isCodecOutput(partial: Fields, nodes: readonly Node[]): boolean {
  const outputs = nodes.flatMap(codecsOf).flatMap(({ target }) => target ?? []);
  // Objects may be partial themselves, and other values are made later.
  const isOpen = (value: unknown): boolean =>
    isPlainObject(value) || isDeferred(value) || typeof value === 'function' || value === undefined;
  const suits = (sides: readonly Node[]): boolean =>
    Object.entries(partial).every(([key, value]) =>
      nodesBelow(sides, [key]).some((node) => isOpen(value) || fits(node, value)),
    );
  return outputs.length > 0 && !suits(nodes) && suits(outputs);
}
