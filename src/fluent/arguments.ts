import { FakeError } from '../errors/fake-error.js';
import type { Range } from '../schema/tree/tree.js';
import { parsePath, type Path } from '../values/path.js';
import { show } from '../values/show.js';

export type Callback = (...args: unknown[]) => unknown;

export function badArgument(step: string, wanted: string, given: unknown): FakeError {
  return new FakeError('INVALID_ARGUMENT', `${step} needs ${wanted}, not ${show(given)}`);
}

export function asFunction(step: string, value: unknown): Callback {
  if (typeof value === 'function') return value as Callback;
  throw badArgument(step, 'a function', value);
}

export function asCount(value: unknown): number {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  throw badArgument('createCollection', 'a whole number from 0', value);
}

export function asPositions(step: string, start: unknown, end: unknown, count: number): Range {
  const [min, max] = [start as number, end as number];
  if (Number.isInteger(min) && Number.isInteger(max) && min >= 1 && min <= max && max <= count) return { min, max };
  const problem = `${step}(${show(start)}, ${show(end)}) is not a range within the collection's ${count} items`;
  throw new FakeError('INVALID_ARGUMENT', `${problem}; positions count from 1 to ${count}, and include both ends`);
}

export function asPath(step: string, target: unknown): Path {
  if (typeof target === 'string') return parsePath(target);
  if (typeof target === 'function') return selectedPath(step, target as Callback);
  throw badArgument(step, 'a path or a selector', target);
}

const READS = String.raw`(?:\??\.[\w$]+|(?:\?\.)?\[(?:\d+|"[^"]*"|'[^']*')\])+`;
const SELECTOR = new RegExp(
  String.raw`^(?:function[\w$]*)?\(?([\w$]+)\)?(?:=>)?(?:\{return)?\1${READS};?\}?$|^\(\{([\w$]+)\}\)=>\2$`,
);

/** Whether a function only reads a field. Its text is examined, since a trial call could have side effects. */
export function isSelector(callback: Callback): boolean {
  return SELECTOR.test(Function.prototype.toString.call(callback).replace(/\s+/g, ''));
}

function selectedPath(step: string, selector: Callback): Path {
  const paths = new WeakMap<object, Path>();
  const recorder = (path: Path): object => {
    const proxy = new Proxy(
      {},
      { get: (_target, key) => (typeof key === 'string' ? recorder([...path, key]) : undefined) },
    );
    paths.set(proxy, path);
    return proxy;
  };
  const problem = `the selector given to ${step} must only read a field and return it, as in x => x.address.city`;
  let path: Path | undefined;
  try {
    path = paths.get(selector(recorder([])) as object);
  } catch (cause) {
    throw new FakeError('INVALID_ARGUMENT', problem, { cause });
  }
  if (!path) throw new FakeError('INVALID_ARGUMENT', problem);
  return path;
}
