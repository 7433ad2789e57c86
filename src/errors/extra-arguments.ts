import { show } from '../values/show.js';
import { entry } from './call-site.js';
import { FakeError } from './fake-error.js';

/** Whether these are the arguments that `map`, `forEach` or `Array.from` gives to its callback. */
export function isListCallback(args: ArrayLike<unknown>): boolean {
  const [element, index, list] = Array.from(args);
  if (typeof index !== 'number') return false;
  if (args.length === 2) return element === undefined;
  return args.length === 3 && Array.isArray(list) && Object.is(list[index], element);
}

/** Throws if the function `name` got more than `most` arguments, since it would not use the rest. */
export function refuseExtra(name: string, args: ArrayLike<unknown>, most: number): void {
  if (args.length <= most || isListCallback(args)) return;
  const extra = Array.from(args).find((value, at) => at >= most && value !== undefined);
  if (extra === undefined) return;
  const takes = ['no arguments', 'one argument'][most] ?? `${most} arguments`;
  throw new FakeError('INVALID_ARGUMENT', `${name} takes ${takes}, so ${show(extra)} would not be used; remove it`);
}

/** Makes the named methods of `methods` refuse more arguments than `counts` gives them, and makes each an `entry`. */
export function refusingExtra<Methods extends object>(
  counts: Readonly<Record<string, number>>,
  methods: Methods,
): Methods {
  const byName = methods as Record<string, (...args: unknown[]) => unknown>;
  for (const [name, most] of Object.entries(counts)) {
    const method = byName[name];
    if (method) byName[name] = entry((...args) => (refuseExtra(name, args, most), method.apply(methods, args)), true);
  }
  return methods;
}
