import { FakeError } from '../../errors/fake-error.js';
import { isWithin } from './client/url-guard.js';
import { seedSeries } from '../../fluent/seeds.js';
import { memoize } from '../../values/memoize.js';
import { valueAt } from '../../values/records.js';
import type { MessageValues } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import { readBaseUrl } from '../options.js';
import { resourcesOf, type Resources } from '../resources/resources.js';
import type { Operation } from '../types.js';
import { parseJson } from '../wire/text-values.js';
import type { Answer, Purpose } from './answer.js';
import { checkAnswer } from './checks/answers.js';
import { Client } from './client/client.js';
import { Secrets } from './client/secrets.js';
import { Drafts } from './drafts.js';
import { Findings, type Fault } from './findings.js';
import { checkPins } from './options.js';
import { Selection } from './selection.js';
import type { CheckName, OperationSettings, TestOptions } from './types.js';

/** Unwinds an operation's test once the server has died or the signal has aborted. */
export class Stopped extends Error {}

/** What the run has seen of one operation. */
export interface Tally {
  requests: number;
  readonly statuses: Record<string, number>;
}

/** The state of one call of `api.test`, and its only way to the server. */
export class Run {
  readonly client: Client;
  readonly selection: Selection;
  readonly resources: Resources;
  readonly seed: number | string;
  readonly findings = new Findings();
  /** What the option `operations` gives. */
  readonly settings = new Map<Endpoint, OperationSettings>();
  readonly tallyOf = memoize<Endpoint, Tally>(() => ({ requests: 0, statuses: {} }));
  /** The user's hook runs once for an operation, before it is first called for any reason. */
  readonly draftsOf = memoize(async (endpoint: Endpoint): Promise<Drafts> => {
    const arranged = await this.options.beforeOperation?.(this.operationFor(endpoint));
    const pins = [this.settings.get(endpoint) ?? {}, checkPins(arranged ?? {}, 'beforeOperation()')];
    const drafts = new Drafts(this.contract, endpoint, this.client.baseUrl, this.options, pins);
    this.client.secrets.add({ headers: drafts.pins.headers, cookies: drafts.pins.cookies });
    for (const { location, name } of this.resources.credentialsOf(endpoint).all)
      this.client.secrets.add({ [location]: { [name]: valueAt(drafts.pins, [location, name]) } });
    return drafts;
  });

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

  /** Sends a request and applies the checks that hold for every answer. Undefined if HTTP cannot carry the values. */
  async send(endpoint: Endpoint, values: MessageValues, purpose: Purpose): Promise<Answer | undefined> {
    const written = (await this.draftsOf(endpoint)).write(values);
    // A server may hand out an id such as `..`, which would lead outside the base URL.
    if (!written || !isWithin(this.client.baseUrl, new URL(written.url))) return undefined;
    const { rewrite, rewriteSigned, kind } = purpose;
    const exchange = await this.client.send((await rewrite?.(written)) ?? written, {
      beforeRequest: async (request) => {
        const sign = (one: Request) => this.options.beforeRequest?.(one, this.operationFor(endpoint));
        if (!rewriteSigned) return sign(request);
        // The hook may read the body, so it gets a copy.
        const copy = request.clone();
        const signed = (await sign(copy)) ?? copy;
        return rewriteSigned(signed === copy ? new Request(request, { headers: copy.headers }) : signed);
      },
      isCleanup: kind === 'cleanup',
    });
    const { response, failure } = exchange;
    if (failure?.kind === 'outside') throw new FakeError('INVALID_OPTION', `${endpoint.route}: ${failure.message}`);
    const isUnsent = failure?.kind === 'dead' || failure?.kind === 'aborted';
    if (isUnsent && kind !== 'cleanup') throw new Stopped();
    const body = response && parseJson(await response.clone().text());
    const answer = { endpoint, purpose, values, exchange, status: response?.status ?? 0, body };
    if (isUnsent) return answer;
    const tally = this.tallyOf(endpoint);
    tally.requests++;
    if (response) tally.statuses[answer.status] = (tally.statuses[answer.status] ?? 0) + 1;
    if (this.selection.isTested(endpoint)) await checkAnswer(this, answer);
    return answer;
  }

  #settingOf(endpoint: Endpoint, check: CheckName): boolean | readonly number[] | undefined {
    return this.settings.get(endpoint)?.checks?.[check] ?? this.options.checks?.[check];
  }
}
