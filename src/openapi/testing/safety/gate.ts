import { phraseOf } from '../../../names/spelling.js';
import { alternativesOf } from '../../../schema/algebra/navigate.js';
import { isObject, leavesIn, valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import type { Endpoint } from '../../document/endpoint.js';
import { routeOf } from '../../resources/routes.js';
import { isWithin } from '../answer.js';
import { withValue, type Drafts } from '../drafts.js';
import { isLogin } from '../reach/login.js';
import { isReferenceAt, type Roles } from '../roles.js';
import { isSameKey, type Row } from '../row.js';
import { isSafe } from '../selection.js';
import { mayGiveBack } from './evidence.js';
import type { Ledger } from './ledger.js';
import type { Lookups } from './lookups.js';
import { namesIn, type Name } from './names.js';
import { WholeLists } from './whole-list.js';
import type { Write } from './write.js';

/** HTTP promises that a GET changes nothing, but servers break that promise for these. */
const HARMFUL = /\b(log ?(out|off)|sign ?(out|off)|revoke|reset|purge|wipe|flush|truncate|shut ?down|restart|reboot)\b/;
const NAME_IT = 'to allow it, name it in "operations" or set "disposable"';

export function soundsHarmful({ path }: Endpoint): boolean {
  return HARMFUL.test(phraseOf(path.split('/').findLast(Boolean) ?? ''));
}

/** A path that would delete as a POST, such as `/pets/{id}/delete`, may do so by any method. */
export function isWrite(endpoint: Endpoint): boolean {
  return !isSafe(endpoint) || soundsHarmful(endpoint) || routeOf({ ...endpoint, method: 'POST' }).method === 'DELETE';
}

export function pinHint({ id, route, path }: Endpoint): string {
  const names = [...path.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => `${name}: …`);
  return `operations: { '${id ?? route}': { ${names.length > 0 ? `path: { ${names.join(', ')} }` : 'body: { … }'} } }`;
}

/** Judges each write against the ledger. It knows nothing of the check that wants the write sent. */
export class Gate {
  readonly #lists: WholeLists;

  constructor(
    private readonly roles: Roles,
    private readonly ledger: Ledger,
    private readonly lookups: Lookups,
    /** Whether the user named the operation in the option `operations`. */
    private readonly isNamed: (endpoint: Endpoint) => boolean,
  ) {
    this.#lists = new WholeLists(roles, ledger, lookups);
  }

  /** Why a write could change what the run neither created nor was given, and how to allow it. */
  async objectionTo(write: Write): Promise<string | undefined> {
    const { endpoint } = write.drafts;
    // Naming an operation gives no right to a row, whether its key goes in the path, the query or the body.
    const takesKey = this.roles.referencesOf(endpoint).some(({ isOwn }) => isOwn);
    const hasOwnKey = write.targets.length > 0 && write.targets.every(({ standing }) => standing !== 'other');
    const isAllowed = this.isNamed(endpoint) && !endpoint.path.includes('{') && (!takesKey || hasOwnKey);
    if (isAllowed && !this.roles.sureUseOf(endpoint)) return undefined;
    const objection = isAllowed ? undefined : ((await this.#toTarget(write)) ?? this.#toMentions(write));
    return objection ?? (await this.#toNames(write)) ?? this.#toSameness(write);
  }

  async #toTarget(write: Write): Promise<string | undefined> {
    const { drafts, values, purpose, mentions, targets, prospect } = write;
    const { endpoint } = drafts;
    const { roles, ledger } = this;
    const use = roles.sureUseOf(endpoint);
    const giveId = `to allow it, set "disposable" or give the id of a row that it may change, as ${pinHint(endpoint)}`;
    const needsOwn = (name: string): string => `it needs a row of "${name}" that the run created; ${giveId}`;
    const parents = mentions.filter(({ keys, reference }) => keys[0] === 'path' && !reference.isOwn);
    const others = parents.filter(({ standing }) => standing === 'other');

    if (prospect && use) {
      const guess = others.find(({ value }) => !ledger.listedKeys.has(String(value)));
      if (guess) return needsOwn(guess.reference.resource.name);
      if (others.length > 0 && !roles.removerOf(use.resource))
        return `it would add to a row that the run did not create, and nothing could remove that; ${giveId}`;
      const [key] = targets.filter(({ reference }) => reference.isOwn);
      const isFree = !key || key.standing === 'given' || (await this.lookups.isFree(prospect));
      return isFree ? undefined : `its key is not known to be free; ${giveId}`;
    }

    const [target] = targets;
    if (!target) {
      const variable = endpoint.request().parameters.findLast(({ location }) => location === 'path')?.name;
      if (variable !== undefined)
        return drafts.isGiven(['path', variable], values.path[variable]) ? undefined : needsOwn(variable);
      if (isLogin(roles, endpoint) && this.#logsInAsOwnUser(write)) return undefined;
      const isUnsure = roles.useOf(endpoint)?.role === 'create';
      return `${isUnsure ? 'the document does not show that it only creates a row' : 'it may change data that the run did not create'}; ${NAME_IT}`;
    }
    const { reference, standing, row } = target;
    if (reference.location !== 'path' && (purpose.kind === 'malformed' || this.#hasOtherFilters(write)))
      return `it could apply to more rows than the one that it names; ${NAME_IT}`;
    if (standing === 'other' && purpose.kind === 'unknownId' && reference.isOwn) {
      // A short id may be someone's, so it is looked up before it is deleted.
      const unknown = { resource: reference.resource, key: String(target.value), record: undefined, parents: [] };
      if (await this.lookups.isFree({ ...unknown, origin: { endpoint, values }, isOwned: false })) return undefined;
    }
    if (targets.some((one) => one.standing === 'other')) return needsOwn(reference.resource.name);
    if (standing === 'fresh' && (use || purpose.kind !== 'valid')) return undefined;
    // Another's row may be in the path only as a parent that the target was created under.
    const isAbove = (value: unknown): boolean => row !== undefined && wasMadeUnder(row, value);
    const stranger = others.find(({ value }) => !isAbove(value));
    return stranger && needsOwn(stranger.reference.resource.name);
  }

  #logsInAsOwnUser({ values }: Write): boolean {
    return this.ledger.isAccountedFor(this.ledger.marks.in(values.body));
  }

  /** A delete by key may take filters too, which could widen it. */
  #hasOtherFilters({ drafts, values, targets: [target] }: Write): boolean {
    if (this.roles.useOf(drafts.endpoint)?.role !== 'delete') return false;
    return leavesIn({ body: values.body, query: values.query }, (leaf) => leaf !== undefined).some(({ path }) => {
      const keys = path.slice(0, 2);
      const isKey = isWithin(target?.keys ?? [], keys);
      return !isKey && !drafts.isPinned(keys) && drafts.isValid(withValue(values, keys, undefined));
    });
  }

  #toMentions({ drafts: { endpoint }, values, mentions }: Write): string | undefined {
    const stranger = mentions.find(({ reference, keys, value, standing }) => {
      if (keys[0] === 'path' || reference.isOwn || standing !== 'other' || value === null) return false;
      // A server may save what a nested record holds beside its id.
      const holder = keys.at(-1) === 'id' ? valueAt(values, keys.slice(0, -1)) : undefined;
      const isWhole = isObject(holder) && Object.keys(holder).some((name) => !['id', 'type'].includes(name));
      return isWhole || !this.roles.mayNameOthers(endpoint, reference);
    });
    const problem = `names a row of "${stranger?.reference.resource.name}" that the run did not create`;
    return stranger && `${stranger.keys.join('.')} ${problem}; to allow it, pin it in "operations" or set "disposable"`;
  }

  async #toNames(write: Write): Promise<string | undefined> {
    const { drafts, values } = write;
    for (const name of namesIn(this.roles, drafts, values))
      if (!drafts.isGiven(name.keys, name.value) && !(await this.#isFree(write, name)))
        return `${name.keys.join('.')} may name a row that exists; to allow it, pin it in "operations" or set "disposable"`;
    return undefined;
  }

  async #isFree({ drafts, purpose, targets, prospect }: Write, { keys, value, kind }: Name): Promise<boolean> {
    const { roles, ledger, lookups } = this;
    const [target] = targets.filter(({ reference }) => reference.isOwn);
    const isFresh = ledger.marks.isFresh(value);
    const isExample = drafts.isExample(keys, value);
    if (targets.some((one) => one.standing === 'own' && one.keys.join() === keys.join())) return true;
    if (kind === 'other' || !roles.sureUseOf(drafts.endpoint)) {
      const isCase = purpose.keys !== undefined && isWithin(keys, purpose.keys);
      if (isFresh || value === '') return true;
      return typeof value === 'string' && !isExample && (isCase || roles.sureUseOf(drafts.endpoint) !== undefined);
    }
    if (kind !== 'unique' && targets.some((one) => one.reference.isOwn && isSameKey(one.value, value))) return true;
    if (kind === 'id') return isFresh;
    const row = prospect ?? target?.row;
    if (!row) return isFresh || (kind === 'unique' && !isExample);
    // An empty key cannot be looked up, and no path could lead to a row that had it.
    if (kind === 'key' && value === '') return true;
    const earlier = await lookups.earlier(row);
    const field = keys.slice(1 + roles.resources.recordInRequest(drafts.endpoint).record.length);
    const { records, isCut } = isFresh ? { records: earlier ?? [], isCut: false } : await this.#lists.beside(row);
    if (value !== '' && isTaken(records, field, value)) return this.#avoid(drafts, keys, records, field);
    if (kind === 'key') return lookups.isFree({ ...row, key: value, keyFields: new Map() });
    // A value that a case has spoilt on purpose is not likely to be on the pages that were not read.
    const isSpoilt = purpose.kind === 'invalid' && isWithin(keys, purpose.keys ?? []);
    if (prospect && isCut && !isSpoilt && distinctValues(records, field).length > 0) return false;
    return !isExample || (earlier !== undefined && lookups.listsAll(row));
  }

  /** Notes the values that a field has in earlier rows, so that later requests are drawn with others. */
  #avoid({ endpoint }: Drafts, keys: readonly string[], records: readonly unknown[], field: readonly string[]): false {
    const taken = this.ledger.taken.get(endpoint) ?? new Map<string, (values: MessageValues) => boolean>();
    taken.set(keys.join(), (values) => isTaken(records, field, valueAt(values, keys)));
    this.ledger.taken.set(endpoint, taken);
    return false;
  }

  /** A create may update the row that matches it, so no required field may have a value that tells a listed row apart. */
  async #toSameness({ drafts, values, mentions, prospect }: Write): Promise<string | undefined> {
    if (!prospect) return undefined;
    const { endpoint } = drafts;
    const isFresh = this.ledger.marks.isFresh([values.body, values.path, values.query]);
    const mayUpsert =
      /upsert|or_?(update|replace)/i.test(endpoint.id ?? '') ||
      mayGiveBack(endpoint) ||
      this.ledger.upserts.has(endpoint);
    if (mentions.some(({ standing }) => standing === 'own')) return undefined;
    const { records } = await this.#lists.beside(prospect);
    // Beside a fresh name, a match in a single row, an enum or a reference is too common to mean anything.
    const isChance = (keys: string[]): boolean =>
      isFresh &&
      !mayUpsert &&
      (distinctValues(records, keys.slice(-1)).length < 2 ||
        isReferenceAt(this.roles.referencesOf(endpoint), keys) ||
        alternativesOf(drafts.nodeAt(keys)).some(({ shape }) => shape.values));
    if (!isFresh && [...this.ledger.open.values()].some(({ made, doubt }) => doubt && made.endpoint === endpoint))
      return 'its answers do not show that it makes a new row; to allow it, set "disposable"';
    const at = ['body', ...this.roles.resources.recordInRequest(endpoint).record];
    const shared = Object.entries(valueAt(values, at) ?? {}).find(([name, value]) => {
      const keys = [...at, name];
      if (typeof value === 'boolean' || isObject(value) || drafts.isGiven(keys, value) || isChance(keys)) return false;
      return isTaken(records, [name], value) && !drafts.isValid(withValue(values, keys, undefined));
    });
    if (!shared) return undefined;
    const [name] = shared;
    this.#avoid(drafts, [...at, name], records, [name]);
    return `it may update the row that has the same ${name}; to allow it, pin that in "operations" or set "disposable"`;
  }
}

/** The values of a field, or none if one repeats, since the field then cannot be what tells the rows apart. */
function distinctValues(records: readonly unknown[], field: readonly string[]): unknown[] {
  const column = records.map((record) => valueAt(record, field)).filter((one) => (one ?? '') !== '');
  return new Set(column).size === column.length ? column : [];
}

/** A server may compare texts by their slugs, and so only letters and digits count. */
function isTaken(records: readonly unknown[], field: readonly string[], value: unknown): boolean {
  const bare = (one: unknown): unknown =>
    typeof one === 'string' ? one.normalize('NFKD').replace(/[^\p{L}\p{N}]/gu, '') || one : one;
  const bareValue = bare(value);
  return distinctValues(records, field).some((one) => isSameKey(one, value) || isSameKey(bare(one), bareValue));
}

function wasMadeUnder(row: Row, value: unknown): boolean {
  const isInPath = Object.values(row.origin.values.path).some((one) => isSameKey(one, value));
  return isInPath || row.parents.some((parent) => wasMadeUnder(parent, value));
}
