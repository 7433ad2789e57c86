import { defineModule, type Module } from 'fluent-fake';

/** Options for `Fake` with one module, named "test". */
export function withRules(configure: Module['configure']) {
  return { seed: 1, modules: [defineModule({ id: 'test', configure })] };
}
