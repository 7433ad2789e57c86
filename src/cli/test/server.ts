import { FakeError } from '../../errors/fake-error.js';
import { DEFAULTS } from '../../openapi/testing/client/client.js';
import type { Outcome } from '../../openapi/testing/client/exchange.js';
import { pause } from '../../openapi/testing/client/retry-after.js';
import { Secrets } from '../../openapi/testing/client/secrets.js';
import { transmit } from '../../openapi/testing/client/transmit.js';
import type { TestOptions } from '../../openapi/testing/types.js';
import { parseUrl } from '../../values/url.js';
import type { Arguments } from '../arguments.js';
import { fileError, UsageError } from '../failures.js';
import { INPUT_LIMITS, InputBudget } from '../input/input-budget.js';
import { link, type Input } from '../input/input.js';
import { parseDocument } from '../input/parse-document.js';
import { decode } from '../input/text.js';

const POLL_MS = 250;
const LONGEST_WAIT_SECONDS = 86_400;
/** A proxy gives these while the server behind it starts. */
const STARTING = [502, 503, 504];

/** What the command asks of the server before the test: that it runs, and perhaps its document. */
export class Server {
  readonly #baseUrl: URL;
  readonly #documentUrl: URL | undefined;
  readonly #waitSeconds: number | undefined;

  constructor(
    private readonly args: Arguments,
    private readonly options: TestOptions,
  ) {
    this.#baseUrl = new URL(String(options.baseUrl));
    this.#waitSeconds = args.wholeNumber('wait', LONGEST_WAIT_SECONDS);
    if (!/^https?:\/\//i.test(args.file)) return;
    const url = parseUrl(args.file);
    // The credentials go with the request, and so must reach no other server.
    if (url?.origin !== this.#baseUrl.origin)
      throw new UsageError(
        `a document is fetched only from ${this.#baseUrl.origin}, the origin of --url; save it as a file`,
      );
    if (url.username || url.password) throw new UsageError("put the login in --url, and not in the document's URL");
    args.refuse(['export'], 'is for JavaScript and TypeScript modules, and the document is a URL');
    this.#documentUrl = url;
  }

  get hasDocument(): boolean {
    return this.#documentUrl !== undefined;
  }

  /** Returns once the server answers, if `--wait` is given. */
  async started(signal: AbortSignal | undefined): Promise<void> {
    if (this.#waitSeconds === undefined) return;
    const deadline = Date.now() + this.#waitSeconds * 1000;
    for (;;) {
      const timeout = Math.max(deadline - Date.now(), 4 * POLL_MS);
      const { response, failure } = await this.#request(this.#documentUrl ? 'GET' : 'HEAD', timeout);
      const status = response?.status ?? failure?.status;
      if (status !== undefined && !STARTING.includes(status)) return;
      const problem = `the server at ${this.#baseUrl.origin} did not start within ${this.#waitSeconds} s`;
      if (Date.now() >= deadline || signal?.aborted)
        throw new FakeError('INVALID_FILE', `${problem}: ${failure?.message ?? `it answers ${status}`}`);
      await pause(POLL_MS, signal);
    }
  }

  async document(): Promise<Input> {
    const { origin, pathname } = this.#documentUrl ?? this.#baseUrl;
    // The query is left out of messages, since it may hold a key.
    const name = origin + pathname;
    const { response, failure } = await this.#request('GET');
    if (failure) {
      const remedy = failure.kind === 'dead' ? '; if the server is still starting, add --wait SECONDS' : '';
      throw fileError(name, `cannot be fetched: ${new Secrets(this.options).mask(failure.message)}${remedy}`);
    }
    if (!response.ok) throw fileError(name, `the server answered ${response.status}${remedyFor(response.status)}`);
    const text = decode(Buffer.from(await response.arrayBuffer()), name);
    if (/^\s*</.test(text)) throw fileError(name, 'it is a web page; give the URL of the JSON or YAML that it shows');
    const budget = new InputBudget();
    const value = await parseDocument(text, name, budget);
    return link(this.args, { name, title: undefined, value, paths: new Set() }, name, budget);
  }

  #request(method: string, longest = Infinity): Promise<Outcome> {
    const { headers, query = {}, fetch: send = (request: Request) => fetch(request), timeout } = this.options;
    const url = new URL(this.#documentUrl ?? this.#baseUrl);
    for (const [name, value] of Object.entries(query))
      if (!url.searchParams.has(name)) url.searchParams.set(name, value);
    return transmit(
      { method, url: url.href, headers: new Headers(headers), body: undefined },
      { fetch: send, timeout: Math.min(timeout ?? DEFAULTS.timeout, longest), maxResponseBytes: INPUT_LIMITS.bytes },
    );
  }
}

function remedyFor(status: number): string {
  if (status === 401 || status === 403) return '; give credentials with --header';
  return status < 400 ? '; no redirect is followed, so give the URL that it leads to' : '';
}
