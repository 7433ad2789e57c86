import { FakeError } from '../../errors/fake-error.js';
import { asFunction, badArgument } from '../../fluent/arguments.js';

export type MemberName = string | symbol;

/** The name under which a double of a single function records its calls. */
export const FUNCTION_NAME = 'fn';

/** A nested member is named by its path, as in `user.create`. */
export function nameWithin(owner: MemberName | undefined, key: MemberName): MemberName {
  return owner === undefined ? key : `${String(owner)}.${String(key)}`;
}

/** The members that lead to a nested one, outermost first. */
export function ownersOf(name: MemberName): string[] {
  return typeof name === 'string' ? [...name.matchAll(/\.(?![^(]*\)$)/g)].map(({ index }) => name.slice(0, index)) : [];
}

/** A call that was made or is expected. Without `args` it is the reading of a property. */
export interface Call {
  readonly name: MemberName;
  readonly args?: readonly unknown[];
}

/** Runs a selector such as `d => d.getUser('7')` on a proxy, and returns the one call or property read that it made. */
export function selectedCall(step: string, selector: unknown, root?: MemberName): Call {
  const select = asFunction(step, selector);
  const calls: Call[] = [];
  const example = root ? "d => d('7')" : "d => d.getUser('7'), d => d.user.create(data) or d => d.name";
  const problem = `the function given to ${step} must use one member, as in ${example}`;
  const refuse = (remedy: string) => (): never => {
    throw new FakeError('INVALID_ARGUMENT', `${problem}; ${remedy}`);
  };
  const member = (name: MemberName, at: number): unknown => {
    // A member that is used twice adds a second call, which is refused below.
    let isUsed = false;
    const slot = (): number => (isUsed ? calls.length : ((isUsed = true), at));
    calls[at] = { name };
    const record = (...args: unknown[]): unknown => {
      calls[slot()] = { name, args };
      return new Proxy({}, { get: refuse("give a call's result a double of its own") });
    };
    return new Proxy(record, { get: (_target, key) => member(nameWithin(name, key), slot()) });
  };
  const object = new Proxy(refuse('to double a function, use mock.fn or stub.fn'), {
    get: (_target, name) => member(name, calls.length),
  });
  try {
    select(root ? member(root, 0) : object);
  } catch (cause) {
    throw cause instanceof FakeError ? cause : new FakeError('INVALID_ARGUMENT', problem, { cause });
  }
  const [call] = calls;
  if (!call || calls.length > 1 || (call.name === root && !call.args)) throw new FakeError('INVALID_ARGUMENT', problem);
  return call;
}

export function namedCall(step: string, name: unknown, args: unknown): Call {
  if (typeof name !== 'string') throw badArgument(step, "a method's name", name);
  if (!Array.isArray(args)) throw badArgument(step, 'a list of arguments, such as [Arg.any()]', args);
  return { name, args: [...(args as unknown[])] };
}
