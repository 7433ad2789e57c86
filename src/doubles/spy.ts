import { withEntries } from '../errors/call-site.js';
import { asFunction } from '../fluent/arguments.js';
import { refuseExtra } from './arity.js';
import type { Answer } from './behavior.js';
import type { MemberName } from './calls/call.js';
import type { Outcome } from './calls/outcome.js';

/** What a method's spy interface needs from its double. */
export interface Spied {
  historyOf(name: MemberName): { readonly args: unknown[]; readonly outcome: Outcome }[];
  answerWith(name: MemberName, answer: Answer, isOnce: boolean): void;
  forget(name: MemberName, what: 'calls' | 'everything'): void;
}

const ANSWERS = {
  mockReturnValue: 'returns',
  mockResolvedValue: 'resolves',
  mockRejectedValue: 'rejects',
  mockImplementation: 'runs',
} as const;

const FORGETTING = { mockClear: 'calls', mockReset: 'everything', mockRestore: 'everything' } as const;

/**
 * A runner's `spyOn` hands a mock function back as it is, and `restoreAllMocks` and its like then never reach it. It
 * asks in the same way as the matchers do, so only the stack tells them apart.
 */
function isAskedBySpyOn(): boolean {
  return /\bspyOn( \(|@)/.test(new Error().stack ?? '');
}

/** The members by which Jest and vitest know a mock function, and the `mock…` methods that people expect of one. */
export function spyMembers(name: MemberName, method: object, spied: Spied): object {
  let title = String(name);
  const members: Record<string, unknown> = {
    get _isMockFunction() {
      return !isAskedBySpyOn();
    },
    getMockName: () => title,
    mockName(text: string) {
      title = text;
      return method;
    },
    get mock() {
      const history = spied.historyOf(name);
      return {
        calls: history.map(({ args }) => args),
        lastCall: history.at(-1)?.args,
        results: history.map(({ outcome }) => outcome.result),
        settledResults: history.map(({ outcome }) => outcome.settled),
        invocationCallOrder: history.map(({ outcome }) => outcome.order),
      };
    },
  };
  const define = (step: string, arity: number, act: (value: unknown) => void): void => {
    members[step] = (...args: unknown[]) => {
      refuseExtra(step, args.slice(arity));
      act(args[0]);
      return method;
    };
  };
  for (const [step, kind] of Object.entries(ANSWERS)) {
    // Jest lets `mockImplementation()` go without a callback.
    const answer = (value: unknown): Answer =>
      kind === 'runs' ? { kind, value: asFunction(step, value ?? (() => undefined)) } : { kind, value };
    define(step, 1, (value) => spied.answerWith(name, answer(value), false));
    define(`${step}Once`, 1, (value) => spied.answerWith(name, answer(value), true));
  }
  for (const [step, what] of Object.entries(FORGETTING)) define(step, 0, () => spied.forget(name, what));
  const returnThis = function (this: unknown): unknown {
    return this;
  };
  define('mockReturnThis', 0, () => spied.answerWith(name, { kind: 'runs', value: returnThis }, false));
  return withEntries(members);
}
