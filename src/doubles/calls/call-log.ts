import { valueAt } from '../../values/records.js';
import type { Call } from './call.js';
import { differenceIn, isSameMember, matches, type Equals } from './difference.js';
import { formatValue, formatCall } from './format-call.js';
import { Outcome } from './outcome.js';
import { snapshot } from './snapshot.js';

const LISTED = 20;

interface Entry {
  readonly name: Call['name'];
  readonly args: (() => unknown[]) | undefined;
  readonly outcome: Outcome;
}

/** Records the method calls and property reads of one dummy, in order. */
export class CallLog {
  #entries: Entry[] = [];

  constructor(private readonly equals: Equals | undefined) {}

  record({ name, args }: Call): Outcome {
    const outcome = new Outcome();
    this.#entries.push({ name, args: args && snapshot(args), outcome });
    return outcome;
  }

  historyOf(method: Call['name']): { args: unknown[]; outcome: Outcome }[] {
    return this.#entries.flatMap(({ name, args, outcome }) =>
      args && name === method ? { args: args(), outcome } : [],
    );
  }

  forget(member: Call['name']): void {
    this.#entries = this.#entries.filter(({ name }) => name !== member);
  }

  /** The calls of methods, without the reads of properties. */
  get calls(): Required<Call>[] {
    return this.#entries.flatMap(({ name, args }) => (args ? { name, args: args() } : []));
  }

  count(expected: Call): number {
    return this.#entries.filter(
      ({ name, args }) => name === expected.name && matches(expected, { name, args: args?.() }, this.equals),
    ).length;
  }

  /** Lists the calls for a failure message. When the list is cut short, calls of the expected method are kept first. */
  describe(expected?: Call): string {
    const numbered = this.calls.map((call, at) => ({ call, at }));
    if (numbered.length === 0) return '  No method was called.';
    const isOther = ({ call }: { call: Call }): number => Number(call.name !== expected?.name);
    const lines = [...numbered]
      .sort((a, b) => isOther(a) - isOther(b))
      .slice(0, LISTED)
      .sort((a, b) => a.at - b.at)
      .map(({ call, at }) => `    ${at + 1}. ${formatCall(call)}${expected ? this.contrast(expected, call) : ''}`);
    if (numbered.length > LISTED) lines.push(`    and ${numbered.length - LISTED} more`);
    return ['  Calls made:', ...lines].join('\n');
  }

  /**
   * Describes where two calls of one method differ, if the difference is nested in an argument and so is hard to see.
   */
  contrast(expected: Call, actual: Call): string {
    if (!isSameMember(expected, actual)) return '';
    const path = differenceIn(expected.args ?? [], actual.args ?? [], this.equals) ?? [];
    if (path.length < 2) return '';
    const [given, wanted] = [actual, expected].map(({ args }) => formatValue(valueAt(args, path)));
    return `\n       ${describeArgument(path)} is ${given}, not ${wanted}`;
  }
}

/** Words a path into the argument list, so that `['0', 'id']` becomes "id of argument 1". */
export function describeArgument([index, ...below]: readonly string[]): string {
  if (index === undefined) return 'the list of arguments';
  return `${below.length > 0 ? `${below.join('.')} of ` : ''}argument ${Number(index) + 1}`;
}
