import type { FakeOptions } from '../fluent/types/options.js';
import type { Behavior } from './behavior.js';
import type { Times } from './calls/times.js';

declare const signature: unique symbol;
declare const property: unique symbol;

/** What a method gives inside `setup`, so that the behaviour can be checked against its parameters too. */
interface CallOf<Args, Result> {
  readonly [signature]: readonly [Args, Result];
}

/** What a nested object gives inside `setup`, so that it can still be set up as a property. */
interface ReadOf<Value> {
  readonly [property]: readonly [Value];
}

// An overloaded or generic method stays as it is, since no conditional type can keep its signatures.
type Recorded<Member> = Member extends (...args: infer Args) => infer Result
  ? ((...args: Args) => Result) extends Member
    ? (...args: Args) => CallOf<Args, Result>
    : Member
  : Member;

/** The `d` of `d => d.getUser('7')`. Optional methods can be called on it. */
type Recorder<T> = {
  readonly [Name in keyof T as IsMethod<T[Name]> extends true ? Name : never]-?: Recorded<NonNullable<T[Name]>>;
} & {
  readonly [
    Name in keyof T as IsMethod<T[Name]> extends true ? never : IsNested<T[Name]> extends true ? never : Name
  ]: T[Name];
} & {
  readonly [Name in keyof T as IsNested<T[Name]> extends true ? Name : never]-?: Recorder<NonNullable<T[Name]>> &
    ReadOf<T[Name]>;
};

type Root<T> = [T] extends [(...args: never) => unknown] ? Recorded<T> : unknown;

type IsNested<Member> = 0 extends 1 & Member
  ? false
  : IsMethod<Member> extends true
    ? false
    : [NonNullable<Member>] extends [never]
      ? false
      : [NonNullable<Member>] extends [readonly unknown[]]
        ? false
        : [NonNullable<Member>] extends [object]
          ? true
          : false;

/** An async method may be given its value bare, and any promise does for a library's own kind, such as Prisma's. */
type Answerable<Result> = Result extends PromiseLike<infer Value> ? Result | Promise<Value> | Value : Result;

type IsMethod<Member> = 0 extends 1 & Member
  ? false
  : [NonNullable<Member>] extends [(...args: never) => unknown]
    ? true
    : false;

type BehaviorFor<Selected> = 0 extends 1 & Selected
  ? Behavior<unknown, never[]>
  : [Selected] extends [CallOf<infer Args extends unknown[], infer Result>]
    ? Behavior<Answerable<Result>, Args>
    : [Selected] extends [ReadOf<infer Value>]
      ? Behavior<Value, never[]>
      : Behavior<Answerable<Selected>, never[]>;

/** The options of `Fake`, which shape a contract's answers, and the equality of arguments. */
export interface DoubleOptions extends FakeOptions {
  /** Takes the place of deep equality, for each argument that is not an `Arg`. */
  readonly equals?: ((expected: unknown, actual: unknown) => boolean) | undefined;
}

/** A mock or a stub: the stand-in itself is `dummy`, and the rest controls it. */
export interface Double<T> {
  /** The object to hand to the code under test. */
  readonly dummy: T;

  /** The calls so far, in order, with their arguments as they were at the time. */
  readonly calls: readonly { readonly name: string | symbol; readonly args: readonly unknown[] }[];

  /**
   * Says how a call, or the reading of a property, is answered. Where several set-ups match, the later wins.
   * @example users.setup((d) => d.getUser(Arg.any()), Behavior.resolves(user, Times.once));
   */
  setup<Selected>(call: (d: Recorder<T> & Root<T>) => Selected, behavior: NoInfer<BehaviorFor<Selected>>): this;

  /**
   * Like `setup`, for a method that the type does not show.
   * @example report.setupProtected('loadRows', [Arg.any()], Behavior.returns([]));
   */
  setupProtected(name: string, args: readonly unknown[], behavior: Behavior<unknown, never[]>): this;

  /**
   * Throws unless the matching calls, or reads of a property, number `times`.
   * @example users.verify(Times.once, (d) => d.getUser('7'));
   */
  verify(times: Times, call: (d: Recorder<T> & Root<T>) => unknown): void;

  /**
   * Like `verify`, for a method that the type does not show.
   * @example report.verifyProtected(Times.once, 'loadRows', [2026]);
   */
  verifyProtected(times: Times, name: string, args: readonly unknown[]): void;

  /**
   * Throws unless each set-up answered as often as its `Times` says, or else at least once.
   * @example users.verifyAll(Times.exactly(2));
   */
  verifyAll(totalTimes?: Times): void;

  /**
   * Throws unless the calls of all methods together number `times`.
   * @example users.verifyTotalCalls(Times.atMost(3));
   */
  verifyTotalCalls(times: Times): void;

  /** Forgets the calls so far, and keeps the set-ups. */
  clearCalls(): void;

  /** Forgets set-ups, calls and state, and restarts the fake answers. `dummy` stays the same object. */
  reset(): void;
}

/** A stub that has an implementation and a state. */
export interface Provider<T, State> extends Double<T> {
  /** The provider's own copy of the data, as the calls so far have left it. `reset` replaces it. */
  readonly state: State;
}
