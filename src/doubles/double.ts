import { FakeError } from '../errors/fake-error.js';
import { asBehaviorData } from './behavior.js';
import { namedCall, selectedCall, type Call } from './calls/call.js';
import { formatCall } from './calls/format-call.js';
import { allows, asTimes, describeCount, describeTimes, Times } from './calls/times.js';
import type { Responder } from './responder.js';

/** What `mock` and `stub` return. Its public type is `Double`. */
export class DoubleControl {
  readonly dummy: object;
  readonly #responder: Responder;

  constructor(responder: Responder) {
    this.#responder = responder;
    this.dummy = responder.dummy;
  }

  get calls(): Call[] {
    return this.#responder.log.calls;
  }

  setup(selector: unknown, behavior: unknown): this {
    this.#responder.add(selectedCall('setup', selector), asBehaviorData('setup', behavior));
    return this;
  }

  setupProtected(name: unknown, args: unknown, behavior: unknown): this {
    this.#responder.add(namedCall('setupProtected', name, args), asBehaviorData('setupProtected', behavior));
    return this;
  }

  verify(times: unknown, selector: unknown): void {
    this.#verify(asTimes('verify', times), selectedCall('verify', selector));
  }

  verifyProtected(times: unknown, name: unknown, args: unknown): void {
    this.#verify(asTimes('verifyProtected', times), namedCall('verifyProtected', name, args));
  }

  verifyAll(totalTimes?: unknown): void {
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

  verifyTotalCalls(times: unknown): void {
    this.#fail(this.#totalFaults(asTimes('verifyTotalCalls', times)));
  }

  reset(): void {
    this.#responder.reset();
  }

  #verify(times: Times, call: Call): void {
    const responder = this.#responder;
    responder.mocked.checkSetup(call, []);
    if (!call.args && responder.kindOf(call.name, false) !== 'property') {
      // Reads are recorded only for known properties, so `Times.never` would always pass for this name.
      const name = String(call.name);
      const remedy = `call it, as in d => d.${name}(…), or set it up as a property first`;
      throw new FakeError('INVALID_ARGUMENT', `"${name}" is not known to be a property; ${remedy}`);
    }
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
