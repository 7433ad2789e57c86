import { z } from 'zod';
import * as schemas from './magazine-schemas.js';

const ref = (name: keyof typeof schemas) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object) => ({ 'application/json': { schema } });
const wrapper = (properties: object) => ({ type: 'object', required: Object.keys(properties), properties });
const problem = { $ref: '#/components/responses/Problem' };
const problems = (...statuses: number[]) => Object.fromEntries(statuses.map((status) => [status, problem]));
const inPath = (name: string, format?: string) => ({
  name,
  in: 'path',
  required: true,
  schema: { type: 'string', ...(format && { format }) },
});

type Name = keyof typeof schemas;
const one = (name: Name) => ({ description: name, content: json(wrapper({ data: ref(name) })) });
const requestBody = (name: Name) => ({ required: true, content: json(ref(name)) });
const Location = { required: true, schema: { type: 'string' } };

const list = (operationId: string, name: Name, ...errors: number[]) => ({
  operationId,
  parameters: [
    {
      name: 'page',
      in: 'query',
      schema: { type: 'integer', minimum: 1, maximum: Number.MAX_SAFE_INTEGER, default: 1 },
    },
    { name: 'per_page', in: 'query', schema: { type: 'integer', minimum: 1, maximum: 100, default: 25 } },
  ],
  responses: {
    200: {
      description: 'A page',
      content: json(
        wrapper({ data: { type: 'array', items: ref(name) }, meta: wrapper({ total: { type: 'integer' } }) }),
      ),
    },
    ...problems(401, 422, ...errors),
  },
});
/** Without `answer`, only `Location` tells where the new row is. */
const create = (operationId: string, body: Name, answer?: Name, ...errors: number[]) => ({
  operationId,
  requestBody: requestBody(body),
  responses: {
    201: { description: 'Created', ...(answer && one(answer)), headers: { Location } },
    ...problems(400, 401, 415, 422, ...errors),
  },
});
const read = (operationId: string, name: Name) => ({
  operationId,
  responses: { 200: one(name), ...problems(401, 404, 422) },
});
const update = (operationId: string, body: Name, answer: Name) => ({
  operationId,
  requestBody: requestBody(body),
  responses: { 200: one(answer), ...problems(400, 401, 404, 409, 415, 422) },
});
const remove = (operationId: string) => ({
  operationId,
  responses: { 204: { description: 'Deleted' }, ...problems(401, 404, 409, 422) },
});

export const magazineDocument = {
  openapi: '3.1.0',
  info: { title: 'Magazine', version: '1.0.0' },
  servers: [{ url: '/api/v1' }],
  security: [{ apiKey: [] }],
  // Children come before their parents here, so the order of the paths is no help.
  paths: {
    '/articles/{slug}/comments/{commentId}': {
      parameters: [inPath('slug'), inPath('commentId', 'uuid')],
      get: read('getComment', 'Comment'),
      delete: remove('deleteComment'),
    },
    '/articles/{slug}/comments': {
      parameters: [inPath('slug')],
      get: list('listComments', 'Comment', 404),
      post: create('addComment', 'NewComment', undefined, 404),
    },
    '/articles': { get: list('listArticles', 'Article'), post: create('writeArticle', 'NewArticle', 'Article') },
    '/articles/{slug}': {
      parameters: [inPath('slug')],
      get: read('getArticle', 'Article'),
      patch: update('editArticle', 'ArticlePatch', 'Article'),
      delete: remove('deleteArticle'),
    },
    '/authors': { get: list('listAuthors', 'Author'), post: create('addAuthor', 'NewAuthor', 'Author', 409) },
    '/authors/{authorId}': {
      parameters: [inPath('authorId', 'uuid')],
      get: read('getAuthor', 'Author'),
      patch: update('editAuthor', 'AuthorPatch', 'Author'),
      delete: remove('deleteAuthor'),
    },
    '/sections': { get: list('listSections', 'Section'), post: create('addSection', 'Section', 'Section', 409) },
    '/sections/{slug}': {
      parameters: [inPath('slug')],
      get: read('getSection', 'Section'),
      put: update('replaceSection', 'SectionUpdate', 'Section'),
      delete: remove('deleteSection'),
    },
  },
  components: {
    securitySchemes: { apiKey: { type: 'apiKey', in: 'header', name: 'X-API-Key' } },
    responses: {
      Problem: { description: 'Refused', content: { 'application/problem+json': { schema: ref('Problem') } } },
    },
    schemas: Object.fromEntries(
      Object.entries(schemas)
        .filter(([name]) => name !== 'Paging')
        .map(([name, schema]) => {
          const converted = z.toJSONSchema(schema, { io: 'input' });
          delete converted.$schema;
          return [name, converted];
        }),
    ),
  },
};
