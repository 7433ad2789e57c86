import { isListCallback, refuseExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import { deferredValuesIn } from '../plan/steps/deferred-values.js';
import { nodesBelow, withInputsRestored } from '../plan/steps/restored-inputs.js';
import type { Edit, Step } from '../plan/steps/step.js';
import { keysOf } from '../schema/algebra/navigate.js';
import { fits } from '../schema/check/violation.js';
import type { LoadedSchema } from '../schema/validator.js';
import { clone } from '../values/clone.js';
import type { Path } from '../values/path.js';
import { isPlainObject } from '../values/records.js';
import { asPath, badArgument, isSelector, type Callback } from './arguments.js';

/** The steps for a call of `assign`, in any of its forms. */
export function assignmentSteps(args: readonly unknown[], schema: LoadedSchema): Step[] {
  const [first, value] = args;
  if (args.length === 1) return partialSteps('assign', first, schema);
  if (args.length === 0) throw badArgument('assign', WANTED.assign, first);
  refuseExtra('assign', args, 2);
  const path = asPath('assign', first);
  return asOneCall(editsFor(path, withInputsRestored(value, path, schema)));
}

/** The steps for the overrides that an end, such as `build`, was given. */
export function overrideSteps(end: string, args: readonly unknown[], schema: LoadedSchema): Step[] {
  // In `[1, 2].map(build)` the elements only count the calls.
  if (isListCallback(args) && !isPlainObject(args[0])) return [];
  if (typeof args[0] !== 'string') refuseExtra(end, args, 1);
  return partialSteps(end, args[0], schema);
}

const WANTED = {
  assign: 'a path and a value, a partial object, or a function',
  overrides: 'a partial object as its overrides, such as { name: "Ada" }',
};

function partialSteps(step: string, given: unknown, schema: LoadedSchema): Step[] {
  if (given === undefined) return [];
  if (typeof given === 'function') {
    if (!isSelector(given as Callback)) return [{ kind: 'mutate', change: given as Callback }];
    const problem = `the function given to ${step} only reads a field`;
    throw new FakeError('INVALID_ARGUMENT', `${problem}; give the value too, as in assign(x => x.name, 'Ada')`);
  }
  if (!isPlainObject(given) && !Array.isArray(given))
    throw badArgument(step, step === 'assign' ? WANTED.assign : WANTED.overrides, given);
  const wholes = new Set<unknown>();

  function partialEdits(path: Path, value: unknown, ancestors: readonly unknown[]): Edit[] {
    if (!isPlainObject(value) || wholes.has(value)) return editsFor(path, value);
    if (ancestors.includes(value)) {
      const problem = `the partial given to ${step} contains itself; assign this path on its own`;
      throw new FakeError('INVALID_ARGUMENT', problem, { path });
    }
    const keys = Object.keys(value);
    if (keys.length === 0) return isRecordAt(path, schema) ? editsFor(path, value) : [{ kind: 'require', path }];
    return keys.flatMap((key) => partialEdits([...path, key], value[key], [...ancestors, value]));
  }
  return asOneCall(partialEdits([], withInputsRestored(given, [], schema, wholes), []));
}

/** Whether the field has no declared keys and may be empty. The root never counts, so that `build({})` is `build()`. */
function isRecordAt(path: Path, { tree }: LoadedSchema): boolean {
  const nodes = path.length > 0 ? nodesBelow([tree], path) : [];
  return nodes.every((node) => keysOf(node).length === 0) && nodes.some((node) => fits(node, {}));
}

function asOneCall(edits: Edit[]): Edit[] {
  return edits.length > 1 ? edits.map((edit, at) => (at > 0 ? Object.assign(edit, { continues: true }) : edit)) : edits;
}

/**
 * A builder or a reference nested in the value gets its own later step, which overwrites it with the generated value.
 */
function editsFor(path: Path, value: unknown): Edit[] {
  const whole = editFor(path, value);
  if (!Array.isArray(value) && !isPlainObject(value)) return [whole];
  return [whole, ...deferredValuesIn(value).map((inner) => editFor([...path, ...inner.path], inner.source))];
}

function editFor(path: Path, value: unknown): Edit {
  // The value is copied, so that the builder is not affected if the caller changes it later.
  return typeof value === 'function'
    ? { kind: 'compute', path, compute: value as Callback }
    : { kind: 'set', path, value: clone(value) };
}
