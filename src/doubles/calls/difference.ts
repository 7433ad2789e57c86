import { runCallback } from '../../errors/callback.js';
import { tagOf } from '../../values/copy-built-in.js';
import { getField, isObject, isPlainObject } from '../../values/records.js';
import { isDummy } from '../dummy.js';
import { isMatcher, isSameMatcher } from './arg.js';
import type { Call } from './call.js';
import { fieldNamesOf, hiddenTextOf } from './contents.js';

export type Equals = (expected: unknown, actual: unknown) => boolean;

/** The path at which two values first differ, or undefined if they match. */
type Difference = readonly string[] | undefined;

/** Decides whether two values match, or returns undefined to leave them to deep equality. */
type CustomComparison = (expected: unknown, actual: unknown) => boolean | undefined;

export function matches(expected: Call, actual: Call, equals?: Equals): boolean {
  return isSameMember(expected, actual) && !differenceIn(expected.args ?? [], actual.args ?? [], equals);
}

/** Whether two expected calls are written alike, matchers included. */
export function isSamePattern(a: Call, b: Call): boolean {
  const sameMatcher: CustomComparison = (x, y) => (isMatcher(x) || isMatcher(y) ? isSameMatcher(x, y) : undefined);
  return isSameMember(a, b) && !new Comparison(sameMatcher).ofArguments(a.args ?? [], b.args ?? []);
}

export function isSameMember(a: Call, b: Call): boolean {
  return a.name === b.name && !a.args === !b.args;
}

/** Finds the first argument that does not match, and returns its index followed by the path within it. */
export function differenceIn(expected: readonly unknown[], actual: readonly unknown[], equals?: Equals): Difference {
  return new Comparison((wanted, given) => {
    if (isMatcher(wanted)) return wanted.asymmetricMatch(given);
    if (!equals || holdsMatcher(wanted, new Set())) return undefined;
    return Boolean(runCallback(() => equals(wanted, given), 'the option "equals"'));
  }).ofArguments(expected, actual);
}

export function isDeepEqual(a: readonly unknown[], b: readonly unknown[]): boolean {
  return !new Comparison(() => undefined).ofArguments(a, b);
}

function holdsMatcher(value: unknown, seen: Set<unknown>): boolean {
  if (isMatcher(value)) return true;
  if (!isObject(value) || isDummy(value) || seen.has(value)) return false;
  seen.add(value);
  return (membersOf(value) ?? Object.values(value)).some((part) => holdsMatcher(part, seen));
}

function membersOf(value: object): unknown[] | undefined {
  return ['Set', 'Map'].includes(tagOf(value)) ? [...(value as Iterable<unknown>)] : undefined;
}

class Comparison {
  /** Pairs that are being compared or were found alike, so that cycles end and shared parts are visited once. */
  readonly #alike = new Map<object, Set<object>>();

  constructor(private readonly shortcut: CustomComparison) {}

  ofArguments(expected: readonly unknown[], actual: readonly unknown[]): Difference {
    return this.#ofFields(expected, actual, Object.keys(expected.length > actual.length ? expected : actual));
  }

  #of(expected: unknown, actual: unknown): Difference {
    const settled = this.shortcut(expected, actual);
    if (settled !== undefined) return settled ? undefined : [];
    if (expected === actual || Object.is(expected, actual)) return undefined;
    if (!isObject(expected) || !isObject(actual) || !haveSameOutline(expected, actual)) return [];
    const partners = this.#alike.get(expected) ?? new Set();
    if (partners.has(actual)) return undefined;
    this.#alike.set(expected, partners.add(actual));
    const difference = this.#pairsOff(membersOf(expected) ?? [], membersOf(actual) ?? [])
      ? this.#ofFields(expected, actual, new Set([...fieldNamesOf(expected), ...fieldNamesOf(actual)]))
      : [];
    if (difference) partners.delete(actual);
    return difference;
  }

  #ofFields(expected: object, actual: object, keys: Iterable<string>): Difference {
    for (const key of keys) {
      const below = this.#of(getField(expected, key), getField(actual, key));
      if (below) return [key, ...below];
    }
    return undefined;
  }

  /**
   * Whether the members of two sets or maps can be paired one to one. A matcher may fit several members, so an earlier
   * pairing is moved when a later member has no other partner (bipartite matching).
   */
  #pairsOff(expected: readonly unknown[], actual: readonly unknown[]): boolean {
    const takenBy = new Map<number, number>();
    const place = (member: number, tried: Set<number>): boolean => {
      for (let step = 0; step < actual.length; step++) {
        const at = (member + step) % actual.length;
        if (tried.has(at) || this.#of(expected[member], actual[at])) continue;
        tried.add(at);
        const rival = takenBy.get(at);
        if (rival !== undefined && !place(rival, tried)) continue;
        takenBy.set(at, member);
        return true;
      }
      return false;
    };
    return expected.length === actual.length && expected.every((_member, at) => place(at, new Set()));
  }
}

/**
 * Whether two objects are of the same kind, before their fields are compared. Objects with no visible content, such as
 * promises, never are.
 */
function haveSameOutline(a: object, b: object): boolean {
  const tag = tagOf(a);
  if (isDummy(a) || isDummy(b) || tag !== tagOf(b)) return false;
  if (Array.isArray(a)) return a.length === (b as unknown[]).length;
  const text = hiddenTextOf(a);
  if (text !== undefined) return text === hiddenTextOf(b);
  if (tag === 'Set' || tag === 'Map' || (isPlainObject(a) && isPlainObject(b))) return true;
  return Object.getPrototypeOf(a) === Object.getPrototypeOf(b) && Object.keys(a).length > 0;
}
