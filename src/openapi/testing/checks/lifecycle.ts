import { phraseOf } from '../../../names/spelling.js';
import { keysOf } from '../../../schema/algebra/navigate.js';
import { isEqual } from '../../../values/equality.js';
import { getField, isPlainObject, valueAt } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import { fieldsOf } from '../../document/fields.js';
import { findResponse } from '../../document/statuses.js';
import { memberOf } from '../../wire/text-values.js';
import { fieldOf, GONE, isSuccess, type Answer } from '../answer.js';
import { withValue } from '../drafts.js';
import type { Row } from '../row.js';
import type { Outcome, Trial } from '../trial.js';
import { checkGone } from './deleted.js';
import { differencesIn, isEmpty, type Difference } from './differences.js';
import { isReadOnly, wholeSchemaOf } from './write-only.js';

/** Fields that servers commonly set, hide or rewrite, whatever was sent. */
const SERVERS_OWN =
  /^(id|uuid|(created|updated|modified|deleted)( \w+)?|(owner|user|author|creator|tenant)( id)?)$|\b(slug|version|revision|etag|total|password|secret|token|phone|mobile|url|uri|website|card( number)?|iban|html|position|role|expires( at)?|expiry)$/;

/** After a write that succeeded: what was created or changed reads back, and what was deleted is gone. */
export async function checkEffects(trial: Trial, outcome: Outcome): Promise<void> {
  const { use, run, endpoint } = trial;
  if (!use || !['create', 'replace', 'patch', 'delete'].includes(use.role)) return;
  const { answer, rows } = outcome;
  const { made } = answer;
  if (use.role === 'create' && !made && !use.resource.isSingleton) return;
  const known = made ?? rows.find(({ resource }) => resource === use.resource);
  const key = valueAt(answer.values.path, [run.resources.keyOf(use.resource).variable ?? '']) as string | undefined;
  // A pinned id, or a singleton, is read at the request's own path.
  const row = known ?? {
    resource: use.resource,
    key,
    record: undefined,
    origin: answer,
    isOwned: false,
    parents: rows,
  };
  if (use.role === 'delete') {
    // A `POST …/delete` that takes a body may delete what that names, and not the row in its path.
    const isMeant = row.isOwned || endpoint.method === 'DELETE' || answer.values.body === undefined;
    if (isMeant && run.isOn(endpoint, 'deleted')) await checkGone(trial, answer, row);
  } else if (
    run.isOn(endpoint, 'readBack') &&
    (!made || made.isOwned || run.ledger.open.has(made) || use.resource.isSingleton)
  )
    await checkReadBack(trial, answer, row);
}

/** A request schema that offers the server's id without `readOnly` may fail to mark other read-only fields too. */
function hidesReadOnly({ run, endpoint, use }: Trial): boolean {
  const { field, source } = use ? run.resources.keyOf(use.resource) : { field: undefined, source: undefined };
  const isOffered =
    source === 'server' && field !== undefined && run.resources.fieldsSentTo(endpoint).includes(field.join());
  return (
    isOffered &&
    !isReadOnly(run.contract, endpoint, ['body', ...run.resources.recordInRequest(endpoint).record, ...field])
  );
}

async function checkReadBack(trial: Trial, answer: Answer, row: Row): Promise<void> {
  const { run, rows, endpoint, use } = trial;
  const { resources, contract } = run;
  const sent = valueAt(answer.values.body, resources.recordInRequest(endpoint).fields);
  const recordIn = (read: Answer): unknown =>
    valueAt(read.body, resources.recordInResponse(read.endpoint, read.status).fields);
  const compare = (expected: unknown, read: Answer): Difference[] => {
    if (!isPlainObject(expected) || !isPlainObject(recordIn(read))) return [];
    const whole = wholeSchemaOf(contract, findResponse(read.endpoint, read.status));
    const node = resources
      .recordInResponse(read.endpoint, read.status)
      .fields.reduce((owner, key) => memberOf(owner, key), whole);
    // A record that is not where the document puts it is a fault of the body, and not one in each field.
    const isElsewhere =
      keysOf(node).length > 0 && !keysOf(node).some((key) => getField(recordIn(read), key) !== undefined);
    return isElsewhere ? [] : differencesIn(expected, recordIn(read), node);
  };
  const isLate = answer.status === 202;
  // Waiting for each case of a slow server would take minutes.
  if (isLate && answer.purpose.kind !== 'valid') return;
  const isSettled = (read: Answer): boolean => isSuccess(read) && compare(sent, read).length === 0;
  const read = await rows.read(row, { kind: 'valid', label: 'reading a row back' }, isLate ? isSettled : undefined);
  if (!read) return;
  // A change of the key moves the row.
  const keyField = resources.keyOf(row.resource).field?.at(-1) ?? 'id';
  const mayHaveMoved =
    use?.role !== 'create' &&
    (keyField === 'slug' || ![undefined, row.key].includes(getField(sent, keyField) as string));
  if (GONE.includes(read.status)) {
    const message = `afterwards, ${read.endpoint.route} answers ${read.status}`;
    // A field such as `draft` may hide a row, so only an ordinary request proves the fault.
    if (!mayHaveMoved)
      run.report(answer, { check: 'readBack', message, isDoubtful: isLate || answer.purpose.kind !== 'valid' });
    return;
  }
  if (!isSuccess(read)) return;
  const echo = recordIn(answer);
  for (const { keys, sent: value, read: found } of compare(sent, read)) {
    const name = phraseOf(keys.at(-1) ?? '');
    const isEchoed = valueAt(echo, keys) !== undefined && isEqual(valueAt(echo, keys), value);
    const isOwnId =
      keys.length === 1 &&
      keys[0] === keyField &&
      /\bid$/.test(name) &&
      resources.keyOf(row.resource).source === 'server';
    const holder = ['body', ...resources.recordInRequest(endpoint).fields];
    const isOptional = trial.drafts.isValid(withValue(answer.values, [...holder, ...keys.slice(0, 1)], undefined));
    const isServers =
      isOwnId ||
      (isOptional && hidesReadOnly(trial)) ||
      SERVERS_OWN.test(name) ||
      (use?.role === 'create' && /\b(status|state)$/.test(name));
    const isAwkward = answer.purpose.kind === 'awkward' && isEqual(answer.purpose.keys?.at(-1), keys.at(-1)) && found;
    // A change that is not saved leaves every field as it was, which is one fault and not one for each field.
    const isUnsaved = use?.role !== 'create' && row.record !== undefined && isEqual(valueAt(row.record, keys), found);
    run.report(answer, {
      check: 'readBack',
      key: isUnsaved ? 'unsaved' : isAwkward ? 'awkward' : fieldOf(keys),
      message: `${keys.join('.')} was sent as ${show(value)}, but ${read.endpoint.route} gives ${found === undefined ? 'none' : show(found)}`,
      // A default may take the place of an empty value.
      isDoubtful:
        isLate ||
        (Boolean(isAwkward) && trial.isFussy) ||
        (!isEchoed && (isServers || (isEmpty(value) && use?.role !== 'patch'))) ||
        /password|secret|token/.test(name),
    });
  }
  if (use?.role !== 'patch' || !row.isOwned || endpoint.method !== 'PATCH') return;
  const created = valueAt(row.origin.values.body, resources.recordInRequest(row.origin.endpoint).fields);
  const untouched = Object.entries(fieldsOf(created)).filter(
    ([key, value]) => getField(sent, key) === undefined && isEqual(getField(row.record, key), value),
  );
  for (const { keys, read: found } of compare(Object.fromEntries(untouched), read)) {
    if (found !== undefined && !isEmpty(found)) continue;
    // One field may clear another, as reopening a task clears its date.
    const isDoubtful = /(at|date|on|reason|by)$/i.test(fieldOf(keys));
    run.report(answer, {
      check: 'readBack',
      key: 'lost',
      message: `${keys.join('.')} was not in the patch, but is lost`,
      isDoubtful,
    });
  }
}
