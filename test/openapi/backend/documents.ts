import { documentOf, integer, json, record, text, to } from '../documents.js';

const time = { type: 'string', format: 'date-time' };
const flag = { type: 'boolean' };
const listOf = (items: object) => ({ type: 'array', items });
const inPath = (name: string, schema: object = text) => ({ name, in: 'path', required: true, schema });
const inQuery = (name: string, schema: object) => ({ name, in: 'query', schema });
const body = (schema: object, type = 'application/json') => ({ required: true, content: { [type]: { schema } } });
const none = { description: '' };

const refusals = { 401: none, 422: json(record({ errors: record({ body: listOf(text) }) })) };
const wrapped = (name: string, schema: object, status = 200) => ({
  [status]: json(record({ [name]: schema })),
  ...refusals,
});
const security = [{ token: [] }];
const draft = { title: text, description: text, body: text };
const summary = {
  slug: text,
  title: text,
  createdAt: time,
  updatedAt: time,
  favoritesCount: integer,
  author: to('Profile'),
};
const password = { ...text, writeOnly: true };

/** Wrappers named for the record, slugs, a singleton and embedded authors. */
export const blog = {
  ...documentOf({
    '/users': {
      post: {
        requestBody: body(record({ user: record({ username: text, email: text, password }) })),
        responses: wrapped('user', to('User'), 201),
      },
    },
    '/users/login': {
      post: {
        operationId: 'login',
        requestBody: body(record({ user: record({ email: text, password }) })),
        responses: wrapped('user', to('User')),
      },
    },
    '/user': {
      get: { security, responses: wrapped('user', to('User')) },
      put: {
        security,
        requestBody: body(record({ user: record({ email: text, bio: text, password }, []) })),
        responses: wrapped('user', to('User')),
      },
    },
    '/profiles/{username}': { get: { parameters: [inPath('username')], responses: wrapped('profile', to('Profile')) } },
    '/articles': {
      get: {
        parameters: [
          inQuery('limit', { ...integer, minimum: 1, default: 20 }),
          inQuery('offset', { ...integer, minimum: 0 }),
        ],
        responses: { 200: json(record({ articles: listOf(record(summary)), articlesCount: integer })), ...refusals },
      },
      post: {
        security,
        requestBody: body(record({ article: record({ ...draft, tagList: listOf(text) }, Object.keys(draft)) })),
        responses: wrapped('article', to('Article'), 201),
      },
    },
    '/articles/{slug}': {
      parameters: [inPath('slug')],
      get: { responses: wrapped('article', to('Article')) },
      put: {
        security,
        requestBody: body(record({ article: record(draft, []) })),
        responses: wrapped('article', to('Article')),
      },
      delete: { security, responses: { 200: none, ...refusals } },
    },
    '/articles/{slug}/favorite': {
      post: { security, parameters: [inPath('slug')], responses: wrapped('article', to('Article')) },
    },
    '/articles/{slug}/comments': {
      parameters: [inPath('slug')],
      get: { responses: wrapped('comments', listOf(to('Comment'))) },
      post: {
        security,
        requestBody: body(record({ comment: record({ body: text }) })),
        responses: wrapped('comment', to('Comment')),
      },
    },
    '/articles/{slug}/comments/{id}': {
      delete: { security, parameters: [inPath('slug'), inPath('id', integer)], responses: { 200: none, ...refusals } },
    },
    '/tags': { get: { responses: wrapped('tags', listOf(text)) } },
  }),
  components: {
    securitySchemes: { token: { type: 'apiKey', in: 'header', name: 'Authorization' } },
    schemas: {
      User: record({ email: text, token: text, username: text, bio: text }),
      Profile: record({ username: text, bio: text, following: flag }),
      Article: record({ ...summary, ...draft, tagList: listOf(text) }),
      Comment: record({ id: integer, createdAt: time, body: text, author: to('Profile') }),
    },
  },
};

const id = { ...integer, format: 'int64' };
const status = { ...text, enum: ['available', 'pending', 'sold'] };
const missing = { 400: none, 404: json(record({ code: integer, message: text })) };
const one = (name: string) => ({ responses: { 200: json(to(name)), ...missing } });
const write = (name: string) => ({ requestBody: body(to(name)), ...one(name) });
const remove = { responses: { 204: none, ...missing } };

/** One schema both ways, a replace at the collection's path, and a key that the client chooses. */
export const petShop = documentOf(
  {
    '/pet': { post: write('Pet'), put: write('Pet') },
    '/pet/findByStatus': {
      get: { parameters: [inQuery('status', status)], responses: { 200: json(listOf(to('Pet'))), 400: none } },
    },
    '/pet/{petId}': {
      parameters: [inPath('petId', id)],
      get: { operationId: 'getPet', ...one('Pet') },
      post: { parameters: [inQuery('name', text), inQuery('status', status)], ...one('Pet') },
      patch: {
        requestBody: {
          content: {
            ...body(
              record({ name: text, status, nickname: { ...text, nullable: true } }, []),
              'application/merge-patch+json',
            ).content,
            ...body(listOf(record({ op: text, path: text, value: {} }, ['op', 'path'])), 'application/json-patch+json')
              .content,
          },
        },
        responses: { ...one('Pet').responses, 409: none },
      },
      delete: remove,
    },
    '/store/inventory': { get: { responses: { 200: json({ type: 'object', additionalProperties: integer }) } } },
    '/store/order': { post: write('Order') },
    '/store/order/{orderId}': { parameters: [inPath('orderId', id)], get: one('Order'), delete: remove },
    '/user': { post: { ...write('User'), responses: { 200: json(to('User')), 400: none, 409: none } } },
    '/user/{username}': {
      parameters: [inPath('username')],
      get: one('User'),
      put: { requestBody: body(to('User')), responses: { 200: none, 409: none, ...missing } },
      delete: remove,
    },
  },
  {
    Pet: record(
      { id, name: text, nickname: text, category: record({ id, name: text }, []), photoUrls: listOf(text), status },
      ['name', 'photoUrls'],
    ),
    Order: record({ id, petId: id, quantity: integer, shipDate: time, complete: flag }, ['petId']),
    User: record({ id, username: text, email: text, password }, []),
  },
);
