import { fromCallback, runCallback } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { clone } from '../../values/clone.js';
import { formatPath } from '../../values/path.js';
import { descriptorsUpFrom, getField, isObject, pathsIn, setField, valueAt } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Trace, TraceEntry } from '../core/trace.js';
import { describeOmission, omissionsIn } from '../inspect/omissions.js';
import { matches } from '../inspect/site-rules.js';
import { mayChangeOutput } from '../item/compiled-chain.js';
import type { Item } from '../item/item.js';
import type { StepOf } from '../steps/step.js';
import { constructionFor } from './construction.js';
import { Recheck } from './recheck.js';

/** Receives the output and returns the result, in place of the chain's own construction. `populate` uses it. */
export type OutputHandler = (output: unknown) => unknown;

/** Turns a valid item into its result: applies finishing rules, makes the instance, and then calls the methods. */
export function finish(item: Item, destination?: OutputHandler): unknown {
  const { compiledChain, run } = item;
  if (run.findings.isShadowed) refuseStripped(item);
  if (run.findings.omissions.length > 0) warnOfOmissions(item);
  if (!run.trace && !compiledChain.construction && compiledChain.calls.length === 0 && !destination) return item.output;
  return construct(item, destination);
}

function construct(item: Item, destination: OutputHandler | undefined): unknown {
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
  for (const step of item.compiledChain.calls) {
    await Promise.resolve(call(result, step)).catch((error: unknown) =>
      Promise.reject(fromCallback(error, nameOf(step))),
    );
  }
  await recheck?.checkAsync();
  return { result };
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

function tracedIn(input: unknown, trace: Trace | undefined): TraceEntry[] {
  return (trace?.entries ?? []).filter(({ path }) => valueAt(input, path) !== undefined);
}

function hasTracedMember(value: object, path: readonly string[], trace: Trace | undefined): boolean {
  const [first] = Object.keys(value);
  return first !== undefined && trace?.has([...path, first]) === true;
}

function prepare(
  item: Item,
  destination: OutputHandler | undefined,
): { result: unknown; recheck: Recheck | undefined } {
  const { construction, calls, plan } = item.compiledChain;
  writeLogs(item);
  const recheck = mayChangeOutput(item.compiledChain) ? new Recheck(item) : undefined;
  const actions: Action[] = [];
  const output = plan.hasFinishingRules ? applyFinishingRules(item, actions) : item.output;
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

type Action = (result: unknown) => unknown;

/**
 * Applies the finishing rules, deepest value first. Rules that are actions are added to `actions`, to run on the
 * finished result.
 */
function applyFinishingRules({ input, output, run }: Item, actions: Action[]): unknown {
  const box = { root: output };
  const rules = run.plan.settings.rules.filter(({ effect }) => effect.kind === 'finish');
  for (const { site, path } of tracedIn(input, run.trace).sort((a, b) => b.path.length - a.path.length)) {
    const [owner, key] =
      path.length > 0 ? [valueAt(box.root, path.slice(0, -1)), path.at(-1) as string] : [box, 'root'];
    for (const rule of rules) {
      const value = getField(owner, key);
      if (rule.effect.kind !== 'finish' || value === undefined || value === null || !matches(rule, site)) continue;
      const { effect } = rule;
      if (effect.isAction) {
        actions.push((result) =>
          runCallback(() => effect.run(path.length > 0 ? value : result, path), rule.name, path),
        );
        continue;
      }
      const finished = runCallback(() => effect.run(value, path), rule.name, path);
      if (finished !== value) runCallback(() => setField(owner as object, key, finished), rule.name, path);
    }
  }
  return box.root;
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
