import { withEntries } from '../../errors/call-site.js';
import { FakeError } from '../../errors/fake-error.js';
import { badArgument } from '../../fluent/arguments.js';
import { refuseExtra } from '../arity.js';

/** How often a call is expected. */
export interface Times {
  readonly min: number;
  readonly max: number;
}

/** @example users.verify(Times.atLeast(2), (d) => d.getUser('7')); */
export const Times = /* @__PURE__ */ withEntries({
  never: { min: 0, max: 0 } as Times,
  once: { min: 1, max: 1 } as Times,
  exactly: (count: number, ...extra: never[]): Times => ({ min: asCount('exactly', count, extra), max: count }),
  atLeast: (count: number, ...extra: never[]): Times => ({ min: asCount('atLeast', count, extra), max: Infinity }),
  atMost: (count: number, ...extra: never[]): Times => ({ min: 0, max: asCount('atMost', count, extra) }),
  /** Includes both ends. */
  between(min: number, max: number, ...extra: never[]): Times {
    refuseExtra('Times.between', extra);
    if (asCount('between', min) <= asCount('between', max)) return { min, max };
    throw new FakeError('INVALID_ARGUMENT', `Times.between(${min}, ${max}) allows no count; give the least first`);
  },
} as const);

function asCount(name: string, count: number, extra: readonly unknown[] = []): number {
  refuseExtra(`Times.${name}`, extra);
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw badArgument(`Times.${name}`, 'a whole number from 0', count);
}

export function asTimes(step: string, value: unknown): Times {
  const { min, max } = (value ?? {}) as Partial<Times>;
  if (typeof min === 'number' && typeof max === 'number' && min <= max) return { min, max };
  throw badArgument(step, 'a count such as Times.once or Times.exactly(2)', value);
}

export function allows({ min, max }: Times, count: number): boolean {
  return count >= min && count <= max;
}

export function describeTimes({ min, max }: Times): string {
  if (min === max) return describeCount(min);
  if (max === Infinity) return `at least ${describeCount(min)}`;
  return min === 0 ? `at most ${describeCount(max)}` : `${min} to ${max} times`;
}

export function describeCount(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}
