import type { Answer } from './behavior.js';
import { ownersOf, type Call, type MemberName } from './calls/call.js';
import { isPromise } from './calls/outcome.js';

/** Gives the result of a call. It gets the arguments as the contract parsed them, if there is one. */
export type Respond = (parsedArgs: readonly unknown[]) => unknown;

/** What is known at run time of the thing that a double stands in for. */
export interface MockedType {
  readonly name: string | undefined;
  readonly prototype: object | undefined;
  /** All the members, where they are known. */
  readonly members: ReadonlyMap<string, { readonly kind: 'data' | 'method' }> | undefined;
  kindOf(name: MemberName): 'method' | 'property' | undefined;
  /** The names of the members of a nested service, where this member is known to be one. */
  serviceMembers(name: MemberName): readonly string[] | undefined;
  /** Throws if the type has no such member, or if the member cannot return these answers. */
  checkSetup(call: Call, answers: readonly Answer[]): void;
  /** Calls `respond` and returns its result. A contract validates the arguments before, and the result after. */
  guard(call: Call, respond: Respond): unknown;
  /** A stub's answer where nothing is set up. */
  defaultAnswer(call: Call): unknown;
  rewind(): void;
}

type ClassLike = { readonly name: string; readonly prototype: object };

/**
 * A mocked type without a contract. An interface leaves nothing at run time, and a class shows only its methods and
 * accessors.
 */
export function mockedClassOrInterface(Class?: ClassLike): MockedType {
  const descriptorOf = (name: MemberName): PropertyDescriptor | undefined => {
    for (let owner: object | null = Class?.prototype ?? null; owner; owner = Reflect.getPrototypeOf(owner)) {
      const descriptor = Object.getOwnPropertyDescriptor(owner, name);
      if (descriptor) return descriptor;
    }
    return undefined;
  };
  const isAsync = (name: MemberName): boolean =>
    (descriptorOf(name)?.value as object | undefined)?.constructor?.name === 'AsyncFunction';
  return {
    name: Class?.name,
    prototype: Class?.prototype,
    members: undefined,
    kindOf(name) {
      const [outermost] = ownersOf(name);
      if (outermost && typeof descriptorOf(outermost)?.value === 'function') return undefined;
      const descriptor = descriptorOf(name);
      return descriptor && typeof descriptor.value !== 'function' ? 'property' : 'method';
    },
    serviceMembers: () => undefined,
    checkSetup: () => undefined,
    guard({ name, args }, respond) {
      const result = respond(args ?? []);
      return args && isAsync(name) && !isPromise(result) ? Promise.resolve(result) : result;
    },
    defaultAnswer: ({ name }) => (isAsync(name) ? Promise.resolve() : undefined),
    rewind: () => undefined,
  };
}
