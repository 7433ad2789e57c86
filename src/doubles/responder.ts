import { FakeError } from '../errors/fake-error.js';
import type { Callback } from '../fluent/arguments.js';
import { valueAt } from '../values/records.js';
import { perform, type Answer, type BehaviorData } from './behavior.js';
import { CallLog } from './calls/call-log.js';
import { nameWithin, ownersOf, type Call, type MemberName } from './calls/call.js';
import { isSamePattern, matches, type Equals } from './calls/difference.js';
import { formatCall } from './calls/format-call.js';
import { createDummy, createMethod, isShadowed, type Backing } from './dummy.js';
import type { MockedType } from './mocked-type.js';

export type DoubleKind = 'mock' | 'stub' | 'provider';

/** Answers a call that no set-up matches. Undefined makes the double strict. */
export type Fallback = ((call: Call, parsedArgs: readonly unknown[]) => unknown) | undefined;

export interface Setup {
  readonly call: Call;
  readonly behavior: BehaviorData;
  /** The calls answered since the calls were last cleared. */
  answered: number;
  /** The place in a series, which clearing the calls does not move. */
  position: number;
}

function nextAnswer({ behavior: { answers }, position }: Setup): Answer {
  return answers[Math.min(position, answers.length - 1)] as Answer;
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
  /** The answers given through `mockReturnValue` and its like. They come before the set-ups, as a spy's would. */
  readonly #spyAnswers = new Map<MemberName, { readonly once: Answer[]; always?: Answer }>();
  readonly #standIns = new Map<MemberName, object>();

  constructor(
    role: DoubleKind,
    readonly mocked: MockedType,
    private readonly fallback: Fallback,
    private readonly equals: Equals | undefined,
    /** The member that is the dummy itself, in a double of a single function. */
    readonly root?: MemberName,
  ) {
    this.label = mocked.name ? `${role} of ${mocked.name}` : role;
    this.prototype = mocked.prototype;
    // Reading a mock's data field may throw, so those fields are hidden from code that enumerates the dummy.
    const members = [...(mocked.members ?? [])];
    this.declared = members.filter(([, { kind }]) => kind === 'method' || role !== 'mock').map(([name]) => name);
    this.log = new CallLog(equals);
    this.dummy = root ? this.method(root) : createDummy(this);
  }

  add(call: Call, behavior: BehaviorData): void {
    this.mocked.checkSetup(call, behavior.answers);
    this.#checkOwners(call.name);
    this.#written.delete(call.name);
    this.#spyAnswers.delete(call.name);
    this.setups = [
      ...this.setups.filter((setup) => !isSamePattern(setup.call, call)),
      { call, behavior, answered: 0, position: 0 },
    ];
  }

  /** Throws if the dummy cannot record this call, since `Times.never` would then always pass. */
  checkVerifiable(call: Call): void {
    this.mocked.checkSetup(call, []);
    this.#checkOwners(call.name);
    const name = String(call.name);
    const refuse = (problem: string): FakeError => new FakeError('INVALID_ARGUMENT', `"${name}" ${problem}`);
    if (!call.args && this.kindOf(call.name, false) !== 'property')
      throw refuse(`is not known to be a property; call it, as in d => d.${name}(…), or set it up as a property first`);
    const owners = ownersOf(call.name);
    if (owners.length === 0 || this.mocked.members) return;
    const isHidden = (path: string, at: number): boolean =>
      !this.isArranged(path) && (this.mocked.kindOf(path) !== 'method' || (at > 0 && isShadowed(path)));
    if ([...owners, name].some(isHidden)) throw refuse('is not recorded until it is set up; set it up first');
  }

  clearCalls(): void {
    this.log = new CallLog(this.equals);
    for (const setup of this.setups) setup.answered = 0;
  }

  reset(): void {
    this.setups = [];
    this.clearCalls();
    this.#written.clear();
    this.#spyAnswers.clear();
    this.mocked.rewind();
  }

  historyOf(name: MemberName): ReturnType<CallLog['historyOf']> {
    return this.log.historyOf(name);
  }

  answerWith(name: MemberName, answer: Answer, isOnce: boolean): void {
    this.mocked.checkSetup({ name, args: [] }, [answer]);
    const answers = this.#spyAnswers.get(name) ?? { once: [] };
    if (isOnce) answers.once.push(answer);
    else answers.always = answer;
    this.#spyAnswers.set(name, answers);
  }

  forget(name: MemberName, what: 'calls' | 'everything'): void {
    this.log.forget(name);
    for (const setup of this.setups) if (setup.call.name === name) setup.answered = 0;
    if (what === 'everything') this.#spyAnswers.delete(name);
  }

  method(name: MemberName): object {
    if (!this.#standIns.has(name)) this.#standIns.set(name, createMethod(name, this));
    return this.#standIns.get(name) as object;
  }

  isArranged(name: MemberName): boolean {
    const prefix = `${String(name)}.`;
    const isWithin = (other: MemberName): boolean => other === name || String(other).startsWith(prefix);
    return this.setups.some(({ call }) => isWithin(call.name)) || [...this.#written.keys()].some(isWithin);
  }

  kindOf(name: MemberName, isProbe: boolean): 'method' | 'property' | undefined {
    if (this.#written.has(name)) return 'property';
    const setup = this.setups.findLast(({ call }) => call.name === name);
    if (setup) return setup.call.args ? 'method' : 'property';
    if (!this.mocked.members && this.isArranged(name)) return 'method';
    const isAnswered = this.fallback && name !== 'then' && this.declared.includes(name as string);
    return isProbe && !isAnswered ? undefined : this.mocked.kindOf(name);
  }

  has(name: MemberName): boolean {
    if (this.mocked.members?.has(name as string)) return true;
    return this.isArranged(name);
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

  erase(name: MemberName): void {
    this.#written.delete(name);
  }

  #checkOwners(name: MemberName): void {
    const isValue = (owner: string): boolean =>
      this.#written.has(owner) || this.setups.some(({ call }) => call.name === owner && !call.args);
    const owner = ownersOf(name).find(isValue);
    if (owner === undefined) return;
    const problem = `"${owner}" was given a value, so this double never sees "${String(name)}"`;
    throw new FakeError('INVALID_ARGUMENT', `${problem}; use that value's own double, or do not set "${owner}"`);
  }

  #answer(call: Call): unknown {
    const outcome = this.log.record(call);
    const spy = call.args && this.#spyAnswers.get(call.name);
    const spyAnswer = spy?.once.shift() ?? spy?.always;
    const setup = spyAnswer ? undefined : this.setups.findLast((other) => matches(other.call, call, this.equals));
    const answer = spyAnswer ?? (setup && nextAnswer(setup));
    const respond = (): unknown => {
      if (!answer) return this.#answerUnset(call);
      return this.mocked.guard(call, () => {
        // An asynchronous check of the arguments may have let other calls move the series on.
        const next = setup ? nextAnswer(setup) : answer;
        if (setup) [setup.answered, setup.position] = [setup.answered + 1, setup.position + 1];
        const owner = ownersOf(call.name).at(-1);
        return perform(next, (owner && this.#standIns.get(owner)) || this.dummy, call.args ?? []);
      });
    };
    if (!call.args) return respond();
    // A promise of the user's own keeps its identity, and one that resolves needs no further tick.
    return outcome.watch(respond, !answer || answer.kind === 'rejects' || Boolean(this.mocked.members));
  }

  #answerUnset(call: Call): unknown {
    const { fallback, mocked } = this;
    const keys = !call.args && mocked.serviceMembers(call.name);
    if (keys) return this.#service(call.name, keys);
    // A mocked class's getters never throw, even without a set-up, because Jest reads them all when it prints a diff.
    if (!fallback && (call.args || mocked.members)) throw this.#unexpected(call);
    const [outermost] = ownersOf(call.name);
    if (!outermost || !mocked.members || mocked.members.has(call.name as string))
      return mocked.guard(call, (parsedArgs) => fallback?.(call, parsedArgs));
    // A contract's nested service is generated or provided whole, as a data field.
    const field = mocked.guard({ name: outermost }, () => fallback?.({ name: outermost }, []));
    const path = String(call.name).split('.').slice(1);
    const member = valueAt(field, path);
    return call.args
      ? (member as Callback | undefined)?.apply(valueAt(field, path.slice(0, -1)), [...call.args])
      : member;
  }

  /** A contract's nested service: a plain object whose members lead back to this double. */
  #service(name: MemberName, keys: readonly string[]): object {
    const service = this.#standIns.get(name) ?? {};
    this.#standIns.set(name, service);
    for (const key of keys.filter((other) => !Object.hasOwn(service, other))) {
      const inner = nameWithin(name, key);
      Object.defineProperty(service, key, {
        get: () => (this.kindOf(inner, false) === 'method' ? this.method(inner) : this.read(inner)),
        set: (value: unknown) => this.write(inner, value),
        enumerable: Boolean(this.fallback) || this.mocked.kindOf(inner) === 'method',
        configurable: true,
      });
    }
    return service;
  }

  #unexpected(call: Call): FakeError {
    const near = this.setups
      .filter((setup) => setup.call.name === call.name)
      .map((setup) => `\n    ${formatCall(setup.call)}${this.log.contrast(setup.call, call)}`);
    const problem = `${formatCall(call)} was not set up on this ${this.label}; set it up, or use a stub`;
    return new FakeError('UNEXPECTED_CALL', near.length > 0 ? `${problem}\n  Set up:${near.join('')}` : problem);
  }
}
