import { isEqual } from '../../../values/equality.js';
import { leavesIn, valueAt } from '../../../values/records.js';
import { fieldsOf } from '../../document/fields.js';
import { asKey } from '../../resources/keys.js';
import type { Resource } from '../../resources/resource.js';
import { plain } from '../../resources/nouns.js';
import { GONE, isSuccess, type Answer, type Purpose } from '../answer.js';
import { pause } from '../client/retry-after.js';
import { targetAmong, type Roles } from '../roles.js';
import { isSameKey, lineageOf, type Row } from '../row.js';
import type { Entry, Ledger } from './ledger.js';
import type { Lookups, Sighting } from './lookups.js';

const REMOVAL: Purpose = { kind: 'cleanup', label: 'removing a row' };
const SOFT_DELETE = /delet|remov|archiv|trash|activ|enabled|status|state|cancel|closed|void/i;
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
    // What could not be told apart inside one of the run's rows has gone with that row.
    if (entry && !row.isOwned && isOrphan) ledger.open.delete(row);
    if (!entry || !row.isOwned) return;
    const remover = roles.removerOf(row.resource);
    // A second delete could reach a row that has since been given the same id, so the first is checked instead.
    const isRetry = entry.isDeleted || entry.stays !== undefined || isOrphan;
    let found = isRetry ? await lookups.find(entry) : undefined;
    if (found === 'gone' || (!found && !entry.stays?.isSeen && (entry.isDeleted || isOrphan)))
      return ledger.close(entry);
    if (found && entry.isDeleted && isMarkedDeleted(row, found.record)) return this.#keep(entry, found, undefined);

    const answer = await lookups.call(remover, row, REMOVAL);
    if (!answer) return void (entry.stays = { reason: 'no operation could be called to delete it' });
    found = await lookups.find(entry);
    const isDenied = GONE.includes(answer.status);
    const isSettled = found === undefined && (isSuccess(answer) || (isDenied && entry.witness !== undefined));
    if (found === 'gone' || isSettled) return ledger.close(entry);
    this.#isPending ||= answer.status === 202;
    const mayBeWrongKey = found && answer.status !== 202 && !isMarkedDeleted(row, found.record);
    if (mayBeWrongKey && (await this.#removeByOtherField(entry))) return ledger.close(entry);
    this.#keep(entry, found, answer);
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
    if (await this.#searchLists(true)) await this.#searchLists(false);
  }

  #keep(entry: Entry, found: Sighting | undefined, answer: Answer | undefined): void {
    const result = answer && !isSuccess(answer) ? `deleting it gave ${answer.status || 'no answer'}` : undefined;
    const how = found && isMarkedDeleted(entry.row, found.record) ? ', marked as deleted' : '';
    const reason = result ?? `after its delete, ${found?.answer.endpoint.route} still shows it${how}`;
    entry.stays = { reason, answer, isSeen: found !== undefined };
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
      const isOwn = ledger.marks.in(value).some((mark) => entry.marks.has(mark));
      return isOwn || (RARE.test(value) && !REFERRING.test(plain(name)) && !others.includes(JSON.stringify(value)));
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

  /**
   * Looks for the run's marks in each list of a noun that it wrote to. An archive may hold what cannot be read.
   * Says whether it removed any, which another search must then confirm.
   */
  async #searchLists(mayRemove: boolean): Promise<boolean> {
    let hasRemoved = false;
    const { roles, ledger, lookups } = this;
    // A mark belongs to the row that had it, and not to a request that only named that row.
    const byMark = new Map(
      ledger.closed
        .toSorted((a, b) => Number(a.row.isOwned) - Number(b.row.isOwned))
        .flatMap((entry) => [...entry.marks].map((mark) => [mark, entry] as const)),
    );
    const rows = ledger.closed.map(({ row }) => row).filter(({ parents }) => parents.length === 0);
    const places = new Map(rows.map((row) => [lookups.placeOf(row), row]));
    for (const place of places.values()) {
      for (const resource of new Set([place.resource, ...roles.called(place.resource.name)])) {
        const answer = await lookups.call(resource.list, place);
        for (const record of lookups.recordsIn(answer) ?? []) {
          const own = Object.values(fieldsOf(record)).filter((value) => typeof value !== 'object');
          const entry = ledger.marks
            .in(own)
            .map((mark) => byMark.get(mark))
            .find((one) => one?.row.resource === place.resource);
          if (!entry && resource === place.resource) await this.#reportAlike(place, record);
          if (!answer || !entry || ledger.isAccountedFor(entry)) continue;
          hasRemoved = (await this.#reopen(entry, resource, { answer, record }, mayRemove)) || hasRemoved;
        }
      }
    }
    return hasRemoved;
  }

  /** A new row with just the values of a refused request is probably its work. Without a mark, it is only reported. */
  async #reportAlike(place: Row, record: unknown): Promise<void> {
    const { roles, ledger, lookups } = this;
    const row = { ...place, key: asKey(ledger.keyIn(place.resource, record)), record, isOwned: false };
    if (!(await lookups.earlier(row)) || (await lookups.wasListed(row))) return;
    if ([...ledger.open.keys()].some(({ resource, key }) => resource === row.resource && key === row.key)) return;
    const alike = ledger.closed.find(({ row: { resource, isOwned }, made: { endpoint, values }, marks }) => {
      if (resource !== row.resource || endpoint !== resource.create || isOwned || marks.size > 0) return false;
      const sent = leavesIn(valueAt(values.body, roles.resources.recordInRequest(endpoint).record), () => true);
      return sent.length > 0 && sent.every(({ path, leaf }) => isSameKey(leaf, valueAt(record, path)));
    });
    if (alike) ledger.open.set(row, { ...alike, row, doubt: 'it has the values of a request that did not succeed' });
  }

  async #reopen(closed: Entry, lister: Resource, found: Sighting, mayRemove: boolean): Promise<boolean> {
    const { ledger, lookups } = this;
    const { resource } = closed.row;
    const key = asKey(ledger.keyIn(resource, found.record)) ?? closed.row.key;
    const keyFields = new Map(ledger.keyFieldsOf(resource));
    const row = { ...closed.row, key, keyFields, record: found.record, isOwned: true };
    // Under a seed that was used before, the same marks may be on a row that an earlier run left.
    if (ledger.twinOf(row) || (await lookups.wasListed(row))) return false;
    if (mayRemove && lister !== resource && (await this.#purge(row))) return true;
    const entry: Entry = { row, made: closed.made, marks: closed.marks, witness: 'list' };
    ledger.open.set(row, entry);
    if (mayRemove && lister === resource && !closed.row.isOwned) await this.remove(row);
    else this.#keep(entry, found, undefined);
    return !ledger.open.has(row);
  }

  /** An archive may have a delete of its own, whose variable spells this key. A marked key can name no other row. */
  async #purge(row: Row): Promise<boolean> {
    const { roles, ledger, lookups } = this;
    const variable = plain(row.resource.name + (roles.resources.keyOf(row.resource).field?.at(-1) ?? ''));
    const archive = roles.resources
      .all()
      .find((one) => one !== row.resource && plain(one.delete?.path.replace(/^[^{]*/, '') ?? '') === variable);
    const answer =
      archive && ledger.marks.isFresh(row.key) && (await lookups.call(archive.delete, { ...row, resource: archive }));
    return typeof answer === 'object' && isSuccess(answer);
  }
}

/** Whether a record that outlives its delete says so. */
export function isMarkedDeleted(row: Row, record: unknown): boolean {
  return leavesIn(record, () => true).some(({ path, leaf }) => {
    const before = valueAt(row.record, path);
    if (before !== undefined) return SOFT_DELETE.test(path.join()) && !isEqual(leaf, before);
    return leaf
      ? /delet|remov|archiv|trash|inactive|cancel|expired/i.test(
          `${path.join()} ${String(leaf)}`.replace(/\S*expires\S*/i, ''),
        )
      : leaf === false && /^(is_?)?active$/i.test(path.join());
  });
}
