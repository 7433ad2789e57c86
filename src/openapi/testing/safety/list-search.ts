import { plainName } from '../../../names/spelling.js';
import { leavesIn, valueAt } from '../../../values/records.js';
import { fieldsOf } from '../../document/fields.js';
import { asKey } from '../../resources/keys.js';
import type { Resource } from '../../resources/resource.js';
import { isSuccess } from '../answer.js';
import type { Roles } from '../roles.js';
import { isSameKey, type Row } from '../row.js';
import type { Entry, Ledger } from './ledger.js';
import type { Lookups, Sighting } from './lookups.js';
import { keep } from './remains.js';

/** The last step of clean-up, which finds the rows that the ledger holds for gone or never knew. */
export class ListSearch {
  constructor(
    private readonly roles: Roles,
    private readonly ledger: Ledger,
    private readonly lookups: Lookups,
    private readonly remove: (row: Row) => Promise<void>,
  ) {}

  /**
   * Looks for the run's marks in each list of a noun that it wrote to. An archive may hold what cannot be read.
   * Says whether it removed any, which another search must then confirm.
   */
  async search(mayRemove: boolean): Promise<boolean> {
    let hasRemoved = false;
    const { roles, ledger, lookups } = this;
    // A mark belongs to the row that had it, and not to a refused request that repeated it.
    const closed = ledger.closed.toSorted((a, b) => Number(a.row.isOwned) - Number(b.row.isOwned));
    const byMark = new Map(closed.flatMap((entry) => [...entry.marks].map((mark) => [mark, entry] as const)));
    // A row that has no mark is known by its key, unless that is a number, which a server may give out again.
    const unmarked = closed.filter(({ row, marks }) => row.isOwned && marks.size === 0 && typeof row.key === 'string');
    // Under the run's own parents there is nothing left to list, but a list of the same noun may show such rows.
    const places = new Map(
      closed.map(({ row }) => [row.parents.length > 0 ? row.resource : lookups.placeOf(row), row]),
    );
    for (const place of places.values()) {
      for (const resource of new Set([place.resource, ...roles.called(place.resource.name)])) {
        const answer = await lookups.call(resource.list, place);
        for (const record of lookups.recordsIn(answer) ?? []) {
          const marks = ledger.marks.in(Object.values(fieldsOf(record)).filter((value) => typeof value !== 'object'));
          const named = unmarked.filter(({ row }) => row.key === ledger.keyIn(place.resource, record));
          const entry = [...marks.map((mark) => byMark.get(mark)), ...named].find(
            (one) => one?.row.resource === place.resource,
          );
          if (!entry && resource === place.resource) await this.#reportStray(place, record, marks);
          if (!answer || !entry || ledger.isAccountedFor(entry.marks)) continue;
          hasRemoved = (await this.#reopen(entry, resource, { answer, record }, mayRemove)) || hasRemoved;
        }
      }
    }
    return hasRemoved;
  }

  /** A new row with an action's mark, or with just the values of a refused create, is reported but never removed. */
  async #reportStray(place: Row, record: unknown, marks: readonly string[]): Promise<void> {
    const { roles, ledger, lookups } = this;
    const row = { ...place, key: asKey(ledger.keyIn(place.resource, record)), record, isOwned: false };
    if (!(await lookups.earlier(row)) || (await lookups.wasListed(row))) return;
    if ([...ledger.open.values()].some((one) => one.row.resource === row.resource && lookups.shows(one, record)))
      return;
    const isAlike = ({ row: { isOwned }, made: { endpoint, values }, marks: own }: Entry): boolean => {
      if (endpoint !== row.resource.create || isOwned || own.size > 0) return false;
      const sent = leavesIn(valueAt(values.body, roles.resources.recordInRequest(endpoint).record), () => true);
      return sent.length > 0 && sent.every(({ path, leaf }) => isSameKey(leaf, valueAt(record, path)));
    };
    const made = marks.map((mark) => ledger.actions.get(mark)).find(Boolean) ?? ledger.closed.find(isAlike)?.made;
    const doubt = 'it holds the values of that request, but no answer showed it as new';
    if (made) ledger.open.set(row, { row, made, marks: new Set(marks), doubt });
  }

  async #reopen(closed: Entry, lister: Resource, found: Sighting, mayRemove: boolean): Promise<boolean> {
    const { ledger, lookups } = this;
    const { resource } = closed.row;
    const key = asKey(ledger.keyIn(resource, found.record)) ?? closed.row.key;
    const keyFields = new Map(ledger.keyFieldsOf(resource));
    const row = { ...closed.row, key, keyFields, record: found.record, isOwned: true };
    // Under a seed that was used before, the same marks may be on a row that an earlier run left.
    if (ledger.twinOf(row) || (await lookups.wasListed(row))) return false;
    if (lister !== resource && !closed.row.isOwned) return false;
    if (mayRemove && lister !== resource && (await this.#purge(row))) return true;
    const entry: Entry = { row, made: closed.made, marks: closed.marks, witness: 'list' };
    ledger.open.set(row, entry);
    if (mayRemove && lister === resource && !closed.row.isOwned) await this.remove(row);
    else keep(entry, found, undefined);
    return !ledger.open.has(row);
  }

  /** An archive may have a delete of its own, whose variable spells this key. A marked key can name no other row. */
  async #purge(row: Row): Promise<boolean> {
    const { roles, ledger, lookups } = this;
    const variable = plainName(row.resource.name + (roles.resources.keyOf(row.resource).field?.at(-1) ?? ''));
    const archive = roles.resources
      .all()
      .find((one) => one !== row.resource && plainName(one.delete?.path.replace(/^[^{]*/, '') ?? '') === variable);
    const answer =
      archive && ledger.marks.isFresh(row.key) && (await lookups.call(archive.delete, { ...row, resource: archive }));
    return typeof answer === 'object' && isSuccess(answer);
  }
}
