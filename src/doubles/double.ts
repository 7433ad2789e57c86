import { withEntries } from '../errors/call-site.js';
import { FakeError } from '../errors/fake-error.js';
import { refuseExtra } from './arity.js';
import { asBehaviorData } from './behavior.js';
import { namedCall, selectedCall, type Call } from './calls/call.js';
import { formatCall } from './calls/format-call.js';
import { allows, asTimes, describeCount, describeTimes, Times } from './calls/times.js';
import type { Responder } from './responder.js';

/** What `mock` and `stub` return. Its public type is `Double`. */
export class DoubleControl {
  static {
    withEntries(this.prototype);
  }

  readonly dummy: object;
  readonly #responder: Responder;

  constructor(responder: Responder) {
    this.#responder = responder;
    this.dummy = responder.dummy;
  }

  get calls(): Call[] {
    return this.#responder.log.calls;
  }

  setup(selector: unknown, behavior: unknown, ...extra: unknown[]): this {
    refuseExtra('setup', extra, 'give a count to the behaviour, as in Behavior.returns(value, Times.once)');
    this.#responder.add(selectedCall('setup', selector, this.#responder.root), asBehaviorData('setup', behavior));
    return this;
  }

  setupProtected(name: unknown, args: unknown, behavior: unknown, ...extra: unknown[]): this {
    refuseExtra('setupProtected', extra, 'give a count to the behaviour, as in Behavior.returns(value, Times.once)');
    this.#responder.add(namedCall('setupProtected', name, args), asBehaviorData('setupProtected', behavior));
    return this;
  }

  verify(times: unknown, selector: unknown, ...extra: unknown[]): void {
    refuseExtra('verify', extra);
    this.#verify(asTimes('verify', times), selectedCall('verify', selector, this.#responder.root));
  }

  verifyProtected(times: unknown, name: unknown, args: unknown, ...extra: unknown[]): void {
    refuseExtra('verifyProtected', extra);
    this.#verify(asTimes('verifyProtected', times), namedCall('verifyProtected', name, args));
  }

  verifyAll(totalTimes?: unknown, ...extra: unknown[]): void {
    refuseExtra('verifyAll', extra);
    const { setups, log } = this.#responder;
    const total = totalTimes === undefined ? [] : this.#totalFaults(asTimes('verifyAll', totalTimes));
    const unmet = setups
      .map(({ call, behavior, answered }) => ({ call, answered, times: behavior.times ?? Times.atLeast(1) }))
      .filter(({ times, answered }) => !allows(times, answered));
    const faults = unmet.map(({ call, times, answered }) => {
      const others = log.count(call) - answered;
      const note = others > 0 ? ` (and ${describeCount(others)} that this set-up did not answer)` : '';
      return describeFault(call, times, answered) + note;
    });
    this.#fail([...faults, ...total], unmet[0]?.call);
  }

  verifyTotalCalls(times: unknown, ...extra: unknown[]): void {
    refuseExtra('verifyTotalCalls', extra);
    this.#fail(this.#totalFaults(asTimes('verifyTotalCalls', times)));
  }

  clearCalls(...extra: unknown[]): void {
    refuseExtra('clearCalls', extra);
    this.#responder.clearCalls();
  }

  reset(...extra: unknown[]): void {
    refuseExtra('reset', extra);
    this.#responder.reset();
  }

  #verify(times: Times, call: Call): void {
    const responder = this.#responder;
    responder.checkVerifiable(call);
    const count = responder.log.count(call);
    if (!allows(times, count)) this.#fail([describeFault(call, times, count)], call);
  }

  #totalFaults(times: Times): string[] {
    const count = this.calls.length;
    if (allows(times, count)) return [];
    return [
      `expected the ${this.#responder.label} to be called ${describeTimes(times)} in all, but it was called ${describeCount(count)}`,
    ];
  }

  #fail(faults: readonly string[], expected?: Call): void {
    if (faults.length === 0) return;
    throw new FakeError('VERIFICATION_FAILED', [...faults, this.#responder.log.describe(expected)].join('\n'));
  }
}

function describeFault(call: Call, times: Times, count: number): string {
  const verb = call.args ? 'called' : 'read';
  return `expected ${formatCall(call)} ${describeTimes(times)}, but it was ${verb} ${describeCount(count)}`;
}
