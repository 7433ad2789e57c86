import { FakeError } from '../../errors/fake-error.js';
import { seedSeries } from '../../fluent/seeds.js';
import { randomFor } from '../../generators/seed.js';
import { memoize } from '../../values/memoize.js';
import { valueAt } from '../../values/records.js';
import type { MessageValues } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import { readBaseUrl } from '../options.js';
import { resourcesOf, type Resources } from '../resources/resources.js';
import type { Operation } from '../types.js';
import { parseJson } from '../wire/text-values.js';
import { isRefusal, isSuccess, type Answer, type Purpose } from './answer.js';
import { checkAnswer } from './checks/answers.js';
import { Client } from './client/client.js';
import { snapshotOf } from './client/exchange.js';
import { Secrets } from './client/secrets.js';
import { isWithin } from './client/url-guard.js';
import { Drafts } from './drafts.js';
import { Findings, type Fault } from './findings.js';
import { checkPins } from './options.js';
import { called, holdsFunction, type Configured } from './pins.js';
import { Ladder, SMALLEST_RECIPE } from './reach/ladder.js';
import { Cook } from './reach/recipe.js';
import { Seen } from './reach/seen.js';
import { Roles } from './roles.js';
import type { Row } from './row.js';
import { Claims } from './safety/claims.js';
import { CleanUp } from './safety/clean-up.js';
import { Gate, isWrite } from './safety/gate.js';
import { Ledger } from './safety/ledger.js';
import { Lookups } from './safety/lookups.js';
import { Moves } from './safety/moves.js';
import { writeOf, type Write } from './safety/write.js';
import { Selection } from './selection.js';
import type { CheckName, PinnedValues, TestOptions } from './types.js';

/** Unwinds an operation's test once the server has died or the signal has aborted. */
export class Stopped extends Error {}

/** What the run has seen of one operation. */
export interface Tally {
  requests: number;
  /** How often its test was started. */
  trials: number;
  readonly statuses: Record<string, number>;
  /** Why the gate last held back an ordinary request. */
  objection?: string;
  /** A dry run would have sent it. */
  wouldSend?: boolean;
}

/** The state of one call of `api.test`, and its only way to the server. */
export class Run {
  readonly client: Client;
  readonly selection: Selection;
  readonly resources: Resources;
  readonly roles: Roles;
  readonly ledger: Ledger;
  readonly lookups: Lookups;
  readonly cleanUp: CleanUp;
  readonly cook: Cook;
  readonly ladder: Ladder;
  readonly seed: number | string;
  readonly findings = new Findings();
  /** What the option `operations` gives. */
  readonly settings = new Map<Endpoint, Configured>();
  readonly tallyOf = memoize<Endpoint, Tally>(() => ({ requests: 0, trials: 0, statuses: {} }));
  /** The user's hook runs once for an operation, before it is first called for any reason. */
  readonly draftsOf = memoize(async (endpoint: Endpoint): Promise<Drafts> => {
    const arranged = checkPins(
      (await this.options.beforeOperation?.(this.operationFor(endpoint))) ?? {},
      'beforeOperation()',
    );
    const { first = {}, next } = this.settings.get(endpoint) ?? {};
    const pinsFor = async (own: PinnedValues): Promise<PinnedValues[]> =>
      this.#masked(endpoint, await called([own, arranged]));
    const renew = next || holdsFunction([first, arranged]) ? async () => pinsFor((await next?.()) ?? first) : undefined;
    return new Drafts(this.contract, endpoint, this.client.baseUrl, this.options, await pinsFor(first), renew);
  });
  readonly #gate: Gate;
  readonly #claims: Claims;
  readonly #moves: Moves;
  readonly #seen: Seen;

  constructor(
    readonly contract: Contract,
    readonly options: TestOptions,
    private readonly operationFor: (endpoint: Endpoint) => Operation,
  ) {
    const baseUrl = options.baseUrl ?? contract.baseUrl;
    if (baseUrl === undefined)
      throw new FakeError('INVALID_OPTION', `test needs the option "baseUrl", as it never uses a document's servers`);
    const secrets = new Secrets(options);
    this.client = new Client({ ...options, baseUrl: readBaseUrl(baseUrl), secrets });
    this.resources = resourcesOf(contract.document);
    this.selection = new Selection(contract, options);
    this.seed = options.seed ?? contract.defaults.seed ?? seedSeries(undefined)();
    const roles = (this.roles = new Roles(this.resources, contract.document.endpoints, this.selection));
    const ledger = (this.ledger = new Ledger(roles));
    const lookups = (this.lookups = new Lookups(roles, ledger, {
      draft: (endpoint) => this.#smallest(endpoint),
      draftsOf: this.draftsOf,
      send: (endpoint, values, purpose) => this.send(endpoint, values, purpose),
    }));
    this.#gate = new Gate(roles, ledger, lookups, (endpoint) => this.settings.has(endpoint));
    this.#claims = new Claims(roles, ledger, lookups);
    this.#moves = new Moves(roles, ledger, lookups);
    this.cleanUp = new CleanUp(roles, ledger, lookups);
    this.#seen = new Seen(ledger.marks);
    this.cook = new Cook(roles, ledger.marks, this.#seen, options.disposable === true);
    this.ladder = new Ladder(roles, this.cook);
  }

  get stopped(): string | undefined {
    return this.client.dead ?? (this.options.signal?.aborted ? 'the run was stopped' : undefined);
  }

  isOn(endpoint: Endpoint, check: CheckName): boolean {
    return this.selection.isTested(endpoint) && this.#settingOf(endpoint, check) !== false;
  }

  /** The statuses that the user gave a check in place of its own. */
  statusesFor(endpoint: Endpoint, check: CheckName): readonly number[] | undefined {
    const setting = this.#settingOf(endpoint, check);
    return typeof setting === 'object' ? setting : undefined;
  }

  report(answer: Answer, fault: Fault): void {
    if (fault.check === 'cleanup' || this.isOn(answer.endpoint, fault.check)) this.findings.add(answer, fault);
  }

  /**
   * Sends a request and applies the checks that hold for every answer. Each write passes the gate first, and is entered
   * in the ledger afterwards. Undefined if the gate holds it back, or HTTP cannot carry its values.
   */
  async send(endpoint: Endpoint, values: MessageValues, purpose: Purpose): Promise<Answer | undefined> {
    if (!this.selection.mayCall(endpoint)) return undefined;
    const drafts = await this.draftsOf(endpoint);
    const request = drafts.write(values);
    // A server may hand out an id such as `..`, which would lead outside the base URL.
    if (!request || !isWithin(this.client.baseUrl, new URL(request.url))) return undefined;
    const answer = isWrite(endpoint)
      ? await this.#write(writeOf(this.roles, this.ledger, drafts, values, purpose), request)
      : await this.#transmit(endpoint, values, purpose, request);
    if (!answer || this.options.dryRun || isUnsent(answer)) return answer;
    if (!isWrite(endpoint) && isSuccess(answer))
      this.#seen.learn(this.resources.subjectOf(endpoint)?.name, answer.body);
    if (purpose.kind !== 'lookup' && this.selection.isTested(endpoint)) await checkAnswer(this, answer);
    return answer;
  }

  async #write(write: Write, request: Request): Promise<Answer | undefined> {
    const { drafts, values, purpose, prospect } = write;
    const { endpoint } = drafts;
    const tally = this.tallyOf(endpoint);
    const objection = this.options.disposable ? undefined : await this.#gate.objectionTo(write);
    if (objection !== undefined) return void (purpose.kind === 'valid' && (tally.objection = objection));
    // What was there before must be known before the write, to tell afterwards what is new.
    if (prospect) await this.lookups.earlier(prospect);
    const wasFree = prospect?.key !== undefined && (await this.lookups.isFree(prospect));
    if (this.options.dryRun) {
      tally.wouldSend = true;
      const exchange = {
        request: await snapshotOf(request),
        failure: { kind: 'aborted', message: 'a dry run' },
      } as const;
      const answer = { endpoint, purpose, values, exchange, status: 200, body: undefined, text: '' };
      const key = this.ledger.marks.number(randomFor(`${this.seed}/${this.ledger.open.size}`));
      return { ...answer, made: prospect && this.#claims.pretend(write, prospect, answer, key) };
    }
    const answer = await this.#transmit(endpoint, values, purpose, request);
    if (prospect && isRefusal(answer)) this.#claims.noteUnclaimed(write, prospect, answer);
    if (isUnsent(answer) || isRefusal(answer) || answer.status === 429) return answer;
    if (prospect) return this.#claim(write, prospect, answer, wasFree);
    await this.#moves.follow(write, answer);
    return answer;
  }

  async #claim(write: Write, prospect: Row, answer: Answer, wasFree: boolean): Promise<Answer> {
    const wasKnown = this.ledger.upserts.has(answer.endpoint);
    const made = await this.#claims.claim(write, prospect, answer, wasFree);
    if (!wasKnown && this.ledger.upserts.has(answer.endpoint)) {
      const message = `it updated a ${prospect.resource.name} that was there before the run; put it in "exclude"`;
      this.report(answer, { check: 'cleanup', key: 'upsert', message, isDoubtful: true });
    }
    return { ...answer, made };
  }

  async #transmit(endpoint: Endpoint, values: MessageValues, purpose: Purpose, written: Request): Promise<Answer> {
    const { rewrite, rewriteSigned, kind } = purpose;
    const isCleanup = kind === 'cleanup' || kind === 'lookup';
    const exchange = await this.client.send((await rewrite?.(written)) ?? written, {
      beforeRequest: async (request) => {
        const sign = (one: Request) => this.options.beforeRequest?.(one, this.operationFor(endpoint));
        if (!rewriteSigned) return sign(request);
        // The hook may read the body, so it gets a copy.
        const copy = request.clone();
        const signed = (await sign(copy)) ?? copy;
        return rewriteSigned(signed === copy ? new Request(request, { headers: copy.headers }) : signed);
      },
      isCleanup,
    });
    const { response, failure } = exchange;
    if (failure?.kind === 'outside') throw new FakeError('INVALID_OPTION', `${endpoint.route}: ${failure.message}`);
    const text = (await response?.clone().text()) ?? '';
    const answer = { endpoint, purpose, values, exchange, status: response?.status ?? 0, body: parseJson(text), text };
    if (isUnsent(answer) && !isCleanup) throw new Stopped();
    if (isUnsent(answer)) return answer;
    const tally = this.tallyOf(endpoint);
    tally.requests++;
    if (response) tally.statuses[answer.status] = (tally.statuses[answer.status] ?? 0) + 1;
    return answer;
  }

  async #smallest(endpoint: Endpoint): Promise<MessageValues | undefined> {
    const drafts = await this.draftsOf(endpoint);
    const recipe = { ...(this.ladder.recipeFor(endpoint) ?? SMALLEST_RECIPE), style: 'minimal' } as const;
    const values = this.cook.make(
      drafts,
      recipe,
      `${this.seed}/${endpoint.route}/for ${this.tallyOf(endpoint).requests}`,
    );
    return values && drafts.pinned(values);
  }

  /** Takes note of the credentials among pins. */
  #masked(endpoint: Endpoint, all: PinnedValues[]): PinnedValues[] {
    for (const pins of all) {
      this.client.secrets.add({ headers: pins.headers, cookies: pins.cookies });
      for (const { location, name } of this.resources.credentialsOf(endpoint).all)
        this.client.secrets.add({ [location]: { [name]: valueAt(pins, [location, name]) } });
    }
    return all;
  }

  #settingOf(endpoint: Endpoint, check: CheckName): boolean | readonly number[] | undefined {
    return this.settings.get(endpoint)?.first.checks?.[check] ?? this.options.checks?.[check];
  }
}

function isUnsent({ exchange: { failure } }: Answer): boolean {
  return failure?.kind === 'dead' || failure?.kind === 'aborted';
}
