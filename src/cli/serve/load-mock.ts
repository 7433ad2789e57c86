import { Contract } from '../../openapi/contract.js';
import { openapi, type Api, type Backend } from '../../openapi/index.js';
import { servedBy, type Served } from '../../openapi/served.js';
import { getField } from '../../values/records.js';
import type { Arguments } from '../arguments.js';
import { dataOptionsIn } from '../data-options.js';
import { fileError } from '../failures.js';
import { isOpenApi, readInput, withInputName, type Input } from '../input/input.js';
import type { Streams } from '../streams.js';

/** What FILE and the flags make. */
export interface LoadedMock {
  readonly input: Input;
  /** What is served, such as "2 operations". */
  readonly subject: string;
  readonly fetch: Api['fetch'];
  readonly backend?: Backend;
  readonly served: Served | undefined;
  /** The query parameters that hold credentials. A module's API or back end does not tell them. */
  readonly secrets?: readonly string[];
}

/** `paths` gains the files that are read. */
export async function loadMock(args: Arguments, streams: Streams, paths: Set<string>): Promise<LoadedMock> {
  const options = { ...(await dataOptionsIn(args)), examples: args.has('examples') || undefined };
  const input = await readInput(args, streams, { paths, isPreferred: (value) => isApi(value) || isBackend(value) });
  const { name, value } = input;
  const validate = args.has('no-validate') ? false : undefined;
  const isStateful = args.has('stateful', 'state');

  function mockOf(api: Api): LoadedMock {
    const { length } = api.operations;
    const subject = `${length} operation${length === 1 ? '' : 's'}`;
    if (!isStateful) {
      args.refuse(['count'], 'is for a mock that keeps rows; add --stateful');
      return { input, subject, fetch: api.fetch, served: servedBy(api) };
    }
    if (typeof api.backend !== 'function')
      throw fileError(name, 'its API is from a release of fluent-fake without back ends; upgrade that copy');
    const backend = api.backend({ count: args.wholeNumber('count'), seed: options.seed, validate });
    return { input, subject, fetch: backend.fetch, backend, served: servedBy(backend) };
  }

  try {
    if (isOpenApi(value)) {
      const all = { ...options, schemas: input.links?.schemas };
      const mock = mockOf(openapi(value, { ...all, validate }));
      return { ...mock, secrets: new Contract(value, all, undefined).document.keysInQuery() };
    }
    if (!isApi(value) && !isBackend(value))
      throw fileError(name, 'it has no "openapi" or "swagger" field; for data from a schema, use generate');
    const reason = `cannot change the ${isApi(value) ? 'API' : 'back end'} that ${name} exports; set it in the module`;
    args.refuse(['ref', 'optionals', 'locale', 'examples'], reason);
    if (isBackend(value) || !isStateful) args.refuse(['seed', 'no-validate'], reason);
    if (isApi(value)) return mockOf(value);
    args.refuse(['count'], reason);
    return { input, subject: 'the back end', fetch: value.fetch, backend: value, served: servedBy(value) };
  } catch (error) {
    throw withInputName(input, error);
  }
}

// The module may use another copy of the package, so these go by public members.
function isApi(value: unknown): value is Api {
  return hasFunctions(value, 'fetch', 'operation') && Array.isArray(getField(value, 'operations'));
}

function isBackend(value: unknown): value is Backend {
  return hasFunctions(value, 'fetch', 'reset', 'snapshot', 'restore');
}

function hasFunctions(value: unknown, ...names: string[]): boolean {
  return names.every((name) => typeof getField(value, name) === 'function');
}
