import { isEqual } from '../../../values/equality.js';
import { getField, valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import type { Endpoint } from '../../document/endpoint.js';
import type { Reference, Resource } from '../../resources/resource.js';
import type { Answer } from '../answer.js';
import type { Roles } from '../roles.js';
import { addressOf, isSameKey, valueFor, type Row } from '../row.js';
import { Marks } from './marks.js';

/** What the run knows of a row that it created. */
export interface Entry {
  readonly row: Row;
  /** The answer to the request that made it. */
  readonly made: Answer;
  /** The marks that were written to it, by which it is known in an answer. */
  readonly marks: Set<string>;
  /** How it was seen to exist. Only the same way can show that it is gone. */
  witness?: 'read' | 'list' | undefined;
  /** A delete of it has succeeded, which is not yet proof that it is gone. */
  isDeleted?: boolean;
  /** Why the run cannot tell whether, or where, it is on the server. */
  doubt?: string | undefined;
  /** Why it is still there, once clean-up has failed, with the answer to its delete. */
  stays?: { readonly reason: string; readonly answer?: Answer | undefined; readonly isSeen?: boolean };
}

/** What the run owns. Only the rows that are open here may be changed. */
export class Ledger {
  readonly marks = new Marks();
  /** The rows that may still be on the server, the oldest first. */
  readonly open = new Map<Row, Entry>();
  /** The rows that were removed, and those that a refused request would have made. */
  readonly closed: Entry[] = [];
  /** The answer of the action that each of these marks was sent to. */
  readonly actions = new Map<string, Answer>();
  /** The keys of the rows that lists have shown, under which the run may create children. */
  readonly listedKeys = new Set<string>();
  /** For each field of an operation that has met an earlier row's value, whether a request has such a value there. */
  readonly taken = new Map<Endpoint, Map<string, (values: MessageValues) => boolean>>();
  /** The creates that have answered with an earlier row that holds the marks just sent, and so have updated it. */
  readonly upserts = new Set<Endpoint>();
  readonly #keyFields = new Map<Resource, Map<string, string>>();

  constructor(private readonly roles: Roles) {}

  close(entry: Entry): void {
    // A row that was lost sight of is not gone merely because its old key leads nowhere.
    if (entry.doubt === undefined && this.open.delete(entry.row)) this.closed.push(entry);
  }

  isRemoved(row: Row): boolean {
    return row.isOwned && !row.resource.isSingleton && (this.open.get(row)?.isDeleted ?? !this.open.has(row));
  }

  /** The rows that came about beside this one: an action's copies, and the twin that showed it to be new. */
  copiesOf(row: Row): Row[] {
    const isTwin = (other: Row): boolean => this.open.get(other)?.made.purpose.kind === 'lookup';
    return this.rowsOf(row.resource).filter((other) => other !== row && (other.origin === row.origin || isTwin(other)));
  }

  rowsOf(resource: Resource): Row[] {
    return [...this.open.keys()].filter((row) => row.resource === resource && row.isOwned);
  }

  /** The run's row that has the same address, as after the same values were sent twice. */
  twinOf({ resource, key, origin, record }: Row): Row | undefined {
    const fields = ['id', ...this.keyFieldsOf(resource).values()].filter(
      (field) => getField(record, field) !== undefined,
    );
    const isAlike = (row: Row): boolean =>
      fields.every((field) => [undefined, getField(record, field)].includes(getField(row.record, field)));
    const isBeside = ({ origin: { values } }: Row): boolean => isEqual(values.path, origin.values.path);
    return this.rowsOf(resource).find(
      (row) => isSameKey(row.key, key) && isBeside(row) && isAlike(row) && !this.open.get(row)?.isDeleted,
    );
  }

  /** Whether a row with this key is open already, as one that may not be the run's. */
  isDoubted({ resource, key }: Row): boolean {
    return [...this.open.keys()].some((row) => row.resource === resource && !row.isOwned && isSameKey(row.key, key));
  }

  /** Whether a row that holds one of these marks is open already. */
  isAccountedFor(marks: Iterable<string>): boolean {
    return [...this.open.values()].some((entry) => [...marks].some((mark) => entry.marks.has(mark)));
  }

  /** The fields that have proved to be a resource's key, by path variable. The empty name stands for any variable. */
  keyFieldsOf(resource: Resource): Map<string, string> {
    const fields = this.#keyFields.get(resource) ?? new Map<string, string>();
    this.#keyFields.set(resource, fields);
    return fields;
  }

  keyIn(resource: Resource, record: unknown): unknown {
    const proved = this.keyFieldsOf(resource).get('');
    return valueAt(record, proved ? [proved] : (this.roles.resources.keyOf(resource).field ?? ['id']));
  }

  /** The run's own row that a value names. A key counts only under the parents that the row was made under. */
  named(endpoint: Endpoint, { path }: MessageValues, reference: Reference, value: unknown): Row | undefined {
    const inPath = this.roles.referencesOf(endpoint).filter(({ location }) => location === 'path');
    const before = reference.location === 'path' ? inPath.slice(0, inPath.indexOf(reference)) : [];
    const isUnder = (row: Row): boolean =>
      (reference.isOwn && reference.location !== 'path' ? inPath : before).every(({ path: [name] }) => {
        const own = addressOf(this.roles, row, endpoint, String(name));
        return own === undefined || isSameKey(own, getField(path, String(name)));
      });
    return this.rowsOf(reference.resource).findLast((row) => {
      const own = valueFor(this.roles, row, reference);
      return own !== undefined && String(own) === String(value) && isUnder(row);
    });
  }
}
