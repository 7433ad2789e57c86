import type { Path } from '../values/path.js';
import { isObject, leavesIn } from '../values/records.js';
import { Snapshot } from '../values/snapshot.js';
import { FakeError } from './fake-error.js';

/**
 * What one call of the user's callback may read but not keep changed. The objects are lent and not copied, because an
 * instance cannot be copied and a row is recognised by its identity.
 */
export class Loan {
  #snapshot: Snapshot | undefined;

  lend<T>(value: T): T {
    return isObject(value) ? (this.#snapshot ??= new Snapshot()).add(value) : value;
  }

  /** Undoes the callback's changes, and returns the objects whose fields it had changed. */
  end(): object[] {
    const changed = this.#snapshot?.restore() ?? [];
    this.#snapshot = undefined;
    return changed;
  }

  /** Ends the loan. `result` must be a copy, so that only the instances in it can be lent objects. */
  endWith(result: unknown, giver: string, path: Path): void {
    const changed = this.end();
    if (changed.length === 0 || leavesIn(result, (leaf) => changed.includes(leaf as object)).length === 0) return;
    const problem = `${giver} changed an instance that it read, and returned it; change a copy of it`;
    throw new FakeError('CALLBACK_FAILED', problem, { path });
  }
}
