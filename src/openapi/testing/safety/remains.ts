import { isEqual } from '../../../values/equality.js';
import { leavesIn, valueAt } from '../../../values/records.js';
import { isSuccess, type Answer } from '../answer.js';
import type { Row } from '../row.js';
import type { Entry } from './ledger.js';
import type { Sighting } from './lookups.js';

const SOFT_DELETE = /delet|remov|archiv|trash|activ|enabled|status|state|cancel|closed|void/i;

/** Whether a record that outlives its delete says so. */
export function isMarkedDeleted(row: Row, record: unknown): boolean {
  return leavesIn(record, () => true).some(({ path, leaf }) => {
    const before = valueAt(row.record, path);
    if (before !== undefined) return SOFT_DELETE.test(path.join()) && !isEqual(leaf, before);
    return leaf
      ? /delet|remov|archiv|trash|inactive|cancel|\bexpired\b/i.test(`${path.join()} ${String(leaf)}`)
      : leaf === false && /^(is_?)?active$/i.test(path.join());
  });
}

/** Notes why a row stays. `answer` is that to its delete, if one was sent just now. */
export function keep(entry: Entry, found: Sighting | undefined, answer: Answer | undefined): void {
  const result = answer && !isSuccess(answer) ? `deleting it gave ${answer.status || 'no answer'}` : undefined;
  const how = found && isMarkedDeleted(entry.row, found.record) ? ', marked as deleted' : '';
  const reason = result ?? `${found?.answer.endpoint.route} still shows it${how}`;
  entry.stays = { reason, answer, isSeen: found !== undefined };
}
