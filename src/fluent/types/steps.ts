import type { Assign, GenericAssign } from './assign.js';
import type { Class, ConstructorArguments, MethodArguments, MethodName } from './calls.js';
import type {
  BuilderOf,
  Constructing,
  Data,
  Ignoring,
  Kind,
  Or,
  StateOf,
  Reshaped,
  Saved,
  Saving,
  Updated,
} from './chain-state.js';
import type { IfGeneric } from './generic.js';
import type { Writable } from './leaf.js';
import type { Bare, Replacing } from './datasets/links.js';
import type { Known, PathIn } from './paths.js';
import type { SchemaOf } from './schemas.js';
import type { Selector } from './selectors.js';
import type { Apply, Trait, Typed } from './trait.js';

type Receiver<Output, State> = Or<StateOf<State, 'receiver'>, Output>;

interface Ignore<K extends Kind, Input, Output, State> {
  /** Never generates the fields at these paths or selectors. */
  <Path extends string = never, SelectedPath extends string = never>(
    ...paths: (PathIn<Input, Path> | Selector<Input, SelectedPath>)[]
  ): Reshaped<Replacing<K, Path | SelectedPath>, Input, Output, State, Ignoring<State, Known<Path | SelectedPath>>>;
}

interface IgnoreByKey<K extends Kind, Input, Output, State> {
  /** Never generates these fields of a type parameter. */
  <Key extends keyof Input & string>(...keys: Key[]): Reshaped<K, Input, Output, State, Ignoring<State, Key>>;
}

/**
 * The steps that single builders and collections share. Each returns a new builder; where two clash, the later wins.
 */
export interface Steps<K extends Kind, Input, Output, State> extends Typed<Input, Output, State> {
  /** The seed of this builder's stream. As the `seed` option, it repeats the stream. */
  readonly seed: number | string;

  /**
   * Sets one field by its path or selector, or several from a deep partial.
   * @example Fake(User).assign('address.city', 'Oslo').assign({ role: 'admin' })
   */
  assign: GenericAssign<Input, Output, BuilderOf<Bare<K>, Input, Output, State>> & Assign<K, Input, Output, State>;

  /**
   * Never generates these fields, and drops them from the result's type. A field with a default holds that.
   * @example Fake(User).ignore('id', (user) => user.address.zip)
   */
  ignore: Ignore<K, Input, Output, State> & IfGeneric<Input, IgnoreByKey<Bare<K>, Input, Output, State>>;

  /**
   * Flips the `nestedObjects` option for this chain, so that by default properties that are objects are ignored.
   * @example Fake(User).reverseClassAssignment().build()
   */
  reverseClassAssignment(): this;

  /**
   * Builds a real instance and sets the fields on it, through setters where they exist.
   * `args` gives the constructor's arguments, from the data or from a tuple schema.
   * @example Fake(PersonSchema).asInstanceOf(Person, (data) => [data.first, data.last])
   */
  asInstanceOf<C extends Class<StateOf<State, 'args'>>>(
    type: C,
    args?: NoInfer<
      | ((data: Data<Input, Output, State>) => Readonly<ConstructorArguments<C>>)
      | SchemaOf<Readonly<ConstructorArguments<C>>>
    >,
  ): Reshaped<K, Input, Output, State, Constructing<State, InstanceType<C>, ConstructorArguments<C>>>;

  /**
   * Gives the constructor fixed arguments. A field that it sets from one is not overwritten by a generated value.
   * @example Fake(PersonSchema).asInstanceOf(Person).hasConstructArgs('Fred', 'Smith')
   */
  hasConstructArgs<const Args extends readonly unknown[]>(
    ...args: [StateOf<State, 'parameters'>] extends [never]
      ? Args
      : Extract<StateOf<State, 'parameters'>, readonly unknown[]>
  ): [StateOf<State, 'parameters'>] extends [never]
    ? BuilderOf<K, Input, Output, Updated<State, { args: Writable<Args> }>>
    : BuilderOf<K, Input, Output, State>;

  /**
   * Makes the result from the data yourself: for factories, private constructors and `#private` state.
   * @example Fake(PersonSchema).constructWith((data) => Person.of(data))
   */
  constructWith<Instance>(
    construct: (data: Data<Input, Output, State>) => Instance,
  ): Reshaped<K, Input, Output, State, Constructing<State, Instance, never>>;

  /**
   * Runs a function on the result. Afterwards the fields are validated again.
   * @example Fake(CartSchema).asInstanceOf(Cart).callMethod((cart) => cart.add('apple', 3))
   */
  callMethod(call: (item: Receiver<Output, State>) => unknown): this;
  /**
   * Calls a method of the result by name. Afterwards the fields are validated again.
   * @example Fake(CartSchema).asInstanceOf(Cart).callMethod('add', 'apple', 3)
   */
  callMethod<Name extends MethodName<Receiver<Output, State>>>(
    name: Name,
    ...args: NoInfer<MethodArguments<Receiver<Output, State>, Name>>
  ): this;

  /**
   * Applies traits in order. A trait is a function from builder to builder; `undefined` is skipped.
   * @example Fake(User).apply(admin, (user) => user.ignore('id'))
   */
  apply: IfGeneric<Input, (...traits: (Trait<Input> | undefined)[]) => BuilderOf<Bare<K>, Input, Output, State>> &
    Apply<Bare<K>, Input, Output, State>;

  /**
   * Reports each path with the rule or generator that made it.
   * @example Fake(User).writeLog(console.log).build()
   */
  writeLog(write: (line: string) => void): this;

  /**
   * Adds a hook that `create` runs on each item. It gets what the hook before it returned; returning nothing keeps that.
   * @example await Fake(User).onCreate((user) => database.insert(user)).create()
   */
  onCreate<Result>(
    hook: (item: Saved<Output, State>) => Result,
  ): [Awaited<Result>] extends [void]
    ? BuilderOf<K, Input, Output, State>
    : BuilderOf<K, Input, Output, Updated<State, { saved: Saving<Saved<Output, State>, Awaited<Result>> }>>;

  /**
   * Restarts the stream that this builder shares with all others from the same `Fake(…)` call.
   * @example beforeEach(() => { users.rewind(); });
   */
  rewind(): this;

  /**
   * Shows the compiled plan as a readable tree.
   * @example console.log(Fake(User).assign('role', 'admin').explain());
   */
  explain(): string;
}
