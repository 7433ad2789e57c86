import { withEntries } from '../errors/call-site.js';
import { FakeError } from '../errors/fake-error.js';
import { asFunction, badArgument, type Callback } from '../fluent/arguments.js';
import type { Supplier } from '../fluent/types/assigned-values.js';
import { asNestedBuilder } from '../plan/steps/step.js';
import { asTimes, type Times } from './calls/times.js';
import { refuseExtra } from './arity.js';

declare const answers: unique symbol;

interface Answered<Result> {
  readonly [answers]: () => Result;
}

// `Behavior` is a function type so that the compiler reads `setup`'s selector first and infers the behaviour from it.
/** How a call with the arguments `Args` is answered with a `Result`. It is for `setup`, and cannot be called. */
export type Behavior<Result = unknown, Args extends unknown[] = unknown[]> = (
  this: never,
  ...args: Args
) => Answered<Result>;

type ValueOrBuilder<Value> = Value | (Supplier<unknown> & { build(): Value });

interface Behaviors {
  /** Returns this value itself (not a copy), or a builder's next item. */
  returns<Result>(value: ValueOrBuilder<Result>, times?: Times): Behavior<Result>;
  returns(): Behavior<void>;
  /** Returns a promise of this value itself (not a copy), or of a builder's next item. */
  resolves<Result>(value: ValueOrBuilder<Result>, times?: Times): Behavior<Promise<Result>>;
  resolves(): Behavior<Promise<void>>;
  /** Returns a promise that rejects with this error. */
  rejects(error: unknown, times?: Times): Behavior<Promise<never>>;
  /** Throws this error. */
  throws(error: unknown, times?: Times): Behavior<never>;
  /**
   * Answers with each value, builder or behaviour in turn. The last one repeats.
   * @example Behavior.series([Behavior.rejects(timeout), Behavior.resolves(user)])
   */
  series<Result, Args extends unknown[] = unknown[]>(
    answers: readonly (ValueOrBuilder<Result> | Behavior<Result, Args>)[],
    times?: Times,
  ): Behavior<Result, Args>;
  /**
   * Runs a callback on the caller's own arguments, with the dummy as `this`, and returns its result.
   * @example Behavior.runs((id) => ({ ...user, id }))
   */
  runs<Result, Args extends unknown[]>(callback: (...args: Args) => Result, times?: Times): Behavior<Result, Args>;
}

export type Answer =
  | { readonly kind: 'returns' | 'resolves' | 'rejects' | 'throws'; readonly value: unknown }
  | { readonly kind: 'runs'; readonly value: Callback };

/** The run-time form of a `Behavior`. It has no state, so several set-ups may share one. */
export class BehaviorData {
  readonly times: Times | undefined;

  constructor(
    readonly answers: readonly Answer[],
    times: unknown,
  ) {
    this.times = times === undefined ? undefined : asTimes("a behaviour's second argument", times);
  }
}

function single(kind: Exclude<Answer['kind'], 'runs'>): (value: unknown, times?: unknown) => BehaviorData {
  return (value, times, ...extra: unknown[]) => {
    refuseExtra(`Behavior.${kind}`, extra);
    return new BehaviorData([{ kind, value }], times);
  };
}

function series(entries: unknown, times?: unknown, ...extra: unknown[]): BehaviorData {
  refuseExtra('Behavior.series', extra);
  if (!Array.isArray(entries) || entries.length === 0)
    throw badArgument('Behavior.series', 'a list of at least one answer', entries);
  const answersOf = (value: unknown): readonly Answer[] => {
    if (!(value instanceof BehaviorData)) return [{ kind: 'returns', value }];
    if (!value.times) return value.answers;
    throw new FakeError('INVALID_ARGUMENT', 'each answer of a series is used once; give Times to the series itself');
  };
  return new BehaviorData(Array.from(entries, answersOf).flat(), times);
}

function runs(callback: unknown, times?: unknown, ...extra: unknown[]): BehaviorData {
  refuseExtra('Behavior.runs', extra);
  return new BehaviorData([{ kind: 'runs', value: asFunction('Behavior.runs', callback) }], times);
}

/**
 * The ways to answer a call. Each takes, last, the `Times` that `verifyAll` expects.
 * @example users.setup((d) => d.count(), Behavior.returns(3, Times.once));
 */
export const Behavior = /* @__PURE__ */ withEntries({
  returns: /* @__PURE__ */ single('returns'),
  resolves: /* @__PURE__ */ single('resolves'),
  rejects: /* @__PURE__ */ single('rejects'),
  throws: /* @__PURE__ */ single('throws'),
  series,
  runs,
}) as unknown as Behaviors;

export function asBehaviorData(step: string, behavior: unknown): BehaviorData {
  if (behavior instanceof BehaviorData) return behavior;
  throw badArgument(step, 'a behaviour, such as Behavior.returns(value)', behavior);
}

export function perform({ kind, value }: Answer, dummy: object, args: readonly unknown[]): unknown {
  const builder = asNestedBuilder(value) && (value as { build(): unknown; buildAsync(): Promise<unknown> });
  switch (kind) {
    case 'returns':
      return builder ? builder.build() : value;
    case 'resolves':
      return builder ? builder.buildAsync() : Promise.resolve(value);
    case 'rejects':
      return Promise.reject(value);
    case 'throws':
      throw value;
    case 'runs':
      return value.apply(dummy, [...args]);
  }
}
