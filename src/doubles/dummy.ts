import { entry, withEntries } from '../errors/call-site.js';
import { nameWithin, type MemberName } from './calls/call.js';
import { spyMembers, type Spied } from './spy.js';

/** The operations that a dummy's proxy forwards to its double. */
export interface Backing extends Spied {
  readonly label: string;
  readonly prototype: object | undefined;
  /** The members to define as the dummy's own properties, so that spreading it copies them. */
  readonly declared: readonly string[];
  /** `isProbe` is true for a name such as `then` or `toJSON`, which JavaScript or a tool looks up on any object. */
  kindOf(name: MemberName, isProbe: boolean): 'method' | 'property' | undefined;
  /** Whether the member, or one within it, was set up or written. */
  isArranged(name: MemberName): boolean;
  has(name: MemberName): boolean;
  /** The one function that stands for this method. */
  method(name: MemberName): object;
  call(name: MemberName, args: unknown[]): unknown;
  read(name: MemberName): unknown;
  write(name: MemberName, value: unknown): void;
  /** Forgets a written value. Jest removes its spy with `delete`. */
  erase(name: MemberName): void;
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
  const print = (): string => `[${backing.label}]`;
  const target = Object.create(backing.prototype ?? Dummy.prototype) as object;

  function member(name: MemberName): unknown {
    const kind = backing.kindOf(name, isProbe(name));
    if (kind === 'property') return backing.read(name);
    if (kind === 'method') return backing.method(name);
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

  const dummy: object = new Proxy(
    target,
    withEntries<ProxyHandler<object>>({
      get: (_target, name) => (Object.hasOwn(target, name) ? Reflect.get(target, name) : member(name)),
      has: (_target, name) => Object.hasOwn(target, name) || backing.has(name) || (!isProbe(name) && name in target),
      set(_target, name, value: unknown) {
        if (Object.hasOwn(target, name)) return Reflect.set(target, name, value);
        backing.write(name, value);
        return true;
      },
      deleteProperty(_target, name) {
        backing.erase(name);
        return Reflect.deleteProperty(target, name);
      },
    }),
  );
  labels.set(dummy, backing.label);
  return dummy;
}

/** A method of a dummy. Nothing at run time tells a method from a nested service, so it has members too. */
export function createMethod(name: MemberName, backing: Backing): object {
  const call = entry((...args: unknown[]) => backing.call(name, args));
  const target = Object.defineProperty(call, 'name', { value: String(name) });
  const method: object = new Proxy(target, {
    get(_target, key) {
      // Vitest defines its spy as an own property. The function's `name` and `length` are not writable.
      if (Object.getOwnPropertyDescriptor(target, key)?.writable) return Reflect.get(target, key);
      const inner = nameWithin(name, key);
      if (!backing.isArranged(inner)) {
        if (Object.hasOwn(spy, key)) return Reflect.get(spy, key);
        if (key in target) return Reflect.get(target, key);
      }
      const kind = backing.kindOf(inner, isProbeOfMethod(String(inner), key));
      if (kind === 'property') return backing.read(inner);
      return kind && backing.method(inner);
    },
    has: (_target, key) => key in target || key in spy || backing.isArranged(nameWithin(name, key)),
    set(_target, key, value: unknown) {
      backing.write(nameWithin(name, key), value);
      return true;
    },
    deleteProperty(_target, key) {
      backing.erase(nameWithin(name, key));
      return Reflect.deleteProperty(target, key);
    },
  });
  const spy = spyMembers(name, method, backing);
  return method;
}

/** Jest takes a function with `calls.all` for a Jasmine spy. A mocking method that we lack must not pass for a call. */
function isProbeOfMethod(path: string, key: MemberName): boolean {
  return isProbe(key) || /\.(calls\.all|prototype|calledWith|mock[A-Z]\w*)$/.test(path);
}

/** Whether a nested name reaches the function that stands for its owner, and not the double, until it is set up. */
export function isShadowed(name: string): boolean {
  const key = name.slice(name.lastIndexOf('.') + 1);
  return key in Function.prototype || key === 'mock' || isProbeOfMethod(name, key);
}
