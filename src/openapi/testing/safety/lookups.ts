import { alternativesOf } from '../../../schema/algebra/navigate.js';
import { getField, valueAt, withValueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import type { Endpoint } from '../../document/endpoint.js';
import { listOf } from '../../document/fields.js';
import { mayBe } from '../../wire/text-values.js';
import { GONE, isSuccess, type Answer, type Purpose } from '../answer.js';
import { withValue, type Drafts } from '../drafts.js';
import { targetAmong, type Roles } from '../roles.js';
import { addressOf, isSameKey, valueFor, variableIn, type Row } from '../row.js';
import type { Entry, Ledger } from './ledger.js';

export const LOOKUP: Purpose = { kind: 'lookup', label: 'looking for a row' };

/** The run's way to the server. */
export interface Line {
  /** The smallest values that an operation is known to take. */
  readonly draft: (endpoint: Endpoint) => Promise<MessageValues | undefined>;
  readonly draftsOf: (endpoint: Endpoint) => Promise<Drafts>;
  readonly send: (endpoint: Endpoint, values: MessageValues, purpose: Purpose) => Promise<Answer | undefined>;
}

/** Where a row was seen, and what it looked like there. */
export interface Sighting {
  readonly answer: Answer;
  readonly record: unknown;
}

/** Asks the server about single rows. */
export class Lookups {
  readonly #earlier = new Map<string, Promise<unknown[] | undefined>>();

  constructor(
    private readonly roles: Roles,
    private readonly ledger: Ledger,
    readonly line: Line,
  ) {}

  /** Calls one of a row's own operations, such as its read or its delete. */
  async call(endpoint: Endpoint | undefined, row: Row, purpose = LOOKUP): Promise<Answer | undefined> {
    const { roles, line } = this;
    let values = endpoint && roles.callable(endpoint) && (await line.draft(endpoint));
    if (!endpoint || !values) return undefined;
    // The row's own path takes the place of any pin, and of any generated id.
    for (const name of Object.keys(values.path)) {
      const value = addressOf(roles, row, endpoint, name);
      if (value === undefined || value === null || value === '') return undefined;
      values = withValue(values, ['path', name], value);
    }
    for (const { location, path, resource } of roles.referencesOf(endpoint)) {
      const keys = [location, String(path[0])];
      if (location === 'query' && resource !== row.resource && valueAt(values, keys) !== undefined)
        values = withValue(values, keys, variableIn(row, String(path[0])) ?? valueAt(values, keys));
    }
    const target = targetAmong(roles.referencesOf(endpoint));
    if (target?.isOwn && target.location !== 'path') {
      const key = valueFor(roles, row, target);
      if (key === undefined) return undefined;
      values = withOwnKey(values, target, key);
    }
    return line.send(endpoint, withPreconditions(roles, endpoint, values, row), purpose);
  }

  async read(row: Row): Promise<Sighting | undefined> {
    const answer = await this.call(row.resource.read, row);
    if (!answer) return undefined;
    const { record } = this.roles.resources.recordInResponse(answer.endpoint, answer.status);
    return { answer, record: isSuccess(answer) ? (valueAt(answer.body, record) ?? answer.body) : undefined };
  }

  /** The records of a list's answer, or undefined if it holds no list. */
  recordsIn(answer: Answer | undefined): unknown[] | undefined {
    if (!answer || !isSuccess(answer)) return undefined;
    const page = this.roles.resources.listIn(answer.endpoint, answer.status);
    // A document may describe no page, or another than the server sends.
    const items = [valueAt(answer.body, page?.items ?? []), answer.body, ...Object.values(answer.body ?? {})];
    const list = items.find(Array.isArray);
    return list && listOf(list).map((item) => valueAt(item, page?.record ?? []));
  }

  /** A text that is the same for the rows that one list shows. */
  placeOf(row: Row): string {
    const { list, path } = row.resource;
    const variables = [...(list?.path.matchAll(/\{([^{}]+)\}/g) ?? [])];
    return JSON.stringify([path, variables.map(([, name = '']) => list && addressOf(this.roles, row, list, name))]);
  }

  /** The records that were listed beside a row before the run first added to them. */
  earlier(row: Row): Promise<unknown[] | undefined> {
    const place = this.placeOf(row);
    const records =
      this.#earlier.get(place) ?? this.call(row.resource.list, row).then((answer) => this.recordsIn(answer));
    this.#earlier.set(place, records);
    return records;
  }

  async wasListed(row: Row): Promise<boolean> {
    const records = (await this.earlier(row)) ?? [];
    return records.some((record) => isSameKey(this.ledger.keyIn(row.resource, record) ?? record, row.key));
  }

  /** Whether a list shows all of its rows in one answer, as far as the document tells. */
  listsAll({ resource: { list } }: Row): boolean {
    return (
      list !== undefined && Object.values(this.roles.resources.pagingOf(list)).every((one) => typeof one !== 'string')
    );
  }

  /** Whether the server shows that no row has this one's key. */
  async isFree(row: Row): Promise<boolean> {
    if (await this.wasListed(row)) return false;
    if (this.ledger.marks.isFresh(row.key)) return true;
    const read = await this.read(row);
    if (read) return read.answer.status === 404;
    return this.listsAll(row) && !(await this.#mayHideRows(row)) && (await this.earlier(row)) !== undefined;
  }

  /** A switch or a choice in a list's query, such as `archived`, may bring out rows that it leaves out by default. */
  async #mayHideRows({ resource: { list } }: Row): Promise<boolean> {
    const drafts = list && (await this.line.draftsOf(list));
    const query = list?.request().parameters.filter(({ location }) => location === 'query') ?? [];
    const nodes = query.flatMap(({ name }) => drafts?.nodeAt(['query', name]) ?? []);
    return nodes.some((node) => alternativesOf(node).some(({ shape }) => shape.values) || mayBe(node, 'boolean'));
  }

  /** Whether a record is that of the entry's row. */
  shows({ row, marks }: Pick<Entry, 'row' | 'marks'>, record: unknown): boolean {
    const [own, shown] = [getField(row.record, 'id'), getField(record, 'id')];
    if (own !== undefined && shown !== undefined) return isSameKey(own, shown);
    const isMarked = this.ledger.marks.showsAny(record, marks);
    return isMarked || isSameKey(this.ledger.keyIn(row.resource, record) ?? record, row.key);
  }

  /** A read may be a search by name, which answers with an empty list. */
  findsNothing(read: Answer): boolean {
    return this.roles.resources.showsList(read.endpoint) && this.recordsIn(read)?.length === 0;
  }

  /** `gone` only where the way that once showed the row no longer does. */
  async find(entry: Entry): Promise<Sighting | 'gone' | undefined> {
    const { row, witness } = entry;
    if (witness === 'read') {
      const read = await this.read(row);
      // A 403 may hide a row that was deleted, but before that it means that the run has lost its rights.
      const gone = entry.isDeleted ? [...GONE, 403] : GONE;
      if (read && (gone.includes(read.answer.status) || this.findsNothing(read.answer))) return 'gone';
      return read && this.shows(entry, read.record) ? read : undefined;
    }
    const answer = await this.call(row.resource.list, row);
    const records = this.recordsIn(answer);
    const record = records?.find((one) => this.shows(entry, one));
    if (answer && record !== undefined) return { answer, record };
    return records && witness && this.listsAll(row) ? 'gone' : undefined;
  }
}

/** Puts a row's key where a request takes it outside the path, alone if that is a list. */
export function withOwnKey(
  values: MessageValues,
  { location, path }: { readonly location: string; readonly path: readonly unknown[] },
  key: unknown,
): MessageValues {
  const keys = path.filter((step) => typeof step === 'string');
  const holder = location === 'body' && values.body === undefined ? { ...values, body: {} } : values;
  return withValueAt(holder, [location, ...keys], keys.length < path.length ? [key] : key) as MessageValues;
}

/** Meets the conditions of optimistic locking, which generated values never would. */
export function withPreconditions(
  { resources }: Roles,
  endpoint: Endpoint,
  values: MessageValues,
  row: Row,
  isPinned: (keys: readonly string[]) => boolean = () => false,
): MessageValues {
  const etag = row.origin.exchange?.response?.headers.get('etag') ?? '*';
  const header = Object.keys(values.headers).find((name) => /^if-match$/i.test(name));
  const at = ['body', ...resources.recordInRequest(endpoint).fields];
  const versions = ['version', 'revision', '_rev', 'etag'].map(
    (name) => [[...at, name], getField(row.record, name)] as const,
  );
  return [...versions, [['headers', header ?? ''], etag] as const]
    .filter(([keys, value]) => value !== undefined && valueAt(values, keys) !== undefined && !isPinned(keys))
    .reduce((current, [keys, value]) => withValue(current, keys, value), values);
}
