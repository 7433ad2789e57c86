import type { SeedScope } from '../generators/run-seed.js';

// A browser has no such module, and no other way to follow an `await`.
const asyncHooks = globalThis.process?.getBuiltinModule?.('node:async_hooks');
const storage = asyncHooks && new asyncHooks.AsyncLocalStorage<SeedScope>();

/** The scope that the running code was started in, across `await`s and timers. */
export function asyncScope(): SeedScope | undefined {
  return storage?.getStore();
}

export function runInScope<Result>(scope: SeedScope, run: () => Result): Result {
  return storage ? storage.run(scope, run) : run();
}

/** A proxy keeps the function's length and properties, which the runners read. */
export function wrapped<Callback extends object>(
  callback: Callback,
  around: (call: () => unknown, args: readonly unknown[]) => unknown,
): Callback {
  return new Proxy(callback, {
    apply: (target, self, args) => around(() => Reflect.apply(target as () => unknown, self, args), args),
  });
}
