import { withEntries } from '../../errors/call-site.js';
import { runCallback } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { asFunction } from '../../fluent/arguments.js';
import { NO_READ_OPTIONS } from '../../schema/read-options.js';
import { readSchema } from '../../schema/read-schema.js';
import { isObject } from '../../values/records.js';
import { isDummy } from '../dummy.js';
import { refuseExtra } from '../arity.js';

/**
 * The interface of Jest's and vitest's matchers. Sharing it lets theirs work in `setup`, and `Arg` work in `expect`.
 */
export interface AsymmetricMatcher {
  asymmetricMatch(value: unknown): boolean;
  toAsymmetricMatcher?(): string;
}

class ArgMatcher implements AsymmetricMatcher {
  /** With this mark, the runners print the label in a diff, and not the fields. */
  readonly $$typeof = Symbol.for('jest.asymmetricMatcher');

  constructor(
    private readonly label: string,
    readonly asymmetricMatch: (value: unknown) => boolean,
    /** The predicate or schema behind the matcher. Two matchers with the same source count as the same. */
    readonly source?: unknown,
  ) {}

  toAsymmetricMatcher(): string {
    return this.label;
  }

  /** Chai, which words the first line of vitest's messages, calls this. */
  inspect(): string {
    return this.label;
  }
}

export function isMatcher(value: unknown): value is AsymmetricMatcher {
  return isObject(value) && !isDummy(value) && typeof value.asymmetricMatch === 'function';
}

export function isSameMatcher(a: unknown, b: unknown): boolean {
  return a === b || (a instanceof ArgMatcher && b instanceof ArgMatcher && a.source === b.source);
}

const LONGEST_SOURCE = 60;

/** Stands for an argument, or for a part of one at any depth, in `setup` and `verify`. */
export const Arg = /* @__PURE__ */ withEntries({
  /** Matches every value, and an argument that was left out. */
  any<T>(...extra: never[]): T {
    refuseExtra('Arg.any', extra, 'use Arg.where or expect.any to match one type');
    return new ArgMatcher('Arg.any()', () => true) as T;
  },

  /** @example Arg.where((user) => user.age >= 18) */
  where<T>(predicate: (value: T) => boolean, ...extra: never[]): T {
    refuseExtra('Arg.where', extra);
    const test = asFunction('Arg.where', predicate);
    const source = String(test).replace(/\s+/g, ' ');
    const label = `Arg.where(${source.length > LONGEST_SOURCE ? `${source.slice(0, LONGEST_SOURCE)}…` : source})`;
    const matches = (value: unknown): boolean => {
      const verdict = runCallback(() => test(value), label);
      if (!(verdict instanceof Promise)) return Boolean(verdict);
      verdict.catch(() => undefined);
      throw mustBeSynchronous(label);
    };
    return new ArgMatcher(label, matches, test) as T;
  },

  /**
   * Matches what a schema accepts: any kind of schema that `Fake` takes.
   * @example Arg.matching(z.uuid())
   */
  matching<T>(schema: object | boolean, ...extra: never[]): T {
    refuseExtra('Arg.matching', extra);
    const { validator } = readSchema(schema, NO_READ_OPTIONS);
    const label = 'Arg.matching(…)';
    const matches = (value: unknown): boolean => {
      const { kind } = validator.validate(value, []);
      if (kind === 'async') throw mustBeSynchronous(label);
      return kind === 'valid';
    };
    return new ArgMatcher(label, matches, schema) as T;
  },
} as const);

function mustBeSynchronous(label: string): FakeError {
  return new FakeError(
    'ASYNC_REQUIRED',
    `${label} is asynchronous, but calls are matched synchronously; use a synchronous check`,
  );
}
