import { fromCallback, runCallback } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { clone } from '../../values/clone.js';
import { formatPath } from '../../values/path.js';
import { descriptorsUpFrom, getField, isObject, pathsIn, valueAt } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Trace } from '../core/trace.js';
import { describeOmission, omissionsIn } from '../inspect/omissions.js';
import { mayChangeOutput, type Item } from '../item/item.js';
import { withRawsInOutput } from '../item/raw-values.js';
import type { StepOf } from '../steps/step.js';
import { constructionFor } from './construction.js';
import { applyFinishingRules, tracedIn, type Action } from './finishing-rules.js';
import { Recheck } from './recheck.js';

/** Receives the output and returns the result, in place of the chain's own construction. `populate` uses it. */
export type OutputHandler = (output: unknown) => unknown;

/** Turns a valid item into its result: applies finishing rules, makes the instance, and then calls the methods. */
export function finish(item: Item, destination?: OutputHandler): unknown {
  const { run } = item;
  if (run.findings.isShadowed) refuseStripped(item);
  if (run.findings.omissions.length > 0) warnOfOmissions(item);
  if (!run.trace && !destination && item.raws.length === 0 && !mayChangeOutput(item)) return item.output;
  const { result, recheck } = prepare(item, destination);
  for (const step of item.compiledChain.calls) {
    const returned = call(result, step);
    if (returned instanceof Promise) {
      returned.catch(() => undefined);
      throw new FakeError('ASYNC_REQUIRED', `${nameOf(step)} is async; end the chain with buildAsync()`);
    }
  }
  recheck?.check();
  return result;
}

/** The async form of `finish`. The result is wrapped, since one with a `then` field would be taken for a promise. */
export async function finishAsync(item: Item): Promise<{ readonly result: unknown }> {
  if (item.run.findings.isShadowed) refuseStripped(item);
  warnOfOmissions(item);
  const { result, recheck } = prepare(item, undefined);
  await callAsync(result, item.compiledChain.calls);
  await recheck?.checkAsync();
  return { result };
}

/** Finishes a record that is nested in an async build. It is ready at once, unless a method is async. */
export function finishWhenReady(item: Item): { readonly result: unknown; readonly ready?: Promise<unknown> } {
  const { result, recheck } = prepare(item, undefined);
  const { calls } = item.compiledChain;
  for (const [at, step] of calls.entries()) {
    const returned = call(result, step);
    if (!(returned instanceof Promise)) continue;
    const called = settled(returned, step).then(() => callAsync(result, calls.slice(at + 1)));
    return { result, ready: called.then(() => recheck?.checkAsync()) };
  }
  recheck?.check();
  return { result };
}

async function callAsync(result: unknown, calls: readonly StepOf<'call'>[]): Promise<void> {
  for (const step of calls) await settled(call(result, step), step);
}

function settled(returned: unknown, step: StepOf<'call'>): Promise<unknown> {
  return Promise.resolve(returned).catch((error: unknown) => Promise.reject(fromCallback(error, nameOf(step))));
}

export function writeLogs({ compiledChain, run, input, mutatedKeys, notes = [] }: Item): void {
  if (compiledChain.logs.length === 0) return;
  const lines = tracedIn(input, run.trace).map(({ path, source }) => {
    const value = valueAt(input, path);
    const isContainer = isObject(value) && hasTracedMember(value, path, run.trace);
    const maker = mutatedKeys.includes(path[0] ?? '') ? `${source}, then assign` : source;
    return `${formatPath(path) || '(root)'}${isContainer ? '' : ` = ${show(value)}`}: ${maker}`;
  });
  lines.push(...run.findings.ignored.map((path) => `${formatPath(path)}: ignored`), ...notes);
  lines.push(...omissionsIn(input, run.findings.omissions).map(({ path, failure }) => describeOmission(path, failure)));
  for (const { write } of compiledChain.logs)
    runCallback(() => lines.forEach((line) => write(line)), 'the function given to writeLog');
}

function warnOfOmissions({ compiledChain, run, input }: Item): void {
  for (const { write } of compiledChain.warnings)
    for (const { site, failure } of omissionsIn(input, run.findings.omissions))
      write(describeOmission(site.path, failure));
}

/** Throws if the parse dropped an assigned field, as when an earlier option of a union matched the value. */
function refuseStripped({ compiledChain: { plan, edits }, input, output }: Item): void {
  const path = edits
    .flatMap((edit) => (edit.kind === 'ignore' || plan.transformsAt(edit.path) ? [] : pathsIn(input, edit.path)))
    .find((assigned) => valueAt(output, assigned) === undefined);
  if (!path) return;
  const problem = 'it is assigned, but an earlier option of the union also takes the value and strips this field';
  throw new FakeError('INVALID_ASSIGNMENT', `${problem}; put the fuller option first, or use buildInput()`, { path });
}

function hasTracedMember(value: object, path: readonly string[], trace: Trace | undefined): boolean {
  const [first] = Object.keys(value);
  return first !== undefined && trace?.has([...path, first]) === true;
}

function prepare(
  item: Item,
  destination: OutputHandler | undefined,
): { result: unknown; recheck: Recheck | undefined } {
  const { construction, calls } = item.compiledChain;
  writeLogs(item);
  const parsed = withRawsInOutput(item.output, item.raws, item.run);
  const recheck = mayChangeOutput(item) ? new Recheck(item, parsed) : undefined;
  const actions: Action[] = [];
  const output = applyFinishingRules(item, parsed, actions);
  const { result, keptKeys } = (!destination &&
    construction &&
    constructionFor(construction).construct(output, item)) || {
    result: destination?.(output) ?? output,
    keptKeys: [],
  };
  if (calls.length + keptKeys.length + actions.length === 0) return { result, recheck: undefined };
  recheck?.watch(result, keptKeys);
  for (const action of actions) action(result);
  return { result, recheck };
}

function nameOf({ method }: StepOf<'call'>): string {
  return typeof method === 'string' ? `the method ${method}` : 'the function given to callMethod';
}

function call(target: unknown, step: StepOf<'call'>): unknown {
  const { method, args } = step;
  if (typeof method !== 'string') return runCallback(() => method(target), nameOf(step));
  const member = getField(Object(target), method);
  if (typeof member === 'function')
    return runCallback(() => member.apply(target, clone([...args])) as unknown, nameOf(step), [method]);
  const known = methodsOf(Object(target) as object);
  const remedy = known.length > 0 ? suggest(method, known) : 'it is plain data, so add asInstanceOf(…) to the chain';
  throw new FakeError('MISSING_METHOD', `the result has no such method; ${remedy}`, { path: [method] });
}

function methodsOf(object: object): string[] {
  return descriptorsUpFrom(object)
    .flat()
    .flatMap(([key, { value }]) => (typeof value === 'function' && key !== 'constructor' ? key : []));
}
