import { plainName } from '../../../names/spelling.js';
import { fieldsOf } from '../../document/fields.js';
import { GONE, isSuccess, type Purpose } from '../answer.js';
import { pause } from '../client/retry-after.js';
import { targetAmong, type Roles } from '../roles.js';
import { lineageOf, type Row } from '../row.js';
import type { Entry, Ledger } from './ledger.js';
import { ListSearch } from './list-search.js';
import type { Lookups } from './lookups.js';
import { isMarkedDeleted, keep } from './remains.js';

const REMOVAL: Purpose = { kind: 'cleanup', label: 'removing a row' };
/** A server's own value of this length, in a field that refers to nothing, is no other row's key. */
const RARE = /^(?!\d{4}-\d\d-|\w+:\/\/)\S{12,}$/;
const REFERRING = /.id$|parent|owner|by$/;
const SETTLING_MS = 1000;

/** Removes the run's rows, and believes that one is gone only once a read or a list agrees. */
export class CleanUp {
  #isPending = false;

  constructor(
    private readonly roles: Roles,
    private readonly ledger: Ledger,
    private readonly lookups: Lookups,
  ) {}

  async remove(row: Row): Promise<void> {
    const { roles, ledger, lookups } = this;
    const entry = ledger.open.get(row);
    const isOrphan = lineageOf(row).some((parent) => !ledger.open.has(parent));
    // A child that was not shown to be new is removed along with its parent, which was the run's own.
    if (entry && !row.isOwned && isOrphan) ledger.open.delete(row);
    if (!entry || !row.isOwned) return;
    const remover = roles.removerOf(row.resource);
    // A second delete could reach a row that has since been given the same id, so the first is checked instead.
    const isRetry = entry.isDeleted || entry.stays !== undefined || isOrphan;
    let found = isRetry ? await lookups.find(entry) : undefined;
    if (found === 'gone' || (!found && !entry.stays?.isSeen && (entry.isDeleted || isOrphan)))
      return ledger.close(entry);
    if (found && entry.isDeleted && isMarkedDeleted(row, found.record)) return keep(entry, found, undefined);

    const answer = await lookups.call(remover, row, REMOVAL);
    if (!answer) return void (entry.stays = { reason: 'no operation could be called to delete it' });
    found = await lookups.find(entry);
    const isDenied = GONE.includes(answer.status);
    const isSettled = found === undefined && (isSuccess(answer) || (isDenied && entry.witness !== undefined));
    if (found === 'gone' || isSettled) return ledger.close(entry);
    this.#isPending ||= answer.status === 202;
    const mayBeWrongKey = found && answer.status !== 202 && !isMarkedDeleted(row, found.record);
    if (mayBeWrongKey && (await this.#removeByOtherField(entry))) return ledger.close(entry);
    keep(entry, found, answer);
  }

  /** Whether a row that has outlived its delete goes once another of its fields is sent as the key. */
  async hadWrongKey(row: Row): Promise<boolean> {
    const entry = this.ledger.open.get(row);
    const found = entry && row.isOwned && (await this.lookups.find(entry));
    if (!entry || typeof found !== 'object' || isMarkedDeleted(row, found.record)) return false;
    return this.#removeByOtherField(entry);
  }

  /** Tries once more what is left, since a child or a slow server may have stood in the way. */
  async finish(signal: AbortSignal | undefined): Promise<void> {
    if (this.#isPending) await pause(SETTLING_MS, signal);
    for (const row of [...this.ledger.open.keys()].reverse()) await this.remove(row);
    // A child that has no delete goes with its parent, which may only just have gone.
    for (const { row } of [...this.ledger.open.values()]) if (row.parents.length > 0) await this.remove(row);
    const lists = new ListSearch(this.roles, this.ledger, this.lookups, (row) => this.remove(row));
    // What one search removes may turn up in an archive, and the last only confirms.
    if ((await lists.search(true)) && (await lists.search(true))) await lists.search(false);
  }

  /** A path's `{token}` may be a row's secret and not its name. Only values that no other row can have are tried. */
  async #removeByOtherField(entry: Entry): Promise<boolean> {
    const { roles, ledger, lookups } = this;
    const { row } = entry;
    const remover = roles.removerOf(row.resource);
    const target = remover && targetAmong(roles.referencesOf(remover));
    if (target?.location !== 'path') return false;
    const variable = String(target.path[0]);
    const isProved = entry.witness === 'read' && row.resource.read?.path.includes(`{${variable}}`);
    if (isProved || ledger.keyFieldsOf(row.resource).has(variable)) return false;
    const others = JSON.stringify([await lookups.earlier(row), row.origin.values]);
    const fields = Object.entries(fieldsOf(row.record)).filter(([name, value]) => {
      if (typeof value !== 'string' || value === row.key) return false;
      const isOwn = ledger.marks.showsAny(value, entry.marks);
      return isOwn || (RARE.test(value) && !REFERRING.test(plainName(name)) && !others.includes(JSON.stringify(value)));
    });
    for (const [field] of fields) {
      row.keyFields?.set(variable, field);
      const answer = await lookups.call(remover, row);
      if (!answer || !isSuccess(answer) || typeof (await lookups.find(entry)) === 'object') continue;
      for (const known of [
        ledger.keyFieldsOf(row.resource),
        ...ledger.rowsOf(row.resource).map((one) => one.keyFields),
      ])
        known?.set(variable, field);
      return true;
    }
    row.keyFields?.delete(variable);
    return false;
  }
}
