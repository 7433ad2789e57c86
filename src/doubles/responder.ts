import { FakeError } from '../errors/fake-error.js';
import { perform, type Answer, type Script } from './behavior.js';
import { CallLog } from './calls/call-log.js';
import type { Call, Name } from './calls/call.js';
import { isSamePattern, matches, type Equals } from './calls/difference.js';
import { pictureCall } from './calls/picture.js';
import { createDummy, type Backing } from './dummy.js';
import type { Subject } from './subject.js';

export type Role = 'mock' | 'stub' | 'provider';

/** Answers a call that no set-up matches. Undefined makes the double strict. */
export type Fallback = ((call: Call, parsedArgs: readonly unknown[]) => unknown) | undefined;

export interface Setup {
  readonly call: Call;
  readonly script: Script;
  answered: number;
}

/** Answers and records what is asked of one dummy. */
export class Responder implements Backing {
  readonly label: string;
  readonly prototype: object | undefined;
  readonly declared: readonly string[];
  readonly dummy: object;
  /** The earliest first. */
  setups: Setup[] = [];
  log: CallLog;
  readonly #written = new Map<Name, unknown>();

  constructor(
    role: Role,
    readonly subject: Subject,
    private readonly fallback: Fallback,
    private readonly equals: Equals | undefined,
  ) {
    this.label = subject.name ? `${role} of ${subject.name}` : role;
    this.prototype = subject.prototype;
    // Reading a mock's field may throw, so nothing that walks the dummy may find it.
    const members = [...(subject.members ?? [])];
    this.declared = members.filter(([, { kind }]) => kind === 'method' || role !== 'mock').map(([name]) => name);
    this.log = new CallLog(equals);
    this.dummy = createDummy(this);
  }

  add(call: Call, script: Script): void {
    this.subject.checkSetup(call, script.answers);
    this.#written.delete(call.name);
    this.setups = [...this.setups.filter((setup) => !isSamePattern(setup.call, call)), { call, script, answered: 0 }];
  }

  reset(): void {
    this.setups = [];
    this.log = new CallLog(this.equals);
    this.#written.clear();
    this.subject.rewind();
  }

  kindOf(name: Name, isProbe: boolean): 'method' | 'property' | undefined {
    if (this.#written.has(name)) return 'property';
    const setup = this.setups.findLast(({ call }) => call.name === name);
    if (setup) return setup.call.args ? 'method' : 'property';
    const isAnswered = this.fallback && name !== 'then' && this.declared.includes(name as string);
    return isProbe && !isAnswered ? undefined : this.subject.kindOf(name);
  }

  has(name: Name): boolean {
    if (this.subject.members?.has(name as string)) return true;
    return this.#written.has(name) || this.setups.some(({ call }) => call.name === name);
  }

  call(name: Name, args: unknown[]): unknown {
    return this.#answer({ name, args });
  }

  read(name: Name): unknown {
    if (!this.#written.has(name)) return this.#answer({ name });
    this.log.record({ name });
    return this.#written.get(name);
  }

  write(name: Name, value: unknown): void {
    if (this.subject.kindOf(name) === 'property') this.subject.checkSetup({ name }, [{ kind: 'returns', value }]);
    this.#written.set(name, value);
  }

  #answer(call: Call): unknown {
    this.log.record(call);
    const setup = this.setups.findLast((candidate) => matches(candidate.call, call, this.equals));
    const { fallback } = this;
    // A class's getters cannot be strict: Jest reads them all, through the prototype, to print a difference.
    if (!setup && !fallback && (call.args || this.subject.members)) throw this.#unexpected(call);
    return this.subject.guard(call, (parsedArgs) => {
      if (!setup) return fallback?.(call, parsedArgs);
      const { answers } = setup.script;
      return perform(answers[Math.min(setup.answered++, answers.length - 1)] as Answer, this.dummy, call.args ?? []);
    });
  }

  #unexpected(call: Call): FakeError {
    const near = this.setups
      .filter((setup) => setup.call.name === call.name)
      .map((setup) => `\n    ${pictureCall(setup.call)}${this.log.contrast(setup.call, call)}`);
    const problem = `${pictureCall(call)} was not set up on this ${this.label}; set it up, or use a stub`;
    return new FakeError('UNEXPECTED_CALL', near.length > 0 ? `${problem}\n  Set up:${near.join('')}` : problem);
  }
}
