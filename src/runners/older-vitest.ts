import type { RunnerTask, RunnerTestSuite } from 'vitest';
import type { SeedScope } from '../generators/run-seed.js';
import { runInScope, wrapped } from './async-scope.js';

interface SuiteModule {
  getFn(test: RunnerTask): object | undefined;
  setFn(test: RunnerTask, body: object): void;
  getHooks(suite: RunnerTestSuite): Record<'beforeEach' | 'afterEach', object[]>;
}

/** Before 4.1, Vitest has no `aroundEach`, so each test's function and hooks are wrapped one by one. */
export async function scopeConcurrentTests(
  file: RunnerTestSuite,
  scopeOf: (test: RunnerTask) => SeedScope,
): Promise<void> {
  // Later versions drop this module, and Vite would refuse an import that it can see.
  const specifier = ['vitest', 'suite'].join('/');
  const { getFn, setFn, getHooks } = (await import(/* @vite-ignore */ specifier)) as SuiteModule;
  const inOwnScope = (hook: object): object =>
    wrapped(hook, (call, [context]) => runInScope(scopeOf((context as { task: RunnerTask }).task), call));

  function visit(task: RunnerTask): void {
    if (task.type === 'suite') {
      const { beforeEach, afterEach } = getHooks(task);
      for (const hooks of [beforeEach, afterEach]) hooks.splice(0, hooks.length, ...hooks.map(inOwnScope));
      return task.tasks.forEach(visit);
    }
    const body = getFn(task);
    if (body)
      setFn(
        task,
        wrapped(body, (call) => runInScope(scopeOf(task), call)),
      );
  }
  visit(file);
}
