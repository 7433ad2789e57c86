import { FakeError } from '../errors/fake-error.js';
import { deferredValuesIn } from '../plan/steps/deferred-values.js';
import type { Edit, Step } from '../plan/steps/step.js';
import { clone } from '../values/clone.js';
import type { Path } from '../values/path.js';
import { isPlainObject } from '../values/records.js';
import { asPath, badArgument, type Callback } from './arguments.js';

/** The steps for a call of `assign`, in any of its forms. */
export function assignmentSteps(args: readonly unknown[]): Step[] {
  const [first, value] = args;
  if (args.length >= 2) return editsFor(asPath('assign', first), value);
  if (typeof first === 'function') return [{ kind: 'mutate', change: first as Callback }];
  if (isPlainObject(first)) return partialEdits([], first, []);
  if (Array.isArray(first)) return editsFor([], first);
  throw badArgument('assign', 'a path and a value, a partial object, or a function', first);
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

function partialEdits(path: Path, value: unknown, ancestors: readonly unknown[]): Edit[] {
  if (!isPlainObject(value)) return editsFor(path, value);
  if (ancestors.includes(value))
    throw new FakeError(
      'INVALID_ARGUMENT',
      'the partial given to assign contains itself; assign this path on its own',
      { path },
    );
  const keys = Object.keys(value);
  if (keys.length === 0) return [{ kind: 'require', path }];
  return keys.flatMap((key) => partialEdits([...path, key], value[key], [...ancestors, value]));
}
