import { valueAt } from '../../../values/records.js';
import { listOf } from '../../document/fields.js';
import { GONE, isSuccess, type Answer } from '../answer.js';
import type { Row } from '../row.js';
import { isMarkedDeleted } from '../safety/remains.js';
import type { Trial } from '../trial.js';

/** A deleted row can be neither read nor listed. One that is only marked as deleted gets a warning. */
export async function checkGone(trial: Trial, answer: Answer, row: Row): Promise<void> {
  const { run, rows, endpoint } = trial;
  const given = run.statusesFor(endpoint, 'deleted');
  const isLate = answer.status === 202;
  const isGone = ({ status }: Answer): boolean => (given ?? [...GONE, 403]).includes(status);
  // The delete may have been sent the wrong field as its key, which clean-up finds out.
  if (!isLate && (await run.cleanUp.hadWrongKey(row))) return;
  const read = await rows.read(row, { kind: 'unknownId', label: 'reading a deleted row' }, isLate ? isGone : undefined);
  if (!read || isGone(read)) return isLate || given ? undefined : checkUnlisted(trial, answer, row);
  if (read.status === 0 || read.status === 429 || read.status >= 500) return;
  if (!given && run.lookups.findsNothing(read)) return;
  const marked = isMarkedDeleted(
    row,
    valueAt(read.body, run.resources.recordInResponse(read.endpoint, read.status).record),
  );
  run.report(answer, {
    check: 'deleted',
    message: `after the delete, ${read.endpoint.route} still answers ${read.status}${marked ? ', with the row marked' : ''}`,
    isDoubtful: !given && (marked || !isSuccess(read) || isLate || row.resource.isSingleton),
  });
}

async function checkUnlisted({ run }: Trial, answer: Answer, row: Row): Promise<void> {
  const { field } = run.resources.keyOf(row.resource);
  if (!field || row.key === undefined) return;
  const list = await run.lookups.call(row.resource.list, row, { kind: 'valid', label: 'listing after a delete' });
  const page = list && isSuccess(list) && run.resources.listIn(list.endpoint, list.status);
  if (!page) return;
  const record = listOf(valueAt(list.body, page.items))
    .map((item) => valueAt(item, page.record))
    .find((item) => String(valueAt(item, field)) === String(row.key));
  const message = `after the delete, ${list.endpoint.route} still lists the row`;
  if (record) run.report(answer, { check: 'deleted', message, isDoubtful: isMarkedDeleted(row, record) });
}
