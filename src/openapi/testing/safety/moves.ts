import { getField, leavesIn, valueAt } from '../../../values/records.js';
import { asKey, keyInLocation } from '../../resources/keys.js';
import { isSuccess, type Answer } from '../answer.js';
import type { Roles } from '../roles.js';
import { isSameKey } from '../row.js';
import { marksIn, recordIn } from './evidence.js';
import type { Entry, Ledger } from './ledger.js';
import type { Lookups } from './lookups.js';
import type { Write } from './write.js';

const MOST_KEYS = 4;

/** Keeps the ledger true after a write to one of the run's rows, which may delete it, rename it or copy it. */
export class Moves {
  constructor(
    private readonly roles: Roles,
    private readonly ledger: Ledger,
    private readonly lookups: Lookups,
  ) {}

  async follow(write: Write, answer: Answer): Promise<void> {
    const use = this.roles.useOf(answer.endpoint);
    // An action may make a row and not say so, which the search at the end of the run will show.
    if (!use) for (const mark of marksIn(this.roles, this.ledger.marks, write)) this.ledger.actions.set(mark, answer);
    for (const { row } of write.targets) {
      const entry = row && this.ledger.open.get(row);
      if (!entry || (use && use.resource !== entry.row.resource)) continue;
      if (use?.role === 'delete') entry.isDeleted ||= isSuccess(answer);
      else await this.#trace(entry, write, answer, use !== undefined);
    }
  }

  async #trace(entry: Entry, write: Write, answer: Answer, isUpdate: boolean): Promise<void> {
    const { roles, ledger, lookups } = this;
    const { row } = entry;
    const marks = new Set([...entry.marks, ...marksIn(roles, ledger.marks, write)]);
    if (isUpdate) for (const mark of marks) entry.marks.add(mark);
    const hasId = /id$/i.test(roles.resources.keyOf(row.resource).field?.join() ?? 'id');
    const keys = this.#keysIn(write, answer, entry, hasId).slice(0, MOST_KEYS);
    if (hasId && keys.length === 0) return;

    const here = entry.witness && (await lookups.find(entry));
    const isHere = typeof here === 'object';
    if (isHere && entry.witness === 'list') row.key = asKey(ledger.keyIn(row.resource, here.record)) ?? row.key;
    for (const key of isHere && isUpdate ? [] : keys) {
      if (isSameKey(key, row.key) || (await lookups.wasListed({ ...row, key }))) continue;
      const read = await lookups.read({ ...row, key });
      const isMarked = ledger.marks.showsAny(read?.record, marks);
      const isSameRow = isSameKey(getField(read?.record, 'id'), getField(row.record, 'id'));
      if (isHere && isMarked && !isSameRow && !ledger.twinOf({ ...row, key })) {
        const copy = { ...row, key, record: read?.record };
        return void ledger.open.set(copy, { row: copy, made: answer, marks, witness: 'read' });
      }
      // Without a read, the answer to an update is the only word on where its row went.
      const isThere = read
        ? isMarked || isSameRow || (isUpdate && !hasId && read.record !== undefined)
        : isUpdate && !hasId;
      if (!isHere && isThere && (read || isSuccess(answer))) return void (row.key = key);
    }
    if (here !== 'gone') return;
    const listed = await lookups.find({ ...entry, marks, witness: undefined });
    if (typeof listed === 'object') row.key = asKey(ledger.keyIn(row.resource, listed.record)) ?? row.key;
    else if (isUpdate) entry.doubt = `after ${answer.endpoint.route}, its key no longer leads to it`;
  }

  /** The other keys that the request or its answer speaks of, the likeliest first. */
  #keysIn({ values }: Write, answer: Answer, { row }: Entry, hasId: boolean): (string | number)[] {
    const { roles, ledger } = this;
    const { endpoint, status, exchange } = answer;
    const sent = valueAt(values.body, roles.resources.recordInRequest(endpoint).record);
    const isAction = roles.useOf(endpoint) === undefined;
    const keys = [
      ledger.keyIn(row.resource, recordIn(roles, answer)),
      keyInLocation({ status, headers: exchange.response?.headers, body: undefined }, []),
      ledger.keyIn(row.resource, sent),
      ...(isAction && !hasId ? leavesIn(sent, (leaf) => ledger.marks.isFresh(leaf)).map(({ leaf }) => leaf) : []),
    ];
    return [...new Set(keys.flatMap((key) => asKey(key) ?? []))].filter((key) => String(key) !== String(row.key));
  }
}
