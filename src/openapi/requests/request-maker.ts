import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import type { Builder } from '../../fluent/types/builder.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { getField, isPlainObject, setField, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import { checkMessage, describeIssues, type MessageValues } from '../check-message.js';
import type { Contract } from '../contract.js';
import { LOCATIONS, type Endpoint, type Parameter, type ParameterLocation } from '../document/endpoint.js';
import { fieldsOf } from '../document/fields.js';
import { readVariable } from '../document/path-template.js';
import { envelopeOf } from '../envelope.js';
import { chooseContent, fakeOptionsIn, readBaseUrl } from '../options.js';
import { assignAt, mergeAt } from '../assign-at.js';
import type { ContractIssue, RequestOptions } from '../types.js';
import { setBytesAside } from '../wire/bytes.js';
import { Unsendable } from '../wire/escaping.js';
import { requireFetchApi } from '../wire/fetch-api.js';
import { kindOf } from '../wire/media-types.js';
import { withoutNulls } from '../wire/nulls.js';
import { writeRequest, type BodyChoice, type WrittenRequest } from './write-request.js';

const OWN_OPTIONS = ['baseUrl', 'contentType', 'body', ...LOCATIONS];
const ATTEMPTS = 8;

/**
 * The fallback options when no generated request can be sent. Optional values, or a script that headers cannot carry,
 * are the usual causes.
 */
const PLAINEST: FakeOptions = { optionals: 'never', nulls: 0, locale: [] };

/** A request that was serialised and then parsed as a server would, with the issues found in it. */
export interface Trial {
  readonly written: WrittenRequest;
  readonly received: MessageValues;
  readonly issues: readonly ContractIssue[];
}

/** Makes the requests for one call of `request` or `cases`. */
export class RequestMaker {
  readonly #fakeOptions: FakeOptions;
  readonly #choice: BodyChoice;
  readonly #baseUrl: URL;
  readonly #givenBody: ReturnType<typeof setBytesAside> | undefined;
  /** What the user gave for declared parameters. */
  readonly #givenValues = new Map<Parameter, unknown>();
  /** What the user gave beyond the document, such as credentials. */
  readonly #extras: MessageValues = { path: {}, query: {}, headers: {}, cookies: {} };

  constructor(
    private readonly contract: Contract,
    private readonly endpoint: Endpoint,
    private readonly options: RequestOptions = {},
  ) {
    requireFetchApi('a request');
    this.#fakeOptions = fakeOptionsIn(options, OWN_OPTIONS);
    const { contentType: mediaType, baseUrl = contract.baseUrl ?? endpoint.servers()[0], body } = options;
    const content = chooseContent(endpoint.request().contents, mediaType, `the request of ${endpoint.route}`);
    if (!content && body !== undefined) throw new FakeError('INVALID_OPTION', `${endpoint.route} takes no body`);
    this.#choice = { content, mediaType };
    if (content && 'body' in options) this.#givenBody = setBytesAside(body, contract.requests.treeOf(content));
    this.#baseUrl = readBaseUrl(baseUrl);
    for (const location of LOCATIONS) this.#sort(location, options[location] ?? {});
  }

  /** A builder of `{ path, query, headers, cookies, body }`, with what the user gave. */
  #builder(preferences?: FakeOptions): Builder {
    const { contract, options } = this;
    const own = { ...this.#fakeOptions, ...preferences, nestedObjects: true };
    const { content } = this.#choice;
    const schema = envelopeOf(this.endpoint.request(), content, contract.requests);
    let builder = contract.fake(schema, own);
    for (const [{ location, name }, value] of this.#givenValues) builder = assignAt(builder, [location, name], value);
    const body = this.#givenBody;
    // Bytes that the schema does not describe replace whatever is generated.
    const isReplaced = body?.value === undefined && options.body !== undefined;
    return body && !isReplaced ? mergeAt(builder, ['body'], body.value) : builder;
  }

  /**
   * Returns the first request that is still valid once serialised. `atItem` returns a builder whose next item is that
   * request's values.
   */
  valid(): { request: Request; atItem: () => Builder } {
    let fault = '';
    for (const preferences of [undefined, PLAINEST]) {
      const builder = this.#builder(preferences);
      for (let skipped = 0; skipped < ATTEMPTS; skipped++) {
        const trial = this.trial(builder.buildInput());
        fault = trial instanceof Unsendable ? trial.message : describeIssues(trial.issues) || this.#distortionIn(trial);
        if (trial instanceof Unsendable || fault) continue;
        const atItem = (): Builder => {
          builder.rewind().createCollection(skipped).build();
          return builder;
        };
        return { request: this.finish(trial), atItem };
      }
    }
    const problem = `no request for ${this.endpoint.route} is still valid once it is written out (${fault})`;
    throw new FakeError('SEARCH_EXHAUSTED', `${problem}; give a value for that part which can be sent`);
  }

  trial(generated: unknown): Trial | Unsendable {
    const { contract, endpoint } = this;
    const values = this.#valuesToSend(generated);
    try {
      const written = writeRequest(contract, endpoint, this.#choice, values);
      const { values: received, issues } = checkMessage(endpoint.request(), written, contract.requests);
      return { written, received, issues };
    } catch (error) {
      if (error instanceof Unsendable) return error;
      throw error;
    }
  }

  #valuesToSend(generated: unknown): MessageValues {
    const { requests } = this.contract;
    const values: MessageValues = { ...this.#extras, body: getField(generated, 'body') };
    for (const location of LOCATIONS)
      values[location] = { ...fieldsOf(getField(generated, location)), ...values[location] };
    for (const parameter of this.endpoint.request().parameters) {
      const { location, name, style, wholeQuery } = parameter;
      if (style === 'json') continue;
      const levels = style === 'deepObject' ? Infinity : wholeQuery ? 2 : 1;
      const given = this.#givenValues.get(parameter);
      const value = withoutNulls(getField(values[location], name), requests.treeOf(parameter), given, levels);
      if (value === undefined) delete values[location][name];
      else setField(values[location], name, value);
    }
    const { content } = this.#choice;
    if (content && ['form', 'multipart'].includes(kindOf(content.mediaType)))
      values.body = withoutNulls(values.body, requests.treeOf(content), this.options.body, 2);
    return this.#givenBody ? { ...values, body: this.#givenBody.restore(values.body) } : values;
  }

  /** Whether another operation with the same URL accepts the request, so that a server need not refuse it. */
  isAcceptedByTwin({ written }: Trial): boolean {
    const { router, requests } = this.contract;
    return router
      .twinsOf(this.endpoint, written.pathname)
      .some(
        ({ endpoint, variables }) =>
          checkMessage(endpoint.request(), { ...written, variables }, requests).issues.length === 0,
      );
  }

  finish({ written: { pathname, query, headers, body } }: Trial): Request {
    const { method, route } = this.endpoint;
    if (method === 'TRACE') throw new FakeError('UNSATISFIABLE', `Fetch does not allow a request for ${route}`);
    const url = new URL(this.#baseUrl);
    url.pathname = url.pathname.replace(/\/$/, '') + pathname;
    url.search = [url.search.slice(1), query].filter(Boolean).join('&');
    return new Request(url, { method, headers, body: body?.bytes ?? body?.text ?? null });
  }

  /**
   * Describes an array parameter that would arrive with extra elements, because an element holds a delimiter that its
   * style cannot escape.
   */
  #distortionIn({ received }: Trial): string {
    for (const [{ location, name }, given] of this.#givenValues) {
      const arrived = getField(received[location], name);
      if (Array.isArray(given) && Array.isArray(arrived) && arrived.length > given.length)
        return `${location}.${name} would arrive as ${show(arrived)}`;
    }
    return '';
  }

  #sort(location: ParameterLocation, given: unknown): void {
    const values = given instanceof Headers ? Object.fromEntries(given) : given;
    if (!isPlainObject(values))
      throw new FakeError('INVALID_OPTION', `the option "${location}" must be an object of values, not ${show(given)}`);
    const declared = this.endpoint.request().parameters.filter((parameter) => parameter.location === location);
    const spell = (name: string): string =>
      location === 'headers' ? name.toLowerCase() : location === 'path' ? readVariable(name).name : name;
    for (const [name, value] of Object.entries(values as Fields)) {
      const parameter = declared.find((candidate) => spell(candidate.name) === spell(name));
      if (parameter) this.#givenValues.set(parameter, value);
      else if (location === 'path' || (location === 'query' && !this.contract.document.keysInQuery().includes(name))) {
        const names = declared.map((candidate) => candidate.name);
        const problem = `${this.endpoint.route} has no such parameter; ${suggest(name, names)}`;
        throw new FakeError('UNKNOWN_PATH', problem, { path: [location, name] });
      } else if (value !== undefined) setField(this.#extras[location], name, value);
    }
  }
}
