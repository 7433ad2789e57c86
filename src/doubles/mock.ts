import { entry } from '../errors/call-site.js';
import { badArgument } from '../fluent/arguments.js';
import { FakeError } from '../errors/fake-error.js';
import type { FakeOptions } from '../fluent/types/options.js';
import type { StandardSchema } from '../fluent/types/schemas.js';
import { readMember } from '../schema/zod/contract.js';
import { isSchema } from '../schema/zod/definition.js';
import { isZodSchema } from '../schema/zod/read-zod.js';
import { isPlainObject } from '../values/records.js';
import { refuseExtra } from './arity.js';
import { FUNCTION_NAME } from './calls/call.js';
import { MockedContract } from './contracts/mocked-contract.js';
import { DoubleControl } from './double.js';
import { readOptions } from './options.js';
import { Responder, type Fallback } from './responder.js';
import { mockedClassOrInterface, type MockedType } from './mocked-type.js';
import type { Double, DoubleOptions } from './types.js';

type AnyFunction = (...args: never) => unknown;

interface DoubleFactory {
  /** For a contract: a `z.function`, or a Zod object of such members and data fields. */
  <T extends object>(contract: StandardSchema<unknown, T>, options?: DoubleOptions): Double<T>;
  /** For a class, which may be abstract. Its constructor does not run, and `instanceof` holds. */
  <T extends object>(Class: { readonly prototype: T }, options?: DoubleOptions): Double<T>;
  /** For an interface, given as the type argument. */
  <T extends object>(options?: Pick<DoubleOptions, 'equals'>): Double<T>;
  /**
   * For a single function, whose type is the type argument.
   * @example const send = mock.fn<Send>().setup((d) => d('hi'), Behavior.resolves(true));
   */
  readonly fn: {
    <T extends AnyFunction>(contract: StandardSchema<unknown, T>, options?: DoubleOptions): Double<T>;
    <T extends AnyFunction = (...args: unknown[]) => unknown>(options?: Pick<DoubleOptions, 'equals'>): Double<T>;
  };
}

/**
 * A strict double: a call that was not set up throws.
 * @example const users = mock<UserService>().setup((d) => d.count(), Behavior.returns(3));
 */
export const mock: DoubleFactory = /* @__PURE__ */ factoryOf('mock');

/**
 * A loose double: a call that was not set up gives fake data from the contract, or undefined where there is none.
 * @example const user = await stub(UserService, { seed: 1 }).dummy.getUser('7');
 */
export const stub: DoubleFactory = /* @__PURE__ */ factoryOf('stub');

function factoryOf(role: 'mock' | 'stub'): DoubleFactory {
  const fn = (...args: unknown[]): DoubleControl => createDouble(role, args, true);
  return entry(
    Object.assign((...args: unknown[]) => createDouble(role, args, false), { fn: entry(fn) }),
  ) as unknown as DoubleFactory;
}

function createDouble(role: 'mock' | 'stub', args: readonly unknown[], wantsFunction: boolean): DoubleControl {
  const [first, second, ...extra] = args;
  const step = wantsFunction ? `${role}.fn` : role;
  refuseExtra(step, extra);
  const isInterface = args.length < 2 && (first === undefined || isOptions(first));
  const isFunction = isInterface ? wantsFunction : isSchema(first) && readMember(first).kind === 'method';
  if (wantsFunction && !isFunction) throw badArgument(step, 'a z.function, or a type argument alone', first);
  const { equals, fake } = readOptions(isInterface ? first : second);
  const mocked = isInterface ? mockedClassOrInterface() : mockedTypeOf(role, first, fake, isFunction);
  const fallback: Fallback = role === 'stub' ? (call) => mocked.defaultAnswer(call) : undefined;
  return new DoubleControl(new Responder(role, mocked, fallback, equals, isFunction ? FUNCTION_NAME : undefined));
}

function isOptions(value: unknown): boolean {
  return isPlainObject(value) && !isZodSchema(value) && !('properties' in value) && !holdsSchemas(value);
}

function holdsSchemas(value: unknown): boolean {
  return isPlainObject(value) && Object.values(value).some(isZodSchema);
}

function mockedTypeOf(role: string, given: unknown, options: FakeOptions, isFunction: boolean): MockedType {
  if (isZodSchema(given)) return new MockedContract(given, options, isFunction);
  if (typeof given === 'function' && given.prototype) return mockedClassOrInterface(given);
  if (holdsSchemas(given))
    throw new FakeError('INVALID_SCHEMA', 'an object of Zod schemas is not a contract; wrap it in z.object(…)');
  const hint = typeof given === 'function' ? ` (for a function, use ${role}.fn<typeof yours>())` : '';
  throw badArgument(role, `a class, a Zod object, or a type argument alone${hint}`, given);
}
