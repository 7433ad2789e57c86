import type { MemberName } from './calls/call.js';

/** The operations that a dummy's proxy forwards to its double. */
export interface Backing {
  readonly label: string;
  readonly prototype: object | undefined;
  /** The members to define as the dummy's own properties, so that spreading it copies them. */
  readonly declared: readonly string[];
  /** `isProbe` is true for a name such as `then` or `toJSON`, which JavaScript or a tool looks up on any object. */
  kindOf(name: MemberName, isProbe: boolean): 'method' | 'property' | undefined;
  has(name: MemberName): boolean;
  call(name: MemberName, args: unknown[]): unknown;
  read(name: MemberName): unknown;
  write(name: MemberName, value: unknown): void;
}

const labels = new WeakMap<object, string>();

export function isDummy(value: object): boolean {
  return labels.has(value);
}

export function labelOf(dummy: object): string | undefined {
  return labels.get(dummy);
}

// `await`, printers, test runners and frameworks look up these names to learn what kind of object they hold.
const PROBES = /^(then|toJSON|asymmetricMatch|nodeType|tagName|hasAttribute|_isMockFunction|(@@|\$\$|__).*)$/;

function isProbe(name: MemberName): boolean {
  return typeof name === 'symbol' || name in Object.prototype || PROBES.test(name);
}

/** A class of its own keeps a dummy from being taken for plain data, and copied. */
class Dummy {}

export function createDummy(backing: Backing): object {
  const methods = new Map<MemberName, unknown>();
  const print = (): string => `[${backing.label}]`;
  const target = Object.create(backing.prototype ?? Dummy.prototype) as object;

  function member(name: MemberName): unknown {
    const kind = backing.kindOf(name, isProbe(name));
    if (kind === 'property') return backing.read(name);
    if (kind === 'method') {
      if (!methods.has(name)) methods.set(name, methodFor(name, backing));
      return methods.get(name);
    }
    if (name === 'toString' || name === 'toJSON') return print;
    if (name === 'constructor') return target.constructor;
    return name in Object.prototype ? Reflect.get(Object.prototype, name, target) : undefined;
  }

  // Node inspects the proxy's target directly, so the printer goes there. The unique symbol makes test runners see two
  // dummies as unequal.
  Object.defineProperty(target, Symbol.for('nodejs.util.inspect.custom'), { value: print, configurable: true });
  Object.defineProperty(target, Symbol('double'), { value: Symbol(backing.label), enumerable: true });
  for (const name of backing.declared) {
    const set = (value: unknown): void => backing.write(name, value);
    Object.defineProperty(target, name, { get: () => member(name), set, enumerable: true, configurable: true });
  }

  const dummy: object = new Proxy(target, {
    get: (_target, name) => (Object.hasOwn(target, name) ? Reflect.get(target, name) : member(name)),
    has: (_target, name) => Object.hasOwn(target, name) || backing.has(name) || (!isProbe(name) && name in target),
    set(_target, name, value: unknown) {
      if (Object.hasOwn(target, name)) return Reflect.set(target, name, value);
      backing.write(name, value);
      return true;
    },
  });
  labels.set(dummy, backing.label);
  return dummy;
}

function methodFor(name: MemberName, backing: Backing): unknown {
  const method = (...args: unknown[]): unknown => backing.call(name, args);
  return Object.defineProperty(method, 'name', { value: String(name) });
}
