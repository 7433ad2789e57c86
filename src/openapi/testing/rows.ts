import { randomFor } from '../../generators/seed.js';
import { getField, pathsIn, valueAt } from '../../values/records.js';
import type { MessageValues } from '../check-message.js';
import type { Endpoint } from '../document/endpoint.js';
import { asKey } from '../resources/keys.js';
import type { Reference, Resource } from '../resources/resource.js';
import { readValue } from '../wire/text-values.js';
import { isWithin, type Answer, type Purpose } from './answer.js';
import { pause } from './client/retry-after.js';
import { withValue, type Drafts } from './drafts.js';
import { SMALLEST_RECIPE } from './reach/ladder.js';
import type { Recipe } from './reach/recipe.js';
import { targetAmong, withReferences } from './roles.js';
import { lineageOf, valueFor, variableIn, type Row } from './row.js';
import type { Run } from './run.js';
import { withOwnKey, withPreconditions } from './safety/lookups.js';
import { unusedKeys } from './safety/unused-key.js';
import { isSafe } from './selection.js';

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
  readonly links?: readonly Reference[] | undefined;
}

export const VALID: Purpose = { kind: 'valid', label: 'a valid request' };
const MOST_ALIKE = 5;
const MOST_DRAWS = 12;
const POLLS_MS = [50, 200, 750];

/** The rows that one operation's test uses. It creates them, parents first, and removes them, children first. */
export class Rows {
  readonly #shared = new Map<Resource, (Row | undefined)[]>();
  readonly #created = new Set<Row>();
  /** The last answer of each create that never gave the run a row. */
  readonly refusals = new Map<Resource, Answer | undefined>();
  #count = 0;

  constructor(
    private readonly run: Run,
    private readonly name: string,
  ) {}

  /** Each operation counts by itself, so that its values do not depend on the others. */
  nextSeed(): string {
    return `${this.run.seed}/${this.name}/${++this.#count}`;
  }

  /** Sends a request, and takes note of the row that it makes, so that this is removed with the others. */
  async send(endpoint: Endpoint, values: MessageValues, purpose: Purpose): Promise<Answer | undefined> {
    const answer = await this.run.send(endpoint, values, purpose);
    if (answer?.made) this.#created.add(answer.made);
    return answer;
  }

  /** Valid values with the user's pins. Undefined if none can be made, which the operation's own test reports. */
  async ordinary(drafts: Drafts, recipe: Recipe): Promise<MessageValues | undefined> {
    const draw = (): MessageValues | undefined => this.run.cook.make(drafts, recipe, this.nextSeed());
    // The gate would hold back a value that an earlier row has, and its case would be lost.
    const tests = [...(this.run.ledger.taken.get(drafts.endpoint)?.values() ?? [])];
    const isTaken = (drawn: MessageValues): boolean => tests.some((test) => test(drawn));
    let values = draw();
    for (let count = 1; count < MOST_DRAWS && values && isTaken(values); count++) values = draw();
    return values && drafts.pinned(values);
  }

  async fill(drafts: Drafts, given: MessageValues, options: FillOptions = {}): Promise<Filled> {
    const { isDestructive, spared, pending = [], links = [] } = options;
    const { roles } = this.run;
    const { endpoint } = drafts;
    const references = withReferences(roles.referencesOf(endpoint), links);
    const isCreate = roles.useOf(endpoint)?.role === 'create' || pending.at(-1)?.create === endpoint;
    const target = targetAmong(references);
    const [rows, missing, counts]: [Row[], Reference[], Map<string, number>] = [[], [], new Map()];
    // A key in the body or the query may be optional, or a list. It gets one place, which the row's key then takes.
    const isKeyed =
      target?.isOwn &&
      target.location !== 'path' &&
      !spared &&
      pathsIn(given, [target.location, ...target.path]).length !== 1;
    let values = isKeyed ? withOwnKey(given, target, 0) : given;
    for (const reference of references) {
      const { resource, location, isOwn, required } = reference;
      // The last element goes first, since leaving one out moves those after it.
      for (const keys of pathsIn(values, [location, ...reference.path]).reverse()) {
        const isSpared = location !== 'path' && spared !== undefined && spared.length > 1 && isWithin(keys, spared);
        if (drafts.isPinned(keys) || isSpared || valueAt(values, keys) === null) continue;
        if (isOwn && isCreate && location === 'path') {
          const unused = unusedKeys(
            valueAt(values, keys),
            drafts.nodeAt(keys),
            this.run.ledger.marks,
            randomFor(this.nextSeed()),
          );
          values = drafts.withFitting(values, keys, unused) ?? values;
          continue;
        }
        let row = isOwn ? rows.find((one) => one.resource === resource) : undefined;
        if (isOwn && !row && target !== reference && location !== 'path') {
          values = withValue(values, keys, getField(values.path, String(target?.path[0])));
          continue;
        }
        // Two references to one resource get two rows, as the ends of a transfer must.
        const kind = `${resource.path} ${reference.field}`;
        const index = location === 'path' ? 0 : (counts.get(kind) ?? 0);
        counts.set(kind, index + (location === 'path' && !links.some((link) => link.resource === resource) ? 0 : 1));
        if (!row && reference === target && isDestructive) row = await this.create(resource, pending);
        if (!row && (required || pending.length === 0)) row = await this.shared(resource, index % MOST_ALIKE, pending);
        if (row && (location === 'path' || isOwn) && !rows.includes(row)) rows.push(row);
        // The gate would hold back the whole request for the sake of an optional reference.
        const mayName =
          row?.isOwned ||
          required ||
          isSafe(endpoint) ||
          this.run.options.disposable ||
          roles.mayNameOthers(endpoint, reference);
        const value = row && mayName ? valueFor(roles, row, reference) : undefined;
        if (value !== undefined)
          values = withValue(values, keys, location === 'body' ? readValue(String(value), drafts.nodeAt(keys)) : value);
        else if (required) missing.push(reference);
        else values = without(drafts, values, keys);
      }
    }
    const innermost = rows.at(-1);
    if (!innermost) return { values, rows, missing };
    values = withVariablesOf(innermost, drafts, values, references, missing);
    return {
      values: withPreconditions(roles, endpoint, values, innermost, (keys) => drafts.isPinned(keys)),
      rows,
      missing,
    };
  }

  /** A row that the operation's cases share: one that the run creates, or else one that the server lists. */
  async shared(resource: Resource, index = 0, pending: readonly Resource[] = []): Promise<Row | undefined> {
    if (pending.includes(resource)) return undefined;
    const rows = this.#shared.get(resource) ?? [];
    this.#shared.set(resource, rows);
    const known = rows[index];
    const isGone = known !== undefined && this.run.ledger.isRemoved(known);
    if (!(index in rows) || isGone)
      rows[index] = (await this.create(resource, pending)) ?? (await this.#listed(resource, index, pending));
    return rows[index];
  }

  /** Later requests get new rows, as where a parent may have only one child. */
  forgetShared(): void {
    this.#shared.clear();
  }

  async create(resource: Resource, pending: readonly Resource[] = []): Promise<Row | undefined> {
    const { run } = this;
    const create = run.roles.callable(resource.create);
    if (!create || this.refusals.has(resource) || pending.includes(resource)) return undefined;
    const drafts = await run.draftsOf(create);
    let last: Answer | undefined;
    await run.ladder.climb(drafts, async (recipe) => {
      const draft = await this.ordinary(drafts, recipe);
      const filled =
        draft && (await this.fill(drafts, draft, { pending: [...pending, resource], links: recipe.links }));
      const answer = filled && (await this.send(create, filled.values, VALID));
      if (answer?.status === 409 && pending.length === 0) this.forgetShared();
      last = answer ?? last;
      return answer;
    });
    const row = last?.made;
    if (!row?.isOwned) this.refusals.set(resource, last);
    if (row?.key !== undefined && !row.isOwned) run.ledger.listedKeys.add(String(row.key));
    return row?.key !== undefined || resource.isSingleton ? row : undefined;
  }

  /** Reads a row. After a 202 it waits a little for the state that `isSettled` asks for. */
  async read(row: Row, purpose: Purpose, isSettled?: (answer: Answer) => boolean): Promise<Answer | undefined> {
    let answer = await this.run.lookups.call(row.resource.read, row, purpose);
    for (const wait of isSettled ? POLLS_MS : []) {
      if (!answer || isSettled?.(answer)) break;
      await pause(wait, this.run.options.signal);
      answer = await this.run.lookups.call(row.resource.read, row, purpose);
    }
    return answer;
  }

  /** Removes what the run created, the newest first. The shared rows stay unless `all` is set. */
  async cleanUp(all: boolean): Promise<void> {
    const kept = all ? [] : [...this.#shared.values()].flat().flatMap((row) => (row ? lineageOf(row) : []));
    for (const row of [...this.#created].filter((one) => !kept.includes(one)).reverse()) {
      this.#created.delete(row);
      for (const copy of this.run.ledger.copiesOf(row)) await this.run.cleanUp.remove(copy);
      await this.run.cleanUp.remove(row);
    }
  }

  /** Where a resource has no list, one of the same noun may show its rows. */
  async #listed(resource: Resource, index: number, pending: readonly Resource[]): Promise<Row | undefined> {
    const { roles, ladder, lookups, ledger } = this.run;
    const lister = [resource, ...roles.called(resource.name)].find(({ list }) => roles.callable(list));
    if (!lister?.list) return undefined;
    const drafts = await this.run.draftsOf(lister.list);
    const recipe = ladder.recipeFor(lister.list) ?? SMALLEST_RECIPE;
    const draft = await this.ordinary(drafts, recipe);
    const filled = draft && (await this.fill(drafts, draft, { pending: [...pending, resource], links: recipe.links }));
    const origin = filled && (await this.run.send(lister.list, filled.values, VALID));
    // A row of another operation's test may be removed at any moment.
    const all = lookups.recordsIn(origin) ?? [];
    const earlier = all.filter((record) => !ledger.marks.isFresh(record));
    const records = earlier.length > 0 ? earlier : all;
    const record = records[index % records.length];
    const key = asKey(ledger.keyIn(lister, record)) ?? asKey(getField(record, 'name')) ?? asKey(record);
    if (!origin || key === undefined) return undefined;
    const row = {
      resource,
      key,
      keyFields: ledger.keyFieldsOf(resource),
      record,
      origin,
      isOwned: false,
      parents: filled.rows,
    };
    ledger.listedKeys.add(String(key));
    return row;
  }
}

/** A variable without a row of its own, such as a tenant or the second half of a key, takes one of this row's values. */
function withVariablesOf(
  row: Row,
  drafts: Drafts,
  values: MessageValues,
  references: readonly Reference[],
  missing: readonly Reference[],
): MessageValues {
  return Object.keys(values.path).reduce((current, name) => {
    const reference = references.find(({ location, path }) => location === 'path' && path[0] === name);
    const isOpen = reference ? missing.includes(reference) : name in row.origin.values.path;
    const value = isOpen && name !== 'id' && !drafts.isPinned(['path', name]) ? variableIn(row, name) : undefined;
    return value === undefined ? current : withValue(current, ['path', name], value);
  }, values);
}

/** Leaves out an optional reference, or else the smallest optional part that holds it. */
function without(drafts: Drafts, values: MessageValues, keys: readonly string[]): MessageValues {
  const holders = keys
    .map((_key, at) => keys.slice(0, keys.length - at))
    .filter((path) => !/^\d+$/.test(path.at(-1) ?? ''));
  const rests = holders.slice(0, -1).map((path) => withValue(values, path, undefined));
  return rests.find((rest) => drafts.isValid(rest)) ?? rests[0] ?? values;
}
