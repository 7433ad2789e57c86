import { runCallback } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import { readSchema } from '../../schema/read-schema.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { memoize } from '../../values/memoize.js';
import { getField, isObject, isPlainObject } from '../../values/records.js';
import { show } from '../../values/show.js';
import { planFor } from '../compile/plan-for.js';
import { compileChain, type ConstructionSteps } from '../item/compiled-chain.js';
import { checkSettable, fillInstance } from '../item/instantiate.js';
import { findItem, type Item } from '../item/item.js';
import type { Constructor, StepOf } from '../steps/step.js';

export interface Constructed {
  readonly result: unknown;
  /**
   * The fields that keep the value which the constructor derived from its arguments. Nothing has validated those yet.
   */
  readonly keptKeys: readonly string[];
}

const ARGUMENTS = 0xa265;

/** Turns an output into an instance, as `asInstanceOf`, `hasConstructArgs` and `constructWith` ask. */
class Construction {
  /** For each field that the constructor sets, whether it depends on the arguments. */
  readonly #followsArguments = new Map<string, boolean>();

  constructor(private readonly steps: ConstructionSteps) {}

  construct(built: unknown, item: Item): Constructed {
    const output = item.run.plan.schema.plainOutput && isObject(built) && !Array.isArray(built) ? { ...built } : built;
    const { target, fixedArguments } = this.steps;
    if (target.kind === 'factory') {
      const what = 'the function given to constructWith';
      const result = runCallback(() => target.make(output), what, [], 'CONSTRUCTION_FAILED');
      if (result !== undefined) return { result, keptKeys: [] };
      throw new FakeError('CONSTRUCTION_FAILED', `${what} returned nothing; return the instance`);
    }
    const args = this.#argumentsFor(target, output, item);
    const what = `the constructor of ${target.class.name}`;
    const instance = runCallback(() => new target.class(...args), what, [], 'CONSTRUCTION_FAILED');
    if (!isPlainObject(output)) return { result: instance, keptKeys: [] };
    const isAssigned = (key: string): boolean =>
      !!item.compiledChain.editTree?.child(key)?.isDemanded || item.mutatedKeys.includes(key);
    const keys = args.length > 0 ? [...new Set([...Object.keys(output), ...keysOf(item.run.plan.schema.tree)])] : [];
    const fromArguments = this.#keysFromArguments(target.class, args, instance, keys);
    // An assigned field is overwritten with its value, unless that value was itself passed to the constructor.
    const keptKeys = fromArguments.filter(
      (key) => !isAssigned(key) || (typeof target.args === 'function' && !fixedArguments && args.includes(output[key])),
    );
    fillInstance(instance, output, keptKeys);
    for (const key of item.compiledChain.editTree?.keys ?? [])
      if (isAssigned(key) && !keptKeys.includes(key)) checkSettable(instance, key, output[key]);
    return { result: instance, keptKeys };
  }

  #argumentsFor({ class: Class, args }: StepOf<'instance'>, output: unknown, { run }: Item): unknown[] {
    const { fixedArguments } = this.steps;
    if (fixedArguments) return clone([...fixedArguments]);
    if (args === undefined) {
      if (Class.length === 0) return [];
      const remedy =
        'give them with hasConstructArgs(…) or asInstanceOf(Class, data => […]); if all are optional, add hasConstructArgs()';
      throw new FakeError(
        'CONSTRUCTION_FAILED',
        `the constructor of ${Class.name} takes ${Class.length} argument(s); ${remedy}`,
      );
    }
    const { settings } = run.plan;
    const values: unknown =
      typeof args === 'function' && !('~standard' in args)
        ? runCallback(() => args(output), 'the function given to asInstanceOf')
        : findItem(compileChain(planFor(readSchema(args, settings.reading), settings), []), {
            ...run.itemAddress,
            random: run.itemAddress.random.at(ARGUMENTS),
          }).output;
    if (Array.isArray(values)) return values;
    throw new FakeError(
      'CONSTRUCTION_FAILED',
      `the arguments for ${Class.name} must be an array, not ${show(values)}; return one, or give a tuple schema`,
    );
  }

  /**
   * Finds the fields that the constructor sets from its arguments. A field that equals an argument counts at once. For
   * the others, a second instance is made from different arguments and compared.
   */
  #keysFromArguments(
    Class: Constructor,
    args: readonly unknown[],
    instance: object,
    keys: readonly string[],
  ): string[] {
    const set = keys.filter((key) => attempt(() => getField(instance, key)) !== undefined);
    const unknown = set.filter((key) => !this.#followsArguments.has(key));
    const holdsArgument = (key: string): boolean =>
      args.some((arg) => isEqual(arg, getField(instance, key)) || isEqual(getField(arg, key), getField(instance, key)));
    const isClearlyFromArguments = (key: string): boolean =>
      holdsArgument(key) && !isUsualInitialValue(getField(instance, key));
    const probe = unknown.every(isClearlyFromArguments) ? undefined : attempt(() => new Class(...args.map(different)));
    for (const key of unknown) {
      const follows = probe
        ? !isEqual(
            attempt(() => getField(probe, key)),
            getField(instance, key),
          )
        : holdsArgument(key);
      this.#followsArguments.set(key, follows || isClearlyFromArguments(key));
    }
    return set.filter((key) => this.#followsArguments.get(key));
  }
}

/** One for each chain, so that what it learns about the class serves all of the chain's items. */
export const constructionFor = memoize((steps: ConstructionSteps) => new Construction(steps));

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function isUsualInitialValue(value: unknown): boolean {
  return !value || value === true || value === 1 || (isObject(value) && Object.keys(value).length === 0);
}

function different(value: unknown): unknown {
  if (typeof value === 'string') return `x${value}x`;
  if (typeof value === 'number') return value + 1;
  if (typeof value === 'bigint') return value + 1n;
  if (typeof value === 'boolean') return !value;
  if (value instanceof Date) return new Date(value.getTime() + 400 * 864e5);
  if (Array.isArray(value)) return value.length > 0 ? value.map(different) : [undefined];
  return isPlainObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, different(part)]))
    : value;
}
