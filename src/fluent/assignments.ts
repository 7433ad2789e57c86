import { isListCallback, refuseExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import { withInputsRestored } from '../plan/steps/restored-inputs.js';
import type { Edit, Step } from '../plan/steps/step.js';
import type { LoadedSchema } from '../schema/validator.js';
import { isPlainObject } from '../values/records.js';
import { asPath, badArgument, isSelector, type Callback } from './arguments.js';
import { partialEdits, wholeEdits } from './partials.js';

/** The steps for a call of `assign`, in any of its forms. */
export function assignmentSteps(args: readonly unknown[], schema: LoadedSchema): Step[] {
  const [first, value] = args;
  if (args.length === 1) return partialSteps('assign', first, schema);
  if (args.length === 0) throw badArgument('assign', WANTED.assign, first);
  refuseExtra('assign', args, 2);
  const path = asPath('assign', first);
  return asOneCall(wholeEdits(path, value, withInputsRestored(value, path, schema), schema));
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
  return asOneCall(partialEdits(step, given, schema));
}

function asOneCall(edits: Edit[]): Edit[] {
  return edits.length > 1 ? edits.map((edit, at) => (at > 0 ? Object.assign(edit, { continues: true }) : edit)) : edits;
}
