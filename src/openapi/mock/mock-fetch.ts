import { rethrowBug } from '../../errors/bugs.js';
import { entry } from '../../errors/call-site.js';
import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { seedSeries } from '../../fluent/seeds.js';
import type { Seed } from '../../generators/seed.js';
import { getField } from '../../values/records.js';
import { show } from '../../values/show.js';
import { checkMessage, describeIssues } from '../check-message.js';
import type { Contract } from '../contract.js';
import type { Endpoint } from '../document/endpoint.js';
import { addWrittenNames, splitTemplate } from '../document/path-template.js';
import { findResponse } from '../document/statuses.js';
import type { Match } from '../router.js';
import type { Api, ContractIssue, MockCall, MockReply } from '../types.js';
import { receiveBody } from '../wire/bodies.js';
import { requireFetchApi } from '../wire/fetch-api.js';
import { answerOf, isResponse, readOverrides } from './overrides.js';
import { preferenceOf } from './prefer.js';
import { problem } from './problem.js';
import { Refusal } from './refusal.js';
import { refuse } from './refuse.js';
import type { Exchange } from './reply.js';
import { respond } from './respond.js';
import { echoable, uploadsIn, type Upload } from './uploads.js';

export function mockFetch(contract: Contract, givenOverrides: unknown, validate: unknown = true): Api['fetch'] {
  if (typeof validate !== 'boolean')
    throw new FakeError('INVALID_OPTION', `the option "validate" must be true or false, not ${show(validate)}`);
  const overrides = readOverrides(contract, givenOverrides);
  const seed = contract.defaults.seed ?? seedSeries(undefined)();
  return routedFetch(contract, seed, ({ endpoint, call, issues }) => {
    if (!validate || issues.length === 0) return answerOf(overrides.get(endpoint) ?? {}, call, endpoint);
    return badRequest({ contract, endpoint, call, seed: `${seed}/${endpoint.route}` }, issues);
  });
}

/** The status is always 400, and the body is the one that the document gives it, if it gives one. */
async function badRequest(exchange: Exchange, issues: readonly ContractIssue[]): Promise<Response> {
  const { endpoint } = exchange;
  const detail = describeIssues(issues);
  // A `default` that stands in for the success describes no error.
  const isDescribed = [...endpoint.responses.keys()].some((key) => /^([123]|400|4XX)/.test(key));
  try {
    if (isDescribed && findResponse(endpoint, 400)?.contents.length)
      return await refuse(exchange, new Refusal(400, detail, issues), { status: 400, listsIssues: true });
  } catch (error) {
    // An error's schema that allows no value must not hide what was wrong with the request.
    rethrowBug(error);
  }
  return problem(400, detail, issues);
}

/** A request that has found its operation. */
export interface Arrival {
  readonly endpoint: Endpoint;
  readonly call: MockCall;
  readonly issues: readonly ContractIssue[];
  readonly uploads: readonly Upload[];
}

/** Routes and parses each request, asks `answer` for what it has to say, and generates the rest. */
export function routedFetch(
  contract: Contract,
  seed: Seed,
  answer: (arrival: Arrival) => Promise<MockReply | Response>,
  answerUnrouted?: (request: Request) => Response | undefined,
): Api['fetch'] {
  async function serve(request: Request): Promise<Response> {
    const { pathname, search } = new URL(request.url);
    const matches = contract.router.matches(pathname);
    const candidates = byFixedQuery(bestFor(request.method, matches), new URLSearchParams(search));
    const body = await receiveBody(request);
    const readings = candidates.map(({ endpoint, variables }) => {
      const wire = { variables, query: search.slice(1), headers: request.headers, body };
      return { endpoint, ...checkMessage(endpoint.request(), wire, contract.requests) };
    });
    const reading = readings.find(({ issues }) => issues.length === 0) ?? readings[0];
    if (!reading) return matches.length > 0 ? notAllowed(request.method, pathname, matches) : notFound(pathname);
    const { endpoint, values, issues } = reading;
    addWrittenNames(endpoint.path, values.path);
    const call = { ...values, body: values.body, request };
    const uploads = uploadsIn(contract, endpoint, call, body);
    const reply = await answer({ endpoint, call, issues, uploads });
    if (isResponse(reply)) return reply;
    const preference = reply.status === undefined ? preferenceOf(request, endpoint) : {};
    if (isResponse(preference)) return preference;
    const isChosen = preference.status !== undefined || preference.example !== undefined;
    return respond(
      contract,
      endpoint,
      { ...call, body: echoable(contract, endpoint, call, uploads) },
      isChosen ? { status: preference.status } : reply,
      String(seed),
      preference,
    );
  }

  function notFound(pathname: string): Response {
    const paths = [...new Set(contract.document.endpoints.map(({ path }) => path))];
    return problem(404, `no operation has the path ${pathname}; ${suggest(pathname.slice(0, 200), paths)}`);
  }

  return entry<Api['fetch']>(async (input, init) => {
    requireFetchApi('the mock');
    const isUrl = typeof input === 'string' || input instanceof URL;
    if (!isUrl && typeof getField(input, 'clone') !== 'function')
      throw new FakeError('INVALID_ARGUMENT', `api.fetch takes a Fetch Request or a URL, not ${show(input)}`);
    const request = isUrl || init ? new Request(isUrl ? new URL(input, 'http://localhost') : input, init) : input;
    request.signal.throwIfAborted();
    const response = answerUnrouted?.(request) ?? (await serve(request));
    return request.method === 'HEAD' ? new Response(null, response) : response;
  });
}

/** The best matches for the method. There are several only if paths differ in nothing but their variables' names. */
function bestFor(method: string, matches: readonly Match[]): Match[] {
  const own = matches.filter(({ endpoint }) => endpoint.method.toUpperCase() === method.toUpperCase());
  if (own.length === 0 && method === 'HEAD') return bestFor('GET', matches);
  return own.filter(({ rank }) => rank === own[0]?.rank);
}

/** Some documents tell operations apart by a query in the path, as in `/photos?method=search`. */
function byFixedQuery(matches: readonly Match[], query: URLSearchParams): Match[] {
  const agreement = ({ endpoint }: Match): number => {
    const fixed = [...new URLSearchParams(splitTemplate(endpoint.path).query)];
    return fixed.every(([name, value]) => query.getAll(name).includes(value)) ? fixed.length : -1;
  };
  const best = Math.max(...matches.map(agreement));
  return matches.filter((match) => agreement(match) === best);
}

function notAllowed(method: string, pathname: string, matches: readonly Match[]): Response {
  const allowed = [...new Set(matches.map(({ endpoint }) => endpoint.method))].join(', ');
  const response = problem(405, `${pathname} takes ${allowed}, not ${method}`);
  response.headers.set('allow', allowed);
  return response;
}
