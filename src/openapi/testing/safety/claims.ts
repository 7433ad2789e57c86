import { getField, leavesIn } from '../../../values/records.js';
import type { Endpoint } from '../../document/endpoint.js';
import { fieldsOf } from '../../document/fields.js';
import { isCalledCreate } from '../../resources/evidence.js';
import { asKey } from '../../resources/keys.js';
import { isRefusal, isSuccess, type Answer } from '../answer.js';
import type { Roles } from '../roles.js';
import { isSameKey, type Row } from '../row.js';
import { contradicts, holdsAsChild, marksIn, mayGiveBack, recordIn } from './evidence.js';
import type { Entry, Ledger } from './ledger.js';
import { LOOKUP, type Lookups } from './lookups.js';
import type { Write } from './write.js';

const MOST_FIELDS = 6;
const RARE_LENGTH = 10;
/** An id further than this from the run's first is random, and not counted. */
const MOST_ROWS = 10_000;

/** Decides from a create's answer whether the run has come to own a row, and under which key. */
export class Claims {
  /** The creates that have answered with another's row. Only a mark shows that a later one is new. */
  readonly #misleading = new Set<Endpoint>();
  /** The creates that answer with the parent of the new row, whose id is not that row's key. */
  readonly #answeringWithParent = new Set<Endpoint>();
  /** The id of each create's first row that showed a mark. */
  readonly #firstIds = new Map<Endpoint, number>();
  /** The key of each create's first row that nothing else showed to be new. */
  readonly #firstKeys = new Map<Endpoint, Row['key']>();

  constructor(
    private readonly roles: Roles,
    private readonly ledger: Ledger,
    private readonly lookups: Lookups,
  ) {}

  /** Returns the row that the write made or gave back. `wasFree` says that no row had the key that it sent. */
  async claim(write: Write, prospect: Row, answer: Answer, wasFree: boolean): Promise<Row | undefined> {
    const { roles, ledger, lookups } = this;
    const { endpoint, status } = answer;
    // A server may save a row and then fail to say so, so a failure is looked into as well.
    const isDone = isSuccess(answer) || status === 303;
    if (prospect.resource.isSingleton)
      return isDone ? { ...prospect, origin: answer, isOwned: prospect.parents.length > 0 } : undefined;

    const entry = await this.#entryFor(write, prospect, answer, wasFree);
    const twin = ledger.twinOf(entry.row);
    if (twin) return isDone ? twin : undefined;
    // Other text in a marked field means that the server wrote its own, or that it gave back an earlier row.
    const isRewritten = contradicts(roles, ledger.marks, write, entry.row.record);
    const { seen, isMisled } = await this.#locate(entry, isRewritten ? undefined : write);
    const { key, record } = entry.row;
    const isAtFreeKey = wasFree && isSameKey(key, prospect.key);
    const isAtPinnedKey = write.targets.some(({ reference, value }) => reference.isOwn && isSameKey(value, key));
    const wasListed = await lookups.wasListed(entry.row);
    const isOld = wasListed || (isAtPinnedKey && !isAtFreeKey && !(status === 201 && endpoint.method === 'PUT'));
    // The id may be that of a job or a parent, with the new row under another.
    if (wasListed) this.noteUnclaimed(write, prospect, answer);
    const isMarked = ledger.marks.showsAny([record, seen], entry.marks);
    if (wasListed && isMarked) ledger.upserts.add(endpoint);
    if (isOld || isMisled) this.#misleading.add(endpoint);
    if (isOld || (status === 200 && mayGiveBack(endpoint)))
      return isDone ? { ...entry.row, isOwned: false } : undefined;

    const isNew = isMarked || isAtFreeKey || (await this.#isShownNew(entry, write, isRewritten));
    if (isMarked && typeof key === 'number' && !this.#firstIds.has(endpoint)) this.#firstIds.set(endpoint, key);
    if (!isNew && (isRewritten || isSameKey(this.#firstKeys.get(endpoint), key))) this.#misleading.add(endpoint);
    if (!isNew && ledger.isDoubted(entry.row)) return { ...entry.row, isOwned: false };
    const { create, read, list } = prospect.resource;
    const mayUpsert = endpoint.method === 'PUT' && (create === endpoint || (!read && !list));
    const hasMade = isDone && (status === 201 || mayUpsert || roles.sureUseOf(endpoint)?.role === 'create');
    if (!hasMade && !(isNew && entry.witness)) return void this.noteUnclaimed(write, prospect, answer);
    const isReachable = key !== undefined && !isMisled;
    const row = { ...entry.row, isOwned: isNew && isReachable };
    const doubt = isReachable ? 'no answer shows that it is new' : 'no answer gives a key that leads to it';
    ledger.open.set(row, { ...entry, row, doubt: row.isOwned ? undefined : doubt });
    return row;
  }

  /** A create may save a row though it refuses or names another, which the search at the end of the run will show. */
  noteUnclaimed(write: Write, prospect: Row, made: Answer): void {
    const marks = new Set(marksIn(this.roles, this.ledger.marks, write));
    this.ledger.closed.push({ row: prospect, made, marks });
  }

  /** In a dry run, stands in for the row that a create would make. */
  pretend(write: Write, prospect: Row, made: Answer, key: number): Row {
    const row = { ...prospect, key: prospect.key ?? key, isOwned: true };
    const marks = new Set(marksIn(this.roles, this.ledger.marks, write));
    if (!row.resource.isSingleton) this.ledger.open.set(row, { row, made, marks });
    return row;
  }

  /** The answer's key is preferred, since a key in the request may be that of a folder or of an earlier row. */
  async #entryFor(write: Write, prospect: Row, made: Answer, wasFree: boolean): Promise<Entry> {
    const { roles, ledger, lookups } = this;
    const { resource } = prospect;
    const { endpoint, status, exchange } = made;
    const marks = new Set(marksIn(roles, ledger.marks, write));
    const keyFields = new Map(ledger.keyFieldsOf(resource));
    let record = recordIn(roles, made);
    const shown = { status, headers: exchange.response?.headers, body: record === undefined ? undefined : made.body };
    let key =
      asKey(keyFields.has('') ? ledger.keyIn(resource, record) : undefined) ??
      roles.resources.keyFrom(endpoint, shown) ??
      (wasFree || endpoint.method === 'PUT' ? prospect.key : undefined);
    if (isSameKey(key, ledger.keyIn(resource, record)) && (await this.#isParent(write, { ...prospect, key, record })))
      [key, record] = [undefined, undefined];
    if (key === undefined) {
      const listed = lookups.recordsIn(await lookups.call(resource.list, prospect)) ?? [];
      const isOwn = (one: unknown): boolean => ledger.marks.showsAny(one, marks);
      const isUnclaimed = (one: unknown): boolean =>
        !ledger.twinOf({ ...prospect, key: asKey(ledger.keyIn(resource, one)) });
      record = listed.find((one) => isOwn(one) && isUnclaimed(one)) ?? record;
      key = asKey(ledger.keyIn(resource, record));
    }
    return { row: { ...prospect, key, keyFields, record, origin: made, isOwned: true }, made, marks };
  }

  /** A row may also keep its fields in a part of itself, and then reading its key shows the marks. */
  async #isParent(write: Write, row: Row): Promise<boolean> {
    const { roles, ledger, lookups } = this;
    const { endpoint } = write.drafts;
    if (!this.#answeringWithParent.has(endpoint) && holdsAsChild(roles, ledger.marks, write, row.record)) {
      const shown = ledger.marks.in((await lookups.read(row))?.record);
      if (!marksIn(roles, ledger.marks, write).some((mark) => shown.includes(mark)))
        this.#answeringWithParent.add(endpoint);
    }
    return this.#answeringWithParent.has(endpoint);
  }

  /** Looks for the new row. Its key may lead nowhere, or to another row, and then another of its fields is tried. */
  async #locate(entry: Entry, write: Write | undefined): Promise<{ seen: unknown; isMisled?: boolean }> {
    const { roles, ledger, lookups } = this;
    const { row } = entry;
    const isOther = (record: unknown): boolean =>
      write !== undefined && contradicts(roles, ledger.marks, write, record);
    const isSettled = !row.resource.read || ledger.keyFieldsOf(row.resource).has('');
    const fields = Object.entries(isSettled ? {} : fieldsOf(row.record))
      .filter(
        ([, value]) => asKey(value) !== undefined && value !== row.key && !/\s|:\/\/|^\d{4}-\d\d-/.test(`${value}`),
      )
      .sort(([, one], [, other]) => String(other).length - String(one).length);
    let isMisled = false;
    for (const [field, key] of [[undefined, row.key] as const, ...fields.slice(0, MOST_FIELDS)]) {
      const record = (await lookups.read({ ...row, key: asKey(key) }))?.record;
      if (record === undefined) continue;
      if (lookups.shows(entry, record) && !isOther(record)) {
        if (field !== undefined) ledger.keyFieldsOf(row.resource).set('', field);
        row.key = asKey(key);
        entry.witness = 'read';
        return { seen: record };
      }
      const haveIds = [record, row.record].every((one) => getField(one, 'id') !== undefined);
      if (field === undefined) isMisled = haveIds || isOther(record);
    }
    const listed = await lookups.find(entry);
    if (typeof listed !== 'object') return { seen: undefined, isMisled };
    entry.witness = 'list';
    return { seen: listed.record, isMisled: isMisled || isOther(listed.record) };
  }

  /** Whether a row that shows no mark is new all the same. */
  async #isShownNew(entry: Entry, write: Write, isRewritten: boolean): Promise<boolean> {
    const { made, row } = entry;
    if (this.#misleading.has(made.endpoint)) return false;
    const isCreated = [201, 303].includes(made.status) || (isSuccess(made) && isCalledCreate(made.endpoint));
    const isInOwnRow = row.parents.some(({ resource }) => row.resource.path.startsWith(resource.path));
    if (isRewritten) return isCreated && (isInOwnRow || this.#isNewlyListed(entry));
    // No earlier row can refer to one that the run has made.
    const shown = leavesIn(row.record, () => true).filter(({ path }) => path.join() !== 'id');
    const refersToOwn = write.mentions.some(
      ({ standing, value }) => standing === 'own' && shown.some(({ leaf }) => leaf === value),
    );
    if ((isCreated && (entry.marks.size > 0 || this.#firstIds.has(made.endpoint))) || isInOwnRow || refersToOwn)
      return true;
    if ((await this.#isCountedUp(entry)) || (await this.#isNewlyListed(entry))) return true;
    // A short id in a 200 may be that of a job, which is new each time too.
    const isRare = typeof row.key === 'string' && row.key.length >= RARE_LENGTH;
    return (isCreated || isRare) && row.key !== undefined && this.#makesAnew(entry, write);
  }

  /** A create that gives back the caller's one cart, say, shows it by giving the same key to the same request. */
  async #makesAnew({ made, row }: Entry, { drafts, values }: Write): Promise<boolean> {
    const { endpoint } = made;
    const first = this.#firstKeys.get(endpoint);
    if (first !== undefined) return !isSameKey(first, row.key);
    this.#firstKeys.set(endpoint, row.key);
    const again = await this.lookups.line.send(endpoint, await drafts.pinned(values), LOOKUP);
    return again !== undefined && (again.made?.isOwned === true || isRefusal(again));
  }

  /** Where ids count up, an id at or above that of the run's first row was given out during the run. */
  async #isCountedUp({ made, row }: Entry): Promise<boolean> {
    const first = this.#firstIds.get(made.endpoint) ?? Infinity;
    const earlier = (await this.lookups.earlier(row)) ?? [];
    const isNear = typeof row.key === 'number' && row.key >= first && row.key - first < MOST_ROWS;
    return isNear && earlier.every((record) => Number(this.ledger.keyIn(row.resource, record)) < first);
  }

  /** Whether a whole list lacked the row before, and has it now. A page that grew was not full, and so held every row. */
  async #isNewlyListed(entry: Entry): Promise<boolean> {
    const { lookups } = this;
    const earlier = await lookups.earlier(entry.row);
    const found = earlier && (await lookups.find({ ...entry, witness: 'list' }));
    if (!earlier || typeof found !== 'object') return false;
    return lookups.listsAll(entry.row) || (lookups.recordsIn(found.answer) ?? []).length > earlier.length;
  }
}
