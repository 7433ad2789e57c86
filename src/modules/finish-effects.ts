import { FakeError, messageOf } from '../errors/fake-error.js';
import { fillInstance } from '../plan/instantiate.js';
import type { Effect } from '../plan/rule.js';
import { formatPath } from '../values/path.js';
import { isPlainObject } from '../values/records.js';
import { show } from '../values/show.js';
import { invalidModule } from './module.js';

export function instanceEffect(type: unknown, args: unknown, rule: string): Effect {
  if (typeof type !== 'function') throw invalidModule(`${rule}: asInstanceOf() takes a class, not ${show(type)}`);
  if (args !== undefined && typeof args !== 'function') {
    throw invalidModule(`${rule}: asInstanceOf() takes the arguments as a function, such as data => [data.id]`);
  }
  return {
    kind: 'finish',
    run(output, path) {
      // Null stays null, and what is an instance already was made so by a step or a better rule.
      if (!isPlainObject(output)) return output;
      try {
        const instance = Reflect.construct(type, args ? (args(output) as unknown[]) : []) as object;
        fillInstance(instance, output);
        return instance;
      } catch (cause) {
        const problem = `${rule} could not make a ${type.name}: ${messageOf(cause)}`;
        throw new FakeError('CONSTRUCTION_FAILED', problem, { path, cause });
      }
    },
  };
}

export function actionEffect(action: unknown, rule: string): Effect {
  if (typeof action !== 'function') throw invalidModule(`${rule}: afterBuild() takes a function, not ${show(action)}`);
  return {
    kind: 'finish',
    run(output, path) {
      if (path.length > 0 && (output === null || output === undefined)) return output;
      let result: unknown;
      try {
        result = action(output, { path: formatPath(path) });
      } catch (cause) {
        throw new FakeError('CALLBACK_FAILED', `the action of ${rule} threw: ${messageOf(cause)}`, { path, cause });
      }
      if (result !== output && result instanceof Promise) {
        result.catch(() => {});
        const problem = `the action of ${rule} is async, and nothing would wait for it; use onCreate() with create()`;
        throw new FakeError('INVALID_MODULE', problem, { path });
      }
      return output;
    },
  };
}
