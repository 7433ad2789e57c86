import { FakeError } from '../errors/fake-error.js';
import { perform, type Answer, type BehaviorData } from './behavior.js';
import { CallLog } from './calls/call-log.js';
import type { Call, MemberName } from './calls/call.js';
import { isSamePattern, matches, type Equals } from './calls/difference.js';
import { formatCall } from './calls/format-call.js';
import { createDummy, type Backing } from './dummy.js';
import type { MockedType } from './mocked-type.js';

export type DoubleKind = 'mock' | 'stub' | 'provider';

/** Answers a call that no set-up matches. Undefined makes the double strict. */
export type Fallback = ((call: Call, parsedArgs: readonly unknown[]) => unknown) | undefined;

export interface Setup {
  readonly call: Call;
  readonly behavior: BehaviorData;
  answered: number;
}

/** Records the calls and reads of one dummy, and answers each from the latest matching set-up or the fallback. */
export class Responder implements Backing {
  readonly label: string;
  readonly prototype: object | undefined;
  readonly declared: readonly string[];
  readonly dummy: object;
  /** The set-ups in the order in which they were added. */
  setups: Setup[] = [];
  log: CallLog;
  readonly #written = new Map<MemberName, unknown>();

  constructor(
    role: DoubleKind,
    readonly mocked: MockedType,
    private readonly fallback: Fallback,
    private readonly equals: Equals | undefined,
  ) {
    this.label = mocked.name ? `${role} of ${mocked.name}` : role;
    this.prototype = mocked.prototype;
    // Reading a mock's data field may throw, so those fields are hidden from code that enumerates the dummy.
    const members = [...(mocked.members ?? [])];
    this.declared = members.filter(([, { kind }]) => kind === 'method' || role !== 'mock').map(([name]) => name);
    this.log = new CallLog(equals);
    this.dummy = createDummy(this);
  }

  add(call: Call, behavior: BehaviorData): void {
    this.mocked.checkSetup(call, behavior.answers);
    this.#written.delete(call.name);
    this.setups = [...this.setups.filter((setup) => !isSamePattern(setup.call, call)), { call, behavior, answered: 0 }];
  }

  reset(): void {
    this.setups = [];
    this.log = new CallLog(this.equals);
    this.#written.clear();
    this.mocked.rewind();
  }

  kindOf(name: MemberName, isProbe: boolean): 'method' | 'property' | undefined {
    if (this.#written.has(name)) return 'property';
    const setup = this.setups.findLast(({ call }) => call.name === name);
    if (setup) return setup.call.args ? 'method' : 'property';
    const isAnswered = this.fallback && name !== 'then' && this.declared.includes(name as string);
    return isProbe && !isAnswered ? undefined : this.mocked.kindOf(name);
  }

  has(name: MemberName): boolean {
    if (this.mocked.members?.has(name as string)) return true;
    return this.#written.has(name) || this.setups.some(({ call }) => call.name === name);
  }

  call(name: MemberName, args: unknown[]): unknown {
    return this.#answer({ name, args });
  }

  read(name: MemberName): unknown {
    if (!this.#written.has(name)) return this.#answer({ name });
    this.log.record({ name });
    return this.#written.get(name);
  }

  write(name: MemberName, value: unknown): void {
    if (this.mocked.kindOf(name) === 'property') this.mocked.checkSetup({ name }, [{ kind: 'returns', value }]);
    this.#written.set(name, value);
  }

  #answer(call: Call): unknown {
    this.log.record(call);
    const setup = this.setups.findLast((candidate) => matches(candidate.call, call, this.equals));
    const { fallback } = this;
    // A mocked class's getters never throw, even without a set-up, because Jest reads them all when it prints a diff.
    if (!setup && !fallback && (call.args || this.mocked.members)) throw this.#unexpected(call);
    return this.mocked.guard(call, (parsedArgs) => {
      if (!setup) return fallback?.(call, parsedArgs);
      const { answers } = setup.behavior;
      return perform(answers[Math.min(setup.answered++, answers.length - 1)] as Answer, this.dummy, call.args ?? []);
    });
  }

  #unexpected(call: Call): FakeError {
    const near = this.setups
      .filter((setup) => setup.call.name === call.name)
      .map((setup) => `\n    ${formatCall(setup.call)}${this.log.contrast(setup.call, call)}`);
    const problem = `${formatCall(call)} was not set up on this ${this.label}; set it up, or use a stub`;
    return new FakeError('UNEXPECTED_CALL', near.length > 0 ? `${problem}\n  Set up:${near.join('')}` : problem);
  }
}
