import type { Anything, BuiltValue, Item, Mutator, Seen } from './assigned-values.js';
import type { ApplyOnUnion, AssignOnUnion, CallOnUnion, IgnoreOnUnion } from './builder-union.js';
import type { Class, ConstructorArguments, MethodArguments, MethodName } from './calls.js';
import type {
  Assigned,
  BuilderOf,
  ChosenInput,
  Constructing,
  Data,
  Ignoring,
  Kind,
  Or,
  Patched,
  SchemaOutput,
  StateOf,
  Reshaped,
  Saved,
  Saving,
  Updated,
} from './chain-state.js';
import type { Noted } from './choices.js';
import type { WithFallback } from './fallback.js';
import type { GenericAssign, LateGenericAssign } from './generic-assign.js';
import type { IfGeneric } from './generic.js';
import type { Writable } from './leaf.js';
import type { Bare, Linked, Replacing } from './datasets/links.js';
import type { Overrides } from './overrides.js';
import type { Known, PathIn } from './paths.js';
import type { SchemaOf } from './schemas.js';
import type { Selector } from './selectors.js';
import type { Deferred, TargetValue, Uninferred } from './target-value.js';
import type { Apply, Trait, Typed } from './trait.js';

export type Receiver<Output, State> = Or<StateOf<State, 'receiver'>, Output>;

interface Assign<K extends Kind, Input, Output, State> {
  /**
   * Sets the field at a path or selector to a value, a computed value, a builder's item, a reference or `raw(value)`.
   * In a path, `0` is one element and `*` is each. An object or a list must be whole, though its members may be raw.
   * A computed value may be async under `buildAsync`, `create` and `for await`.
   * @example Fake(User).assign('address.city', 'Oslo')
   * @example Fake(User).assign((user) => user.id, ({ sequence }) => sequence)
   * @example Fake(Order).assign('lines', Fake(Line).createCollection(5)).assign('lines.*.quantity', 1)
   * @example Fake(User).assign('email', raw('nobody'))
   * @example await Fake(User).assign('hash', async ({ self }) => hash(self.password)).buildAsync()
   */
  <
    Path extends string = never,
    SelectedPath extends string = never,
    Selected = unknown,
    Value extends Noted<Input, Path | SelectedPath> = Noted<Input, Path | SelectedPath>,
  >(
    path: PathIn<Input, Path> | Selector<Input, SelectedPath, Selected>,
    value:
      | Deferred<TargetValue<Input, Path, Selected>, Item<ChosenInput<Input, State>, SchemaOutput<Output, State>>>
      | BuiltValue<Input, SchemaOutput<Output, State>, Uninferred<Path | SelectedPath>>
      | Seen<Value>,
  ): Assigned<Linked<K, Path | SelectedPath, Value>, Input, Output, State, Known<Path | SelectedPath>, Value>;
  /**
   * Sets several fields from a deep partial, in which objects merge and arrays replace. `undefined` sets none.
   * The objects of a list may be partial too, and are completed. A field takes all that it takes by path.
   * Or, given a function, changes each generated item before it is validated.
   * @example Fake(User).assign({ role: 'admin', address: { city: 'Oslo' } })
   * @example Fake(Team).assign({ members: [{ name: 'Ada' }, {}], logger: raw(logger) })
   * @example Fake(User).assign((user) => { user.age = 7; })
   */
  <Given extends Anything = Anything>(
    changes: Overrides<Input, SchemaOutput<Output, State>> | Mutator<ChosenInput<Input, State>> | Seen<Given>,
  ): Patched<Replacing<K, keyof Given>, Input, Output, State, Given, StateOf<State, 'choices'>>;
}

interface Ignore<K extends Kind, Input, Output, State> {
  /** Never generates the fields at these paths or selectors. */
  <Path extends string = never, SelectedPath extends string = never>(
    ...paths: (PathIn<Input, Path> | Selector<Input, SelectedPath>)[]
  ): Reshaped<Replacing<K, Path | SelectedPath>, Input, Output, State, Ignoring<State, Known<Path | SelectedPath>>>;
}

interface IgnoreByKey<K extends Kind, Input, Output, State> {
  /** Never generates these fields of a type parameter. */
  <Key extends keyof Input & string>(...keys: Key[]): Reshaped<K, Input, Output, State, Ignoring<State, Key>>;
  /** The same, for keys that are not known to be strings. */
  <Key extends keyof Input | keyof Output>(
    ...keys: Key[]
  ): Reshaped<K, Input, Output, State, Ignoring<State, Key & string>>;
}

interface CallMethod<Output, State, Self> {
  /**
   * Runs a function on the result. Afterwards the fields are validated again.
   * @example Fake(CartSchema).asInstanceOf(Cart).callMethod((cart) => cart.add('apple', 3))
   */
  (call: (item: Receiver<Output, State>) => unknown): Self;
  /**
   * Calls a method of the result by name. Afterwards the fields are validated again.
   * @example Fake(CartSchema).asInstanceOf(Cart).callMethod('add', 'apple', 3)
   */
  <Name extends MethodName<Receiver<Output, State>>>(
    name: Name,
    ...args: NoInfer<MethodArguments<Receiver<Output, State>, Name>>
  ): Self;
}

/**
 * The steps that single builders and collections share. Each returns a new builder; where two clash, the later wins.
 */
export interface Steps<K extends Kind, Input, Output, State> extends Typed<Input, Output, State> {
  /** The seed of this builder's stream. As the `seed` option, it repeats the stream. */
  readonly seed: number | string;

  /**
   * Sets one field by its path or selector, or several from a deep partial. A field takes a value, a function that
   * computes it (which may be async), a builder, or `raw(value)`.
   * @example Fake(User).assign('address.city', 'Oslo').assign({ role: 'admin' })
   */
  assign: GenericAssign<Input, Output, BuilderOf<Bare<K>, Input, Output, State>> &
    WithFallback<Assign<K, Input, Output, State>, AssignOnUnion> &
    LateGenericAssign<Input, Output, BuilderOf<Bare<K>, Input, Output, State>>;

  /**
   * Never generates these fields, and drops them from the result's type. A field with a default holds that.
   * @example Fake(User).ignore('id', (user) => user.address.zip)
   */
  ignore: WithFallback<Ignore<K, Input, Output, State>, IgnoreOnUnion> &
    IfGeneric<Input, IgnoreByKey<Bare<K>, Input, Output, State>>;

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
   * Runs a function on the result, or calls one of its methods by name.
   * @example Fake(CartSchema).asInstanceOf(Cart).callMethod('add', 'apple', 3)
   */
  callMethod: WithFallback<CallMethod<Output, State, this>, CallOnUnion>;

  /**
   * Applies traits in order. A trait is a function from builder to builder; `undefined` is skipped.
   * @example Fake(User).apply(admin, (user) => user.ignore('id'))
   */
  apply: IfGeneric<Input, (...traits: (Trait<Input> | undefined)[]) => BuilderOf<Bare<K>, Input, Output, State>> &
    WithFallback<Apply<Bare<K>, Input, Output, State>, ApplyOnUnion>;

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
