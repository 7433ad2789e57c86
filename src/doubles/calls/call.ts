import { FakeError } from '../../errors/fake-error.js';
import { asFunction, badArgument } from '../../fluent/arguments.js';

export type MemberName = string | symbol;

/** A call that was made or is expected. Without `args` it is the reading of a property. */
export interface Call {
  readonly name: MemberName;
  readonly args?: readonly unknown[];
}

/** Runs a selector such as `d => d.getUser('7')` on a proxy, and returns the one call or property read that it made. */
export function selectedCall(step: string, selector: unknown): Call {
  const select = asFunction(step, selector);
  const calls: Call[] = [];
  const problem = `the function given to ${step} must use one member, as in d => d.getUser('7') or d => d.name`;
  const goesFurther = (): never => {
    throw new FakeError('INVALID_ARGUMENT', `${problem}; give a nested service a double of its own`);
  };
  const member = (name: MemberName): unknown => {
    const at = calls.push({ name }) - 1;
    const record = (...args: unknown[]): unknown => {
      calls[at] = { name, args };
      return new Proxy({}, { get: goesFurther });
    };
    return new Proxy(record, { get: goesFurther });
  };
  try {
    select(new Proxy({}, { get: (_target, name) => member(name) }));
  } catch (cause) {
    throw cause instanceof FakeError ? cause : new FakeError('INVALID_ARGUMENT', problem, { cause });
  }
  const [call] = calls;
  if (!call || calls.length > 1) throw new FakeError('INVALID_ARGUMENT', problem);
  return call;
}

export function namedCall(step: string, name: unknown, args: unknown): Call {
  if (typeof name !== 'string') throw badArgument(step, "a method's name", name);
  if (!Array.isArray(args)) throw badArgument(step, 'a list of arguments, such as [Arg.any()]', args);
  return { name, args: [...(args as unknown[])] };
}
