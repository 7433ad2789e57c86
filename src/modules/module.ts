import { refuseExtra } from '../errors/extra-arguments.js';
import { FakeError } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';
import { isObject } from '../values/records.js';
import { show } from '../values/show.js';
import type { Rules } from './rules.js';

/** A named set of rules, given to `Fake` or `createFake` through the `modules` option. */
export interface Module {
  readonly id: string;
  /** The ids of modules that must be listed too. This module's rules beat theirs. */
  readonly dependsOn?: readonly string[];
  configure(rules: Rules): void;
}

/**
 * States conventions once, for every schema and at any depth.
 *
 * @example
 * const shop = defineModule({
 *   id: 'shop',
 *   configure(rules) {
 *     rules.when({ property: 'currency' }).use('EUR');
 *   },
 * });
 */
export function defineModule(module: Module, ...extra: []): Module {
  refuseExtra('defineModule', [module, ...extra], 1);
  checkModule(module);
  checkKeys(module, ['id', 'dependsOn', 'configure'], `module "${module.id}"`);
  const { id, dependsOn = [], configure } = module;
  return Object.freeze({ id, dependsOn: Object.freeze([...dependsOn]), configure: configure.bind(module) });
}

export function checkModule(module: unknown): asserts module is Module {
  if (!isObject(module)) {
    const remedy = typeof module === 'function' ? 'call it first' : 'make one with defineModule({ id, configure })';
    throw invalidModule(`${show(module)} is not a module; ${remedy}`);
  }
  const { id, dependsOn = [], configure } = module;
  if (typeof id !== 'string' || id === '')
    throw invalidModule(`a module's id must be a text that is not empty, but is ${show(id)}`);
  if (!Array.isArray(dependsOn) || ![...dependsOn].every((other) => typeof other === 'string')) {
    throw invalidModule(`module "${id}": dependsOn must be a list of ids, but is ${show(dependsOn)}`);
  }
  if (typeof configure !== 'function') {
    throw invalidModule(`module "${id}": configure must be a function, but is ${show(configure)}`);
  }
}

export function checkKeys(given: object, known: readonly string[], subject: string): void {
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray !== undefined) throw invalidModule(`${subject}: "${stray}" is not known; ${suggest(stray, known)}`);
}

export function invalidModule(problem: string): FakeError {
  return new FakeError('INVALID_MODULE', problem);
}
