import type { Context, Script } from 'node:vm';

export type RunScript = (script: Script) => unknown;

/**
 * Finds the way to run a script in the realm of this code, if Node offers one. In any other realm, the script's arrays
 * and dates would fail a test's `instanceof`. Jest, for one, gives each test file a context of its own.
 */
export function runnerInThisRealm(): RunScript | undefined {
  if (typeof process === 'undefined' || !process.getBuiltinModule) return undefined;
  if (process.versions.bun || process.versions.deno) return undefined;
  const vm = process.getBuiltinModule('node:vm');
  if (vm.runInThisContext('Object') === Object) return (script) => script.runInThisContext();
  const context = holderOfGlobals();
  if (!context || !vm.isContext(context) || vm.runInContext('Object', context) !== Object) return undefined;
  return (script) => script.runInContext(context);
}

/** Node knows a context by the object that holds its globals, and calls a global's getter on that object. */
function holderOfGlobals(): Context | undefined {
  const key = 'fluent-fake.context';
  let holder: Context | undefined;
  const keep = (receiver: Context): void => void (holder = receiver);
  Reflect.defineProperty(globalThis, key, {
    configurable: true,
    get(this: Context) {
      keep(this);
    },
  });
  Reflect.get(globalThis, key);
  Reflect.deleteProperty(globalThis, key);
  return holder;
}
