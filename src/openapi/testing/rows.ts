import { FakeError } from '../../errors/fake-error.js';
import { randomFor } from '../../generators/seed.js';
import { getField, pathsIn, valueAt } from '../../values/records.js';
import type { MessageValues } from '../check-message.js';
import type { Endpoint } from '../document/endpoint.js';
import { listOf } from '../document/fields.js';
import type { Reference, Resource } from '../resources/resource.js';
import { readValue } from '../wire/text-values.js';
import { GONE, isSuccess, isWithin, type Answer, type Purpose } from './answer.js';
import { pause } from './client/retry-after.js';
import { withValue, type Drafts, type Style } from './drafts.js';
import { lineageOf, rowMadeBy, valueFor, variableIn, type Row } from './row.js';
import type { Run } from './run.js';
import { dangerOf } from './safety.js';
import { isSafe } from './selection.js';
import { isSurelyUnused, unusedKeys } from './unused-key.js';

/** Values whose references name real rows. */
export interface Filled {
  readonly values: MessageValues;
  /** The rows that the request acts on, the innermost last. */
  readonly rows: readonly Row[];
  /** The required references that keep a generated value, as the run could neither create nor find their row. */
  readonly missing: readonly Reference[];
}

export interface FillOptions {
  /** The innermost row is made for this request alone. */
  readonly isDestructive?: boolean;
  /** A reference here is the subject of a case, and stays as it is. */
  readonly spared?: readonly string[] | undefined;
  /** The resources that are being created further up, which would make a cycle. */
  readonly pending?: readonly Resource[];
}

export const ATTEMPT_STYLES: readonly Style[] = ['typical', 'minimal', 'typical', 'minimal', 'example'];
const MOST_ALIKE = 5;
const POLLS_MS = [50, 200, 750];

/** The rows that one operation's test uses. It creates them, parents first, and removes them, children first. */
export class Rows {
  readonly #shared = new Map<Resource, (Row | undefined)[]>();
  readonly #created: Row[] = [];
  /** The last answer of each create that never succeeded. */
  readonly refusals = new Map<Resource, Answer | undefined>();
  #count = 0;

  constructor(
    private readonly run: Run,
    private readonly route: string,
  ) {}

  /** Each operation counts by itself, so that its values do not depend on the others. */
  nextSeed(): string {
    return `${this.run.seed}/${this.route}/${++this.#count}`;
  }

  async fill(drafts: Drafts, given: MessageValues, options: FillOptions = {}): Promise<Filled> {
    const { isDestructive, spared, pending = [] } = options;
    const { resources } = this.run;
    const references = resources.referencesOf(drafts.endpoint);
    const isCreate = pending.length > 0 || resources.useOf(drafts.endpoint)?.role === 'create';
    const target = references.findLast((one) => one.location === 'path') ?? references.find((one) => one.isOwn);
    const [rows, missing, counts]: [Row[], Reference[], Map<Resource, number>] = [[], [], new Map()];
    let values = given;
    for (const reference of references) {
      const { resource, location, isOwn, required } = reference;
      for (const keys of pathsIn(values, [location, ...reference.path])) {
        const isSpared = location !== 'path' && spared !== undefined && spared.length > 1 && isWithin(keys, spared);
        if (drafts.isPinned(keys) || isSpared || valueAt(values, keys) === null) continue;
        if (isOwn && isCreate) {
          const unused =
            location === 'path'
              ? await this.#withUnusedKey(drafts, values, keys, rows, resource)
              : withValue(values, keys, getField(values.path, String(target?.path[0])));
          if (unused) values = unused;
          else missing.push(reference);
          continue;
        }
        let row = isOwn ? rows.find((one) => one.resource === resource) : undefined;
        if (isOwn && location !== 'path' && !row && target !== reference) {
          values = withValue(values, keys, getField(values.path, String(target?.path[0])));
          continue;
        }
        // Two references to one resource get two rows, as the ends of a transfer must.
        const index = location === 'path' ? 0 : (counts.get(resource) ?? 0);
        if (location !== 'path') counts.set(resource, index + 1);
        if (!row && reference === target && isDestructive) row = await this.create(resource, pending);
        if (!row && (required || pending.length === 0)) row = await this.shared(resource, index % MOST_ALIKE, pending);
        // An action might change a row that it is told about.
        const isBarred =
          !row?.isOwned && location !== 'path' && !isSafe(drafts.endpoint) && !resources.useOf(drafts.endpoint);
        if (row && (location === 'path' || isOwn || (isBarred && required)) && !rows.includes(row)) rows.push(row);
        const value = row && (required || !isBarred) ? valueFor(this.run, row, reference) : undefined;
        if (value !== undefined) values = this.#withKey(drafts, values, keys, value);
        else if (required) missing.push(reference);
        else values = this.#without(drafts, values, keys);
      }
    }
    const innermost = rows.at(-1);
    return { values: innermost ? this.#aimed(drafts, values, innermost) : values, rows, missing };
  }

  /** A row that the operation's cases share: one that the run creates, or else one that the server lists. */
  async shared(resource: Resource, index = 0, pending: readonly Resource[] = []): Promise<Row | undefined> {
    if (pending.includes(resource)) return undefined;
    const rows = this.#shared.get(resource) ?? [];
    this.#shared.set(resource, rows);
    if (!(index in rows))
      rows[index] = (await this.create(resource, pending)) ?? (await this.#listed(resource, index, pending));
    return rows[index];
  }

  /** Later requests get new rows, as where a parent may have only one child. */
  forgetShared(): void {
    this.#shared.clear();
  }

  async create(resource: Resource, pending: readonly Resource[] = []): Promise<Row | undefined> {
    const { create } = resource;
    if (!create || !this.run.selection.mayCall(create) || this.refusals.has(resource) || pending.includes(resource))
      return undefined;
    const drafts = await this.run.draftsOf(create);
    let answer: Answer | undefined;
    for (const style of ATTEMPT_STYLES) {
      const draft = this.ordinary(drafts, style);
      if (!draft) continue;
      const { values, rows, missing } = await this.fill(drafts, draft, { pending: [...pending, resource] });
      const isKeyedByPath = this.run.resources.keyOf(resource).source === 'path';
      if (isKeyedByPath ? missing.length > 0 : dangerOf(this.run, drafts, { values, rows, missing })) break;
      answer = await this.run.send(create, values, { kind: 'valid', label: 'a valid request' });
      const row = answer && this.adopt(resource, answer, rows);
      if (row) return row.key === undefined && !resource.isSingleton ? void this.refusals.set(resource, answer) : row;
      if (answer?.status === 401) break;
      if (answer?.status === 409 && pending.length === 0) this.forgetShared();
    }
    this.refusals.set(resource, answer);
    return undefined;
  }

  /** Valid values with the user's pins. Undefined if none can be made, which the operation's own test reports. */
  ordinary(drafts: Drafts, style: Style): MessageValues | undefined {
    try {
      const values = drafts.ordinary(this.nextSeed(), style);
      const use = this.run.resources.useOf(drafts.endpoint);
      const key = use?.role === 'create' ? this.run.resources.keyOf(use.resource) : undefined;
      const keys = ['body', ...this.run.resources.recordInRequest(drafts.endpoint).record, ...(key?.field ?? [])];
      // An id that a create need not have is left to the server, which might otherwise overwrite a row.
      const plain = key?.field && key.source === 'server' ? drafts.withFitting(values, keys, [undefined]) : undefined;
      return drafts.pinned(plain ?? values);
    } catch (error) {
      if (error instanceof FakeError) return undefined;
      throw error;
    }
  }

  /** Takes note of the row that an answer has made, so that it is removed later. */
  adopt(resource: Resource, answer: Answer, parents: readonly Row[]): Row | undefined {
    const row = rowMadeBy(this.run, resource, answer, parents);
    if (row?.isOwned) this.#created.push(row);
    return row;
  }

  /** Takes note that a row is gone. */
  drop(row: Row): void {
    if (this.#created.includes(row)) this.#created.splice(this.#created.indexOf(row), 1);
    if (this.#shared.get(row.resource)?.includes(row)) this.#shared.delete(row.resource);
  }

  /** Calls one of a row's own operations, such as its read or its delete. */
  async call(endpoint: Endpoint | undefined, row: Row, purpose: Purpose): Promise<Answer | undefined> {
    if (!endpoint || !this.run.selection.mayCall(endpoint)) return undefined;
    const drafts = await this.run.draftsOf(endpoint);
    let values = this.ordinary(drafts, 'minimal');
    if (!values) return undefined;
    // The row's own path takes the place of any pin, and of any generated id.
    for (const name of Object.keys(values.path)) {
      const reference = this.run.resources
        .referencesOf(endpoint)
        .find((one) => one.location === 'path' && one.path[0] === name);
      const owner = lineageOf(row).find(({ resource }) => resource === reference?.resource);
      const value = owner && reference ? valueFor(this.run, owner, reference) : variableIn(row, name);
      if (value === undefined) return undefined;
      values = withValue(values, ['path', name], value);
    }
    if (Object.keys(values.path).length === 0 && !isSafe(endpoint)) return undefined;
    return this.run.send(endpoint, this.#aimed(drafts, values, row), purpose);
  }

  /** Reads a row. After a 202 it waits a little for the state that `isSettled` asks for. */
  async read(row: Row, purpose: Purpose, isSettled?: (answer: Answer) => boolean): Promise<Answer | undefined> {
    let answer = await this.call(row.resource.read, row, purpose);
    for (const wait of isSettled ? POLLS_MS : []) {
      if (!answer || isSettled?.(answer)) break;
      await pause(wait, this.run.options.signal);
      answer = await this.call(row.resource.read, row, purpose);
    }
    return answer;
  }

  /** Removes what the run created, the newest first. The shared rows stay unless `all` is set. */
  async cleanUp(all: boolean): Promise<void> {
    const kept = all ? [] : [...this.#shared.values()].flat().flatMap((row) => (row ? lineageOf(row) : []));
    for (const row of this.#created.filter((one) => !kept.includes(one)).reverse()) {
      this.drop(row);
      const answer = await this.call(row.resource.delete, row, { kind: 'cleanup', label: 'removing a row' });
      if (answer && (isSuccess(answer) || GONE.includes(answer.status))) continue;
      // A child that has no delete goes with its parent.
      if (!answer && row.parents.some(({ isOwned }) => isOwned)) continue;
      const reason = answer
        ? `deleting it gave ${answer.status || 'no answer'}`
        : 'no operation could be called to delete it';
      const message = `a ${row.resource.name} that the run created is left on the server: ${reason}`;
      this.run.report(answer ?? row.origin, { check: 'cleanup', message, isDoubtful: true });
    }
  }

  async #listed(resource: Resource, index: number, pending: readonly Resource[]): Promise<Row | undefined> {
    const { resources, selection } = this.run;
    const { list } = resource;
    if (!list || !selection.mayCall(list)) return undefined;
    const drafts = await this.run.draftsOf(list);
    const draft = this.ordinary(drafts, 'minimal');
    const filled = draft && (await this.fill(drafts, draft, { pending: [...pending, resource] }));
    const origin = filled && (await this.run.send(list, filled.values, { kind: 'valid', label: 'a valid request' }));
    if (!origin || !isSuccess(origin)) return undefined;
    const page = resources.listIn(list, origin.status);
    const items = listOf(valueAt(origin.body, page?.items ?? []));
    const record = valueAt(items[index % items.length], page?.record ?? []);
    const key = valueAt(record, resources.keyOf(resource).field ?? ['id']);
    if (typeof key !== 'string' && typeof key !== 'number') return undefined;
    return { resource, key, record, origin, isOwned: false, parents: filled.rows };
  }

  /** Where the client chooses the key, it must be one that no row has, or the create would overwrite that row. */
  async #withUnusedKey(
    drafts: Drafts,
    values: MessageValues,
    keys: string[],
    parents: Row[],
    resource: Resource,
  ): Promise<MessageValues | undefined> {
    const candidates = unusedKeys(valueAt(values, keys), drafts.nodeAt(keys), randomFor(this.nextSeed()));
    const changed = drafts.withFitting(values, keys, candidates) ?? values;
    if (changed !== values && isSurelyUnused(valueAt(changed, keys))) return changed;
    if (!resource.read || !this.run.selection.mayCall(resource.read) || parents.some(({ isOwned }) => !isOwned))
      return undefined;
    const lookup = this.ordinary(await this.run.draftsOf(resource.read), 'minimal');
    const purpose = { kind: 'unknownId', label: 'an unknown id' } as const;
    const answer = lookup && (await this.run.send(resource.read, { ...lookup, path: changed.path }, purpose));
    return answer?.status === 404 ? changed : undefined;
  }

  #withKey(drafts: Drafts, values: MessageValues, keys: readonly string[], key: unknown): MessageValues {
    const node = drafts.nodeAt(keys);
    return withValue(values, keys, keys[0] === 'body' ? readValue(String(key), node) : key);
  }

  /** Leaves out an optional reference, or else the smallest optional part that holds it. */
  #without(drafts: Drafts, values: MessageValues, keys: readonly string[]): MessageValues {
    const holders = keys
      .map((_key, at) => keys.slice(0, keys.length - at))
      .filter((path) => !/^\d+$/.test(path.at(-1) ?? ''));
    const rests = holders.slice(0, -1).map((path) => withValue(values, path, undefined));
    return rests.find((rest) => drafts.isValid(rest)) ?? rests[0] ?? values;
  }

  /** Meets the conditions of optimistic locking, which generated values never would. */
  #aimed(drafts: Drafts, values: MessageValues, row: Row): MessageValues {
    const etag = row.origin.exchange.response?.headers.get('etag') ?? '*';
    const header = Object.keys(values.headers).find((name) => /^if-match$/i.test(name));
    const at = ['body', ...this.run.resources.recordInRequest(drafts.endpoint).fields];
    const versions = ['version', 'revision', '_rev', 'etag'].map(
      (name) => [[...at, name], getField(row.record, name)] as const,
    );
    return [...versions, [['headers', header ?? ''], etag] as const]
      .filter(([keys, value]) => value !== undefined && valueAt(values, keys) !== undefined && !drafts.isPinned(keys))
      .reduce((current, [keys, value]) => withValue(current, keys, value), values);
  }
}
