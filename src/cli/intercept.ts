import { syncBuiltinESMExports } from 'node:module';

type NodeFunction = (this: unknown, ...args: unknown[]) => unknown;

/** Passes the arguments of these functions of a Node module through `adapt`, for the rest of the process. */
export function intercept(owner: object, names: readonly string[], adapt: (args: unknown[]) => unknown[]): void {
  const functions = owner as Record<string, NodeFunction | undefined>;
  for (const name of names) {
    const original = functions[name];
    // A proxy keeps the function's own properties, such as its custom `promisify` form.
    if (original) functions[name] = new Proxy(original, { apply: (call, self, args) => call.apply(self, adapt(args)) });
  }
  syncBuiltinESMExports();
}
