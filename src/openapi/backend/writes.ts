import { plainName } from '../../names/spelling.js';
import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { once } from '../../values/memoize.js';
import { getField, merged, valueAt, withValueAt, type Fields } from '../../values/records.js';
import { describeIssues } from '../check-message.js';
import type { Endpoint } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { requestOf } from '../resources/shapes.js';
import type { MockCall } from '../types.js';
import { preferredContent } from '../wire/media-types.js';
import { memberOf } from '../wire/text-values.js';
import { issuesIn } from './new-rows/given-rows.js';
import type { Errand } from './errand.js';
import { belongs } from './new-rows/linking.js';
import type { Place } from './locate.js';
import type { Model } from './model.js';
import { jsonPatch, mergePatch } from './patches.js';
import { Refusal } from '../mock/refusal.js';
import { isSame, overlaid, placed, type Row } from './row.js';
import { isTimestamp, requires, stamped, unsent } from './new-rows/server-fields.js';
import { rearranged, recordWithin } from './sent-record.js';
import type { Store } from './storage/store.js';
import { storeUploads, type Stored } from './uploads.js';
import { ownedBy } from './users/ownership.js';

const UUID = /^(?!0{8})[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** One request's change to the rows of a resource. */
export class Write {
  private readonly store: Store;
  private readonly endpoint: Endpoint;
  private readonly call: MockCall;

  /** The request's files are kept once, however many records it has. */
  readonly #stored = once((): Stored => {
    const records = this.model.views().map(({ node }) => node);
    return storeUploads(this.errand, records, this.model !== this.errand.models.users());
  });

  constructor(
    private readonly errand: Errand,
    private readonly model: Model,
    private readonly place: Place,
  ) {
    ({ store: this.store, endpoint: this.endpoint, call: this.call } = errand);
  }

  /** Creates all of the records, or none. */
  createAll(records: readonly unknown[]): Row[] {
    const rows: Row[] = [];
    try {
      for (const record of records) rows.push(this.create(fieldsOf(record)));
      return rows;
    } catch (error) {
      for (const { id } of rows) this.store.table(this.model).delete(id);
      throw error;
    }
  }

  create(record?: Fields): Row {
    const { store, model, place, errand } = this;
    const sent = merged(this.#sent(true, record), place.fields);
    const users = errand.models.users();
    const key = place.key ?? (model.resource.isSingleton && model !== users ? store.table(model).nextId : undefined);
    this.#freeListedKey(key ?? (model.key.field && valueAt(sent, model.key.field)));
    const draft = store.draft(model, { fields: sent, key, keep: (generated) => unsent(model, generated) }, place.scope);
    const above = users && place.scope.get(users);
    const isOfPathsUser = (users && model.parent === users) || (above && above.id !== errand.caller.user()?.id);
    const row = isOfPathsUser ? draft : ownedBy(errand.caller.user, model, draft, sent);
    const { prefix } = place;
    return store.save(model, {
      ...row,
      ...(prefix && { prefix }),
      ...this.#file(),
      fields: stamped(model, row.fields, sent, true),
    });
  }

  /** The first rows may hold every key of a short enum, so one that nobody has changed gives way to a new row. */
  #freeListedKey(key: unknown): void {
    const { store, model, place } = this;
    const keys = model.listedKeys();
    if (!keys || store.first.given.has(model)) return;
    const rows = store
      .table(model)
      .all()
      .filter((row) => belongs(model, row, place.scope));
    const rivals =
      key === undefined ? (rows.length < keys.length ? [] : rows) : rows.filter((row) => isSame(row.key, key));
    const rival = rivals.findLast((row) => store.first.of(model).some((first) => isEqual(first, row)));
    if (rival && model.models.all().every((other) => other.parent !== model)) store.table(model).delete(rival.id);
  }

  #file(): Pick<Row, 'file'> {
    const { file } = this.#stored();
    return file === undefined ? {} : { file };
  }

  /** What the request could have sent and did not is dropped, unless a record must have it. */
  replace(row: Row): Row {
    const { model } = this;
    const input = this.#input();
    const isReplaced = ([name, value]: [string, unknown]): boolean =>
      input !== undefined &&
      keysOf(input).includes(name) &&
      name !== model.key.field?.[0] &&
      !this.#isServers(name, value, false) &&
      !model.views().some(({ node }) => requires(node, name));
    const entries = Object.entries(row.fields);
    const kept = Object.fromEntries(entries.filter((entry) => !isReplaced(entry)));
    const sent = this.#sent(false);
    return this.#save(
      row,
      overlaid({ ...kept, ...unsent(model, Object.fromEntries(entries.filter(isReplaced))) }, sent),
      sent,
    );
  }

  patch(row: Row): Row {
    const { model, call } = this;
    const type = call.request.headers.get('content-type') ?? '';
    const steps = call.body;
    if (Array.isArray(steps) && (/json-patch/i.test(type) || steps.every((step) => getField(step, 'op') !== undefined)))
      return this.#apply(row, steps);
    const sent = this.#sent(false);
    const isRequired = (path: readonly string[]): boolean =>
      requires(model.nodeAt(path.slice(0, -1)), path.at(-1) ?? '');
    // In a merge patch null removes a member. One that the record must have can only become null.
    const keepsNull = (path: readonly string[]): boolean => {
      const isNullable = fits(model.nodeAt(path), null);
      if (!/merge-patch/i.test(type)) return isNullable;
      if (isNullable || !isRequired(path)) return isRequired(path);
      const issue = { path: ['body', ...path].join('.'), keyword: 'required', message: 'cannot be removed' };
      throw new Refusal(400, describeIssues([issue]), [issue]);
    };
    return this.#save(row, mergePatch(row.fields, sent, keepsNull) as Fields, sent);
  }

  /** The request's schema says nothing of what a JSON Patch leads to, so the result is checked. */
  #apply(row: Row, steps: readonly unknown[]): Row {
    const { model } = this;
    const before = this.store.shown(model, row);
    const after = jsonPatch(before, clone(steps));
    const changed = Object.keys({ ...before, ...after })
      .map((name): [string, unknown] => [name, getField(after, name)])
      .filter(([name, value]) => !isEqual(value, getField(before, name)))
      .filter(([name]) => !this.#isServers(name, getField(before, name), false));
    const sent = Object.fromEntries(changed.filter(([, value]) => value !== undefined));
    const lost = changed
      .filter(([name, value]) => value === undefined && model.views().some(({ node }) => requires(node, name)))
      .map(([name]) => ({ path: `record.${name}`, keyword: 'required', message: 'is required' }));
    const issues = [...issuesIn(model, sent, 'record'), ...lost];
    if (issues.length > 0) throw new Refusal(400, `after the patch, ${describeIssues(issues)}`, issues);
    const fields = changed.reduce<unknown>((all, [name, value]) => withValueAt(all, [name], value), row.fields);
    return this.#save(row, fields as Fields, sent);
  }

  #save(row: Row, fields: Fields, sent: Fields): Row {
    const { store, model, place } = this;
    const { field } = model.key;
    const isKeyLost = field && (valueAt(fields, field) ?? '') === '';
    const keyed = isKeyLost ? (placed(fields, field, valueAt(row.fields, field)) as Fields) : fields;
    return store.change(model, { ...row, ...this.#file() }, stamped(model, keyed, sent, false), place.scope);
  }

  /** The record in the request, without the fields that are the server's. */
  #sent(isNew: boolean, given?: Fields): Fields {
    const { model, endpoint, call } = this;
    const record = given ?? recordWithin(model, call.body, model.recordIn(endpoint).record);
    // This operation may take fields that the resource's main ones do not.
    const inputs = [this.#input(), this.#input([])].filter((node) => node !== undefined);
    const declared = inputs.flatMap((node) => keysOf(node).filter((name) => membersAt(node, name).length > 0));
    const isTaken = (name: string): boolean =>
      !model.keeps(name) || ((given !== undefined || declared.includes(name)) && !model.marksReadOnly(name));
    // Some operations take the fields in the query.
    const entries = record
      ? Object.entries(record).filter(([name]) => isTaken(name))
      : Object.entries(call.query).filter(([name]) => model.shows(name));
    const isOwn = ([name, value]: [string, unknown]): boolean => !this.#isServers(name, value, isNew, false);
    const own = Object.entries(rearranged(model, Object.fromEntries(entries))).filter(isOwn);
    return { ...this.#stored().fields, ...clone(Object.fromEntries(own)) };
  }

  /** The schema of the request's record, or of what is at another `path` of its body. */
  #input(path = this.model.recordIn(this.endpoint).record): Node | undefined {
    const content = preferredContent(requestOf(this.endpoint)?.contents ?? []);
    return content && path.reduce(memberOf, this.model.models.contract.requests.treeOf(content));
  }

  #isServers(name: string, value: unknown, isNew: boolean, countsUnsent = true): boolean {
    const { model } = this;
    const { field, source } = model.key;
    if (isTimestamp(name, value) || (countsUnsent && model.keeps(name))) return true;
    const isKey = field?.length === 1 && field[0] === name && !model.resource.isSingleton;
    if (isKey && source === 'path') return true;
    // A client that sends a UUID has chosen it, while a number is mostly a placeholder.
    if (isKey && isNew && typeof value === 'string' && UUID.test(value)) return false;
    if (isKey) return plainName(name).endsWith('id') && (source === 'server' || !isNew);
    return name === 'id' && !model.inputs().some((node) => requires(node, name));
  }
}
