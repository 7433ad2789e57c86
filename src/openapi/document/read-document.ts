import { FakeError } from '../../errors/fake-error.js';
import { once } from '../../values/memoize.js';
import { isObject, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { VersionReader, Endpoint, Message, Parameter, SecurityScheme } from './endpoint.js';
import { entriesOf, fieldsOf, listOf, textOf } from './fields.js';
import { readLinks } from './links.js';
import { openapi3 } from './openapi-3.js';
import { patternsIn, readVariable, segmentsOf } from './path-template.js';
import { References } from './references.js';
import { Security } from './security.js';
import { basePathsOf, serverUrls } from './servers.js';
import { swagger2 } from './swagger-2.js';

export interface ApiDocument {
  readonly references: References;
  readonly endpoints: readonly Endpoint[];
  readonly securitySchemes: () => readonly SecurityScheme[];
  /** The query parameters that security schemes name. */
  readonly keysInQuery: () => string[];
}

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'query']);

/** Headers that describe the message or the connection, so that a made-up value would break either. */
const TRANSPORT_HEADER =
  /^(accept|content-(type|length|encoding)|transfer-encoding|connection|keep-alive|upgrade|expect|host)$/i;

export function readDocument(document: unknown, others: ReadonlyMap<string, object | boolean>): ApiDocument {
  checkVersion(document);
  const isSwagger = document.openapi === undefined;
  const components = fieldsOf(document.components);
  const references = new References(document, fieldsOf(isSwagger ? document.definitions : components.schemas), others);
  const versionReader = (isSwagger ? swagger2 : openapi3)(document, references);
  const security = new Security(document, references);
  const endpoints = entriesOf(document.paths).flatMap(([path, entry]) => {
    const pathItem = { ...references.resolve(entry), ...fieldsOf(entry) };
    return operationsIn(pathItem).map(([method, operation]) =>
      readEndpoint({ method, path, operation, pathItem }, { versionReader, references, security }),
    );
  });
  const securitySchemes = once(() => security.schemes());
  const keysInQuery = (): string[] =>
    securitySchemes().flatMap(({ credential }) => (credential?.location === 'query' ? [credential.name] : []));
  return { references, endpoints, securitySchemes, keysInQuery };
}

/** An additional operation keeps the capitals that the document gives it, since it is sent with them. */
function operationsIn(pathItem: Fields): [method: string, operation: Fields][] {
  const usual = Object.entries(pathItem).filter(([key]) => METHODS.has(key));
  return [...usual, ...Object.entries(fieldsOf(pathItem.additionalOperations))].flatMap(([key, operation]) =>
    isObject(operation) ? [[METHODS.has(key.toLowerCase()) ? key.toUpperCase() : key, operation]] : [],
  );
}

function checkVersion(document: unknown): asserts document is Fields {
  if (!isObject(document)) {
    const remedy = typeof document === 'string' ? 'read and parse the file first' : 'give the parsed document';
    throw new FakeError('INVALID_SCHEMA', `${show(document)} is not an OpenAPI document; ${remedy}`);
  }
  if (document instanceof Promise) throw new FakeError('INVALID_SCHEMA', 'the document is a promise; await it');
  const { openapi, swagger } = document;
  if (openapi === undefined ? /^2(\.|$)/.test(String(swagger)) : /^3(\.[012](\D|$)|$)/.test(String(openapi))) return;
  throw new FakeError(
    'INVALID_SCHEMA',
    (openapi ?? swagger) === undefined
      ? 'the document has no "openapi" or "swagger" field; for a JSON Schema, use Fake(schema)'
      : `version ${show(openapi ?? swagger)} is not known; give Swagger 2.0, or OpenAPI 3.0, 3.1 or 3.2`,
  );
}

function readEndpoint(
  { method, path, operation, pathItem }: { method: string; path: string; operation: Fields; pathItem: Fields },
  { versionReader, references, security }: { versionReader: VersionReader; references: References; security: Security },
): Endpoint {
  function readResponse(entry: unknown): Message {
    const response = references.resolve(entry);
    const links = once(() => readLinks(response.links ?? response['x-links'], references));
    return { ...withoutTransportHeaders(versionReader.response(operation, response)), links };
  }

  function readRequest(): Message {
    // The operation's own parameters replace those of its path.
    const byName = new Map<string, Fields>();
    for (const entry of [...listOf(pathItem.parameters), ...listOf(operation.parameters)]) {
      const parameter = references.resolve(entry);
      const name = String(parameter.name);
      byName.set(`${String(parameter.in)} ${parameter.in === 'header' ? name.toLowerCase() : name}`, parameter);
    }
    const { parameters, contents, requiresBody } = withoutTransportHeaders(
      versionReader.request(operation, [...byName.values()]),
    );
    // Fetch cannot give these methods a body.
    const hasBody = method !== 'GET' && method !== 'HEAD';
    const subject = segmentsOf(path).findLast((segment) => !segment.includes('{'));
    return {
      contents: hasBody ? contents.map((content) => ({ ...content, subject })) : [],
      requiresBody,
      parameters: [...pathParameters(path, parameters), ...parameters.filter(({ location }) => location !== 'path')],
    };
  }

  return {
    id: textOf(operation.operationId),
    method,
    path,
    route: `${method.toUpperCase()} ${path}`,
    tags: listOf(operation.tags).map(String),
    deprecated: operation.deprecated === true,
    security: once(() => security.requiredBy(operation)),
    servers: once(() => serverUrls(versionReader.servers(operation, pathItem))),
    basePaths: once(() => basePathsOf(versionReader.servers(operation, pathItem))),
    request: once(readRequest),
    responses: new Map(
      entriesOf(operation.responses).map(([status, response]) => [
        status.replace(/xx$/i, 'XX'),
        once(() => readResponse(response)),
      ]),
    ),
  };
}

function withoutTransportHeaders(message: Message): Message {
  const parameters = message.parameters.filter(
    ({ location, name }) => location !== 'headers' || !TRANSPORT_HEADER.test(name),
  );
  return { ...message, parameters };
}

/** A parameter for each variable of the path, including those that the document fails to declare. */
function pathParameters(path: string, declared: readonly Parameter[]): Parameter[] {
  return [...patternsIn(path)].map(([name, pattern]) => {
    const own = declared.find(
      (parameter) => parameter.location === 'path' && readVariable(parameter.name).name === name,
    );
    const schema = /^\*\*?$/.test(pattern) ? own?.schema : { allOf: [own?.schema ?? {}, textLike(pattern)] };
    return {
      location: 'path',
      style: 'simple',
      explode: false,
      examples: () => [],
      ...own,
      name,
      schema,
      required: true,
      follows: [...patternsIn(path).keys()].find((other) => path.includes(`{${other}}{${name}}`)),
    };
  });
}

/** The schema of the texts that a pattern such as `shelves/*` matches. */
function textLike(pattern: string): Fields {
  const source = pattern.replace(/\*\*?|[$()+.?[\\\]^|]/g, (token) =>
    token === '*' ? '[^/]+' : token === '**' ? '.+' : `\\${token}`,
  );
  return { type: 'string', pattern: `^${source}$` };
}
