import { Failure, idsNamed } from './tracker-schemas.js';

interface ObjectSchema {
  properties: object;
  required?: string[];
}

/** What a route declares. Fastify validates by it, and the document is written from it. */
export interface Route {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  url: string;
  query?: ObjectSchema;
  body?: ObjectSchema;
  status: number;
  answer?: object;
  errors?: number[];
  open?: boolean;
}

const content = (schema: object) => ({ 'application/json': { schema } });
const parametersOf = (place: string, schema?: ObjectSchema) =>
  Object.entries(schema?.properties ?? {}).map(([name, value]) => ({
    name,
    in: place,
    required: place === 'path',
    schema: value as object,
  }));

export const paramsOf = (url: string) => idsNamed([...url.matchAll(/:(\w+)/g)].map((match) => match[1]!));

/** Inline schemas and no operation ids, as Fastify's Swagger plugin writes by default. */
export function trackerDocument(routes: Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const { method, url, query, body, status, answer, errors = [], open } of routes) {
    const refusals = open ? [] : [400, 401, ...(url.includes(':') ? [404] : []), ...(body ? [415] : []), ...errors];
    (paths[url.replace(/:(\w+)/g, '{$1}')] ??= {})[method.toLowerCase()] = {
      ...(open && { security: [] }),
      parameters: [...parametersOf('path', paramsOf(url)), ...parametersOf('query', query)],
      ...(body && { requestBody: { required: true, content: content(body) } }),
      responses: {
        [status]: { description: 'Default Response', ...(answer && { content: content(answer) }) },
        ...Object.fromEntries(refusals.map((code) => [code, { description: 'Refused', content: content(Failure) }])),
      },
    };
  }
  return structuredClone({
    openapi: '3.0.3',
    info: { title: 'Tracker', version: '1.0.0' },
    security: [{ bearerAuth: [] }],
    components: { securitySchemes: { bearerAuth: { type: 'http', scheme: 'bearer' } } },
    paths,
  });
}
