import { FakeError } from './fake-error.js';

type Callable = (...args: never) => unknown;

/** The errors whose stack starts at a call. It is final if that call was in the user's own callback. */
const stacks = new WeakMap<object, 'moved' | 'final'>();

/** Every public function runs through this one, so the engine can drop it and the frames above it from a stack. */
function enter(this: { readonly isAsync: boolean }, target: Callable, self: unknown, args: unknown[]): unknown {
  try {
    const result: unknown = Reflect.apply(target, self, args);
    return this.isAsync && result instanceof Promise ? result.catch(rethrowAtCall()) : result;
  } catch (error) {
    if (claimStack(error)) Error.captureStackTrace?.(error, enter);
    throw error;
  }
}

const SYNC = { apply: enter, isAsync: false };
const ASYNC = { apply: enter, isAsync: true };

/**
 * Makes a public function's `FakeError` start its stack at the user's call. Any other error keeps its stack. Without
 * `isAsync`, a promise is a value like any other, and is returned as it is.
 */
export function entry<Public extends Callable>(
  target: Public,
  isAsync = Reflect.get(target, Symbol.toStringTag) === 'AsyncFunction',
): Public {
  return new Proxy<Public>(target, isAsync ? ASYNC : SYNC);
}

/** Replaces each method of an object, or of a class's prototype, with its `entry`. */
export function withEntries<Owner extends object>(owner: Owner): Owner {
  for (const key of Reflect.ownKeys(owner)) {
    const value: unknown = Object.getOwnPropertyDescriptor(owner, key)?.value;
    if (typeof value === 'function' && key !== 'constructor') Reflect.set(owner, key, entry(value as Callable));
  }
  return owner;
}

/** Notes the user's call now, since its frames are gone when a promise rejects. Gives the handler for that. */
export function rethrowAtCall(): (error: unknown) => never {
  const call: { stack?: string } = {};
  Error.captureStackTrace?.(call, enter);
  return (error) => {
    if (claimStack(error) && call.stack) error.stack = call.stack.replace(/^Error\b.*/, () => String(error));
    throw error;
  };
}

/** For an error from the user's callback. A call in there is nearer to the fault, so the outer call leaves its stack. */
export function keepStack(error: unknown): void {
  if (error instanceof FakeError && stacks.has(error)) stacks.set(error, 'final');
}

function claimStack(error: unknown): error is FakeError {
  if (!(error instanceof FakeError) || stacks.get(error) === 'final') return false;
  stacks.set(error, 'moved');
  return true;
}
