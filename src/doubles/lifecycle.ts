import { keepStack, withEntries } from '../errors/call-site.js';
import { FakeError, messageOf } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { asFunction, badArgument } from '../fluent/arguments.js';
import { inDependencyOrder } from '../modules/dependency-order.js';
import { refuseExtra } from './arity.js';

type PartScope = 'suite' | 'test';

/** Something that a test needs running, such as a database or a server. */
export interface Part {
  readonly id: string;
  /** The ids of the parts that must start before it, and stop after it. */
  readonly dependsOn?: readonly string[];
  /** `'suite'`, the default, keeps it running between tests; `'test'` starts it afresh for each. */
  readonly scope?: PartScope;
  start(): unknown;
  /** Runs only where `start` succeeded. */
  stop?(): unknown;
}

/** Starts and stops an app's parts. Overlapping calls of `start` and `stop` run one after another. */
export interface Lifecycle {
  /**
   * Starts the parts that are not running; with `'suite'`, only those. If one fails, those just started are stopped.
   */
  start(scope?: PartScope): Promise<void>;
  /** Stops the running parts in reverse; with `'test'`, only those. One that fails does not hold up the others. */
  stop(scope?: PartScope): Promise<void>;
  /** Starts the parts that are not running, runs `test`, and stops them again whatever happens. */
  run<Result>(test: () => Result): Promise<Awaited<Result>>;
}

/**
 * Orders an app's parts by what they depend on.
 * @example const app = lifecycle([{ id: 'server', dependsOn: ['database'], start, stop }, database]);
 */
export function lifecycle(parts: readonly Part[], ...extra: never[]): Lifecycle {
  refuseExtra('lifecycle', extra);
  const ordered = orderOf(parts);
  const running: Part[] = [];
  let turn: Promise<unknown> = Promise.resolve();
  let isInRun = false;

  function inTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = turn.then(action);
    turn = result.catch(() => undefined);
    return result;
  }

  async function start(wanted: readonly Part[]): Promise<Part[]> {
    const started = wanted.filter((part) => !running.includes(part));
    for (const part of started) {
      const failures = await attempt(part, 'start');
      if (failures.length > 0) await stop(started, failures);
      running.push(part);
    }
    return started;
  }

  /** Stops every wanted part, and only then throws the `failures` passed in together with any new ones. */
  async function stop(wanted: readonly Part[], failures: unknown[] = []): Promise<void> {
    for (const part of running.filter((other) => wanted.includes(other)).reverse()) {
      running.splice(running.indexOf(part), 1);
      failures.push(...(await attempt(part, 'stop')));
    }
    if (failures.length === 1) throw failures[0];
    if (failures.length === 0) return;
    const cause = new AggregateError(failures);
    throw new FakeError('CALLBACK_FAILED', failures.map(messageOf).join('; then '), { cause });
  }

  function partsFor(step: string, scope: unknown, extra: unknown[], narrowing: PartScope): Part[] {
    refuseExtra(step, extra);
    return asScope(step, scope) === narrowing ? ordered.filter((part) => scopeOf(part) === narrowing) : ordered;
  }

  return withEntries<Lifecycle>({
    start: async (scope, ...extra: unknown[]) =>
      inTurn(async () => void (await start(partsFor('start', scope, extra, 'suite')))),
    stop: async (scope, ...extra: unknown[]) => inTurn(async () => stop(partsFor('stop', scope, extra, 'test'))),
    async run<Result>(test: () => Result, ...extra: unknown[]): Promise<Awaited<Result>> {
      refuseExtra('run', extra);
      asFunction('run', test);
      if (isInRun)
        throw new FakeError(
          'INVALID_ARGUMENT',
          'this lifecycle is already running a test; give each concurrent test its own',
        );
      isInRun = true;
      try {
        const started = await inTurn(() => start(ordered));
        const failures: unknown[] = [];
        const result = await (async () => test())().catch((error: unknown) => void failures.push(error));
        keepStack(failures[0]);
        await inTurn(() => stop(started, failures));
        return result as Awaited<Result>;
      } finally {
        isInRun = false;
      }
    },
  });
}

async function attempt(part: Part, step: 'start' | 'stop'): Promise<unknown[]> {
  try {
    await part[step]?.();
    return [];
  } catch (cause) {
    return [new FakeError('CALLBACK_FAILED', `part "${part.id}" failed to ${step}: ${messageOf(cause)}`, { cause })];
  }
}

function orderOf(parts: readonly Part[]): Part[] {
  if (!Array.isArray(parts)) throw badArgument('lifecycle', 'a list of parts', parts);
  (parts as readonly Part[]).forEach(checkPart);
  const byId = new Map((parts as readonly Part[]).map((part) => [part.id, part]));
  for (const part of parts as readonly Part[]) {
    const refuse = (problem: string): FakeError => new FakeError('INVALID_ARGUMENT', `part "${part.id}" ${problem}`);
    if (byId.get(part.id) !== part) throw refuse('shares its id with another; rename one');
    for (const id of part.dependsOn ?? []) {
      const needed = byId.get(id);
      if (!needed) throw refuse(`depends on "${id}", which is missing; ${suggest(id, [...byId.keys()])}`);
      if (scopeOf(part) === 'suite' && scopeOf(needed) === 'test')
        throw refuse(`would outlive "${id}", which it depends on; give both the same scope`);
    }
  }
  return inDependencyOrder<Part>(parts, 'part', 'CYCLE');
}

function checkPart(part: Part): void {
  if (typeof part?.id !== 'string') throw badArgument('lifecycle', 'parts that have an id', part);
  const { id, dependsOn = [] } = part;
  asFunction(`the start of part "${id}"`, part.start);
  if (part.stop !== undefined) asFunction(`the stop of part "${id}"`, part.stop);
  asScope(`part "${id}"`, part.scope);
  // A part may have extra members, but a misspelt `dependsOn` would silently change the start order.
  const misspelling = Object.keys(part).find(
    (key) => key !== 'dependsOn' && /^dep(ends?_?(on)?|s|endencies)$/i.test(key),
  );
  if (misspelling && !part.dependsOn && Array.isArray(Reflect.get(part, misspelling)))
    throw new FakeError('INVALID_ARGUMENT', `part "${id}" has "${misspelling}"; did you mean "dependsOn"?`);
  if (!Array.isArray(dependsOn) || !dependsOn.every((other) => typeof other === 'string'))
    throw badArgument(`dependsOn of part "${id}"`, 'a list of ids', dependsOn);
}

function scopeOf(part: Part): PartScope {
  return part.scope ?? 'suite';
}

function asScope(step: string, scope: unknown): PartScope | undefined {
  if (scope === undefined || scope === 'suite' || scope === 'test') return scope;
  throw badArgument(step, "the scope 'suite' or 'test'", scope);
}
