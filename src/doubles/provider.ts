import { withEntries } from '../errors/call-site.js';
import { runCallback } from '../errors/callback.js';
import { FakeError } from '../errors/fake-error.js';
import { asFunction, badArgument, type Callback } from '../fluent/arguments.js';
import type { StandardSchema } from '../fluent/types/schemas.js';
import { clone } from '../values/clone.js';
import { isObject, type Fields } from '../values/records.js';
import type { Call } from './calls/call.js';
import { MockedContract } from './contracts/mocked-contract.js';
import { withOwnFunctions } from './contracts/nested-functions.js';
import { DoubleControl } from './double.js';
import { readOptions } from './options.js';
import { Responder } from './responder.js';
import { unbuiltRemedy } from './scenarios/savable.js';
import type { DoubleOptions, Provider } from './types.js';
import { refuseExtra } from './arity.js';

/** A method takes the arguments as the contract parsed them, and need not wrap its result in a promise. */
type Implemented<Inner, Outer> = Outer extends (...args: never) => infer Result
  ? (...args: Inner extends (...args: infer Args) => unknown ? Args : never) => Result | Awaited<Result>
  : Outer;

type Implementation<Input, T> = {
  readonly [Name in keyof T]?: Implemented<Name extends keyof Input ? NonNullable<Input[Name]> : never, T[Name]>;
};

/**
 * Implements a contract over its own copy of some data. Members that it leaves out are answered as by a stub.
 * @example provider(Users, { users }, (state) => ({ getUser: (id) => state.users.find((user) => user.id === id) }))
 */
export function provider<Input, T extends object, State>(
  contract: StandardSchema<Input, T>,
  data: State | (() => State),
  implement: (state: State) => NoInfer<Implementation<Input, T>>,
  options?: DoubleOptions,
  ...extra: never[]
): Provider<T, State> {
  refuseExtra('provider', extra);
  const { equals, fake } = readOptions(options);
  const mocked = new MockedContract(contract, fake);
  const backEnd = new BackEnd(mocked, data, asFunction("provider's third argument", implement));
  const responder = new Responder('provider', mocked, (call, args) => backEnd.answer(call, args), equals);
  return new ProviderControl(responder, backEnd) as unknown as Provider<T, State>;
}

class ProviderControl extends DoubleControl {
  static {
    withEntries(this.prototype);
  }

  readonly #backEnd: BackEnd;

  constructor(responder: Responder, backEnd: BackEnd) {
    super(responder);
    this.#backEnd = backEnd;
  }

  get state(): unknown {
    return this.#backEnd.state;
  }

  override reset(...extra: unknown[]): void {
    refuseExtra('reset', extra);
    super.reset();
    this.#backEnd.restart();
  }
}

/** Holds a provider's implementation and state. Arguments and results are copied, as they would be over a network. */
class BackEnd {
  state: unknown;
  #members: Fields = {};
  readonly #data: unknown;

  constructor(
    private readonly mocked: MockedContract,
    data: unknown,
    private readonly implement: Callback,
  ) {
    this.#data = clone(data);
    this.restart();
  }

  restart(): void {
    const data = this.#data;
    const state = clone(typeof data === 'function' ? runCallback(data as Callback, "the provider's data") : data);
    const remedy = unbuiltRemedy(state);
    if (remedy) throw new FakeError('INVALID_ARGUMENT', `the provider's data is ${remedy}`);
    const members = runCallback(() => this.implement(state), "the provider's implementation");
    if (!isObject(members) || members instanceof Promise)
      throw badArgument('provider', 'a function that returns an object of methods', members);
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
      const isMethod = this.mocked.kindOf(name) !== 'property';
      this.mocked.checkSetup(isMethod ? { name, args: [] } : { name }, []);
      if (isMethod && value !== undefined) asFunction(`the provider's "${name}"`, value);
    }
    [this.state, this.#members] = [state, members];
  }

  answer(call: Call, args: readonly unknown[]): unknown {
    const [members, name] = [this.#members, call.name as string];
    if (!(name in members) || (name in Object.prototype && !Object.hasOwn(members, name)))
      return this.mocked.defaultAnswer(call);
    const member = members[name];
    if (!call.args) return clone(member);
    if (member === undefined) return this.mocked.defaultAnswer(call);
    const result = (member as Callback).apply(members, clone(withOwnFunctions([...args], call.args)));
    return result instanceof Promise ? result.then(clone) : clone(result);
  }
}
