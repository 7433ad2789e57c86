import type { FakeOptions } from '../../fluent/types/options.js';
import { defineModule, type Module } from '../../modules/module.js';
import type { FieldView } from '../../modules/rules.js';
import type { Node } from '../../schema/tree/tree.js';
import { BoundedCache, memoize } from '../../values/memoize.js';
import { isAboutErrors, outcomeOf } from './outcome.js';

// Plans are cached by the identity of their modules, so each is made once.
const modulesOf = memoize<Node, BoundedCache<number, Module[]>>(() => new BoundedCache(16));

/**
 * Adds rules that make a body agree with its status. They only suggest, so the user's own rules and steps win, and
 * `boundaries()` and `invalid()` still cover these fields.
 */
export function withOutcome(options: FakeOptions, root: Node, status: number): FakeOptions {
  const own = modulesOf(root).get(status, () => {
    const fields = outcomeOf(root, status).filter((field) => !isAboutErrors(field));
    const module = defineModule({
      id: 'outcome of a response',
      configure(rules) {
        for (const { path, values } of fields) {
          const name = path.map((key) => (key === '0' ? '*' : key)).join('.');
          const where = (field: FieldView): boolean => field.path === name && !('x-faker' in field.keywords);
          for (const value of values.toReversed())
            rules.when({ where, priority: Number.MIN_SAFE_INTEGER }).suggest(() => value);
        }
      },
    });
    return fields.length > 0 ? [module] : [];
  });
  const { modules = [] } = options;
  return own.length > 0 && Array.isArray(modules)
    ? { ...options, modules: [...own, ...(modules as Module[])] }
    : options;
}
