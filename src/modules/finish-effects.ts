import { fromCallback } from '../errors/callback.js';
import { FakeError } from '../errors/fake-error.js';
import { fillInstance } from '../plan/item/instantiate.js';
import type { Effect } from '../plan/options/rule.js';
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
      // A step or a rule of higher priority has already made this value an instance, so it is left alone.
      if (!isPlainObject(output)) return output;
      try {
        const instance = Reflect.construct(type, args ? (args(output) as unknown[]) : []) as object;
        fillInstance(instance, output);
        return instance;
      } catch (cause) {
        throw fromCallback(cause, `making a ${type.name} for ${rule}`, path, 'CONSTRUCTION_FAILED');
      }
    },
  };
}

export function actionEffect(action: unknown, rule: string): Effect {
  if (typeof action !== 'function') throw invalidModule(`${rule}: afterBuild() takes a function, not ${show(action)}`);
  return {
    kind: 'finish',
    isAction: true,
    run(output, path) {
      const result: unknown = action(output, { path: formatPath(path) });
      if (result === output || !(result instanceof Promise)) return;
      result.catch(() => {});
      const problem = `the action of ${rule} is async, and nothing would wait for it; use onCreate() with create()`;
      throw new FakeError('INVALID_MODULE', problem, { path });
    },
  };
}
