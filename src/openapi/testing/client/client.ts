import { FakeError } from '../../../errors/fake-error.js';
import { show } from '../../../values/show.js';
import { snapshotOf, type Exchange, type NoResponse, type SentRequest } from './exchange.js';
import { pause, waitAskedBy } from './retry-after.js';
import { Secrets } from './secrets.js';
import { Slots } from './slots.js';
import { transmit, type Transport } from './transmit.js';
import { checkTarget, isWithin } from './url-guard.js';

export interface ClientOptions {
  readonly baseUrl: URL | string;
  readonly fetch?: Transport['fetch'] | undefined;
  readonly allowRemote?: boolean | undefined;
  readonly timeout?: number | undefined;
  readonly concurrency?: number | undefined;
  readonly maxResponseBytes?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  /** It learns the credentials that hooks add. */
  readonly secrets?: Secrets | undefined;
}

export interface SendOptions {
  /** Runs just before each attempt, so that a signature is fresh. What it throws, `send` throws. */
  readonly beforeRequest?: ((request: Request) => Request | void | Promise<Request | void>) | undefined;
  /** Runs after `beforeRequest`, to remove or spoil the credentials that it may have added. */
  readonly afterHook?: ((request: Request) => Request | Promise<Request>) | undefined;
  /** Such a request is sent even after the signal has aborted. */
  readonly isCleanup?: boolean | undefined;
}

export const DEFAULTS = { timeout: 10_000, concurrency: 1, maxResponseBytes: 10 * 1024 * 1024 };
/** A timer with a longer delay fires at once. */
const LARGEST_LIMIT = 2 ** 31 - 1;
const MOST_RETRIES = 3;
const LONGEST_WAIT_MS = 10_000;
/** The bound on all waits of a run together. */
const WAIT_BUDGET_MS = 60_000;
const SECOND_PROBE_MS = 250;
const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS'];

/**
 * Sends a test's requests, only ever to the base URL. After the signal aborts, the requests in flight still end, since
 * their answers name what has to be cleaned up.
 */
export class Client {
  readonly baseUrl: URL;
  readonly concurrency: number;
  readonly secrets: Secrets;
  /** How many requests were sent, with retries. */
  requests = 0;
  /** Once the server is found dead this says why, and nothing more is sent. */
  dead: string | undefined;

  readonly #transport: Transport;
  readonly #slots: Slots;
  readonly #signal: AbortSignal | undefined;
  #hasAnswered = false;
  #probe: Promise<void> | undefined;
  #resumeAt = 0;
  #waitedMs = 0;

  constructor(options: ClientOptions) {
    this.baseUrl = new URL(options.baseUrl);
    checkTarget(this.baseUrl, options.allowRemote === true);
    this.concurrency = limitIn(options, 'concurrency');
    this.secrets = options.secrets ?? new Secrets();
    this.#slots = new Slots(this.concurrency);
    this.#signal = options.signal;
    this.#transport = {
      fetch: options.fetch ?? ((request) => fetch(request)),
      timeout: limitIn(options, 'timeout'),
      maxResponseBytes: limitIn(options, 'maxResponseBytes'),
    };
  }

  send(request: Request, options: SendOptions = {}): Promise<Exchange> {
    return this.#slots.run(async () => {
      for (let retries = 0; ; retries++) {
        const exchange = await this.#attempt(request, options);
        const { response, failure } = exchange;
        if (failure && ['timeout', 'network', 'dead'].includes(failure.kind) && this.dead === undefined) {
          await (this.#probe ??= this.#probeServer(failure).finally(() => (this.#probe = undefined)));
          if (this.dead !== undefined)
            return failure.kind === 'dead' || !this.#hasAnswered
              ? unsent(exchange.request, 'dead', this.dead)
              : exchange;
          // A server may close an idle connection just as it is reused, so what is safe to repeat gets a second try.
          const isSafe =
            failure.kind === 'dead' || (failure.kind === 'network' && SAFE_METHODS.includes(request.method));
          if (isSafe && retries === 0) continue;
          return {
            request: exchange.request,
            failure: failure.kind === 'dead' ? { ...failure, kind: 'network' } : failure,
          };
        }
        if (!response || retries >= MOST_RETRIES || !this.#backOff(response)) return exchange;
      }
    });
  }

  async #attempt(original: Request, { beforeRequest, afterHook, isCleanup }: SendOptions): Promise<Exchange> {
    const signal = isCleanup ? undefined : this.#signal;
    await this.#probe;
    while (Date.now() < this.#resumeAt && !signal?.aborted) await pause(this.#resumeAt - Date.now(), signal);
    let request = await snapshotOf(original);
    if (this.dead !== undefined) return unsent(request, 'dead', this.dead);
    if (signal?.aborted) return unsent(request, 'aborted', 'the run was stopped');
    if (beforeRequest) {
      const changed = await applyHook(request, beforeRequest);
      this.secrets.addChanges(request, changed);
      request = changed;
    }
    if (afterHook) request = await applyHook(request, afterHook);
    if (!isWithin(this.baseUrl, new URL(request.url)))
      return unsent(request, 'outside', `the request was not sent, since its URL is outside ${this.baseUrl.href}`);
    this.requests++;
    const outcome = await transmit(request, this.#transport);
    if (outcome.response || outcome.failure.status !== undefined) this.#hasAnswered = true;
    return { request, ...outcome };
  }

  /** Holds back every request for as long as the response asks, and says whether that is within the bounds. */
  #backOff(response: Response): boolean {
    const wait = waitAskedBy(response);
    if (wait === undefined || wait > LONGEST_WAIT_MS) return false;
    const now = Date.now();
    const added = Math.max(0, now + wait - Math.max(now, this.#resumeAt));
    if (this.#waitedMs + added > WAIT_BUDGET_MS) return false;
    this.#waitedMs += added;
    this.#resumeAt = Math.max(this.#resumeAt, now + wait);
    return true;
  }

  /** Any answer to a harmless request shows that the server lives. */
  async #probeServer({ message }: NoResponse): Promise<void> {
    const request = { method: 'HEAD', url: this.baseUrl.href, headers: new Headers(), body: undefined };
    for (const delay of [0, SECOND_PROBE_MS]) {
      await pause(delay, undefined);
      const { failure } = await transmit(request, this.#transport);
      if (!failure || failure.status !== undefined) return;
      if (failure.kind === 'timeout') break;
    }
    const problem = this.#hasAnswered ? 'stopped answering' : 'cannot be reached';
    this.dead = `the server at ${this.baseUrl.origin} ${problem}: ${message}`;
  }
}

function unsent(request: SentRequest, kind: NoResponse['kind'], message: string): Exchange {
  return { request, failure: { kind, message } };
}

/** A hook may read the body to sign it, and may change the headers in place or return another request. */
async function applyHook(before: SentRequest, hook: NonNullable<SendOptions['beforeRequest']>): Promise<SentRequest> {
  const given = new Request(before.url, before);
  const result: unknown = (await hook(given)) ?? given;
  if (result === given) return { ...before, headers: new Headers(given.headers) };
  if (result instanceof Request) return snapshotOf(result);
  throw new FakeError('INVALID_OPTION', `"beforeRequest" must return a Request or nothing, not ${show(result)}`);
}

function limitIn(options: ClientOptions, name: keyof typeof DEFAULTS): number {
  const limit = options[name] ?? DEFAULTS[name];
  if (Number.isInteger(limit) && limit >= 1 && limit <= LARGEST_LIMIT) return limit;
  const wanted = `a whole number from 1 to ${LARGEST_LIMIT}`;
  throw new FakeError('INVALID_OPTION', `the option "${name}" must be ${wanted}, not ${show(limit)}`);
}
