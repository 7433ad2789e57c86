import { describe, expect, it } from 'vitest';
import type { Endpoint } from '../../../src/openapi/document/endpoint.js';
import { readDocument } from '../../../src/openapi/document/read-document.js';
import { ROLES } from '../../../src/openapi/resources/resource.js';
import { resourcesOf } from '../../../src/openapi/resources/resources.js';
import { formatPath } from '../../../src/values/path.js';

const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const object = (properties: object, ...required: string[]) => ({ type: 'object', properties, required });
const array = (items: object) => ({ type: 'array', items });
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const gives = (schema: object, more = {}) => ({ responses: { 200: { ...json(schema), ...more } } });
const takes = (body: object, answer = body) => ({ requestBody: { required: true, ...json(body) }, ...gives(answer) });
const query = (schemas: object) => ({
  parameters: Object.entries(schemas).map(([name, schema]) => ({ name, in: 'query', schema })),
});

function infer(operations: Record<string, object>, rest = {}) {
  const paths: Record<string, object> = {};
  for (const [route, operation] of Object.entries(operations)) {
    const [method = '', path = ''] = route.split(' ');
    paths[path] = { ...paths[path], [method.toLowerCase()]: operation };
  }
  const document = readDocument({ openapi: '3.1.0', paths, ...rest }, new Map());
  const resources = resourcesOf(document);
  const at = (route: string) => document.endpoints.find((one) => one.route === route) as Endpoint;
  return {
    resources,
    at,
    outline: () => resources.ordered().map((one) => [one.name, ...ROLES.filter((role) => one[role])].join(' ')),
    role: (route: string) => resources.useOf(at(route))?.role,
    key: (route: string) => resources.keyOf(resources.subjectOf(at(route))!),
    references: (route: string) =>
      resources
        .referencesOf(at(route))
        .map(
          ({ location, path, resource, field }) =>
            `${location} ${formatPath(path)}: ${[resource.name, ...(field ?? [])].join('.')}`,
        ),
  };
}

describe('the resources of a document', () => {
  it('tells a collection whose name starts with a verb from a command', () => {
    const record = object({ id: integer, name: text });
    const { role } = infer({
      'POST /update-groups': takes(record),
      'GET /update-groups/{id}': gives(record),
      'POST /reset-password': takes(record),
      'GET /reset-password/{id}': gives(record),
      'POST /send-emails': takes(record),
    });
    expect(['POST /update-groups', 'POST /reset-password', 'POST /send-emails'].map(role)).toEqual([
      'create',
      undefined,
      undefined,
    ]);
  });

  it('takes no variable at the start of a path for the key of what follows', () => {
    const parameters = [{ name: 'workspace_slug', in: 'path', required: true, schema: text }];
    const { references } = infer({
      'POST /{workspace_slug}/notes': { parameters, ...takes(object({ id: integer })) },
      'GET /{workspace_slug}/notes/{id}': gives(object({ id: integer })),
    });
    expect(references('POST /{workspace_slug}/notes')).toEqual([]);
  });

  it('finds a key by the last word of its variable', () => {
    const { key } = infer({ 'GET /blobs/{file_sha}': gives(object({ name: text, sha: text })) });
    expect(key('GET /blobs/{file_sha}').field).toEqual(['sha']);
  });

  it('reads named wrappers, slugs and singletons, as in RealWorld', () => {
    const user = object({ user: object({ email: text, username: text, bio: text }) });
    const article = object({ slug: text, title: text, tagList: array(text), author: object({ username: text }) });
    const comment = object({ id: integer, body: text });
    const { resources, at, outline, key, role, references } = infer({
      'POST /articles/{slug}/comments': takes(object({ comment })),
      'DELETE /articles/{slug}/comments/{id}': {},
      'POST /users/login': takes(user),
      'POST /users': takes(user),
      'GET /user': gives(user),
      'PUT /user': takes(user),
      'GET /profiles/{username}': gives(object({ profile: object({ username: text }) })),
      'GET /articles/feed': gives(object({ articles: array(article) })),
      'GET /articles': gives(object({ articles: array(article), articlesCount: integer })),
      'POST /articles': takes(object({ article: object({ title: text }) }), object({ article })),
      'GET /articles/{slug}': gives(object({ article })),
      'POST /articles/{slug}/favorite': gives(object({ article })),
    });
    expect(outline().sort()).toEqual([
      'article create list read',
      'comment create delete',
      'profile read',
      'user create',
      'user read replace',
    ]);
    expect(key('POST /articles')).toEqual({ variable: 'slug', field: ['slug'], source: 'server' });
    expect(resources.listIn(at('GET /articles'))?.items).toEqual(['articles']);
    expect(resources.subjectOf(at('GET /user'))?.isSingleton).toBe(true);
    expect(['POST /users/login', 'GET /articles/feed', 'POST /articles/{slug}/favorite'].map(role)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(references('DELETE /articles/{slug}/comments/{id}')).toEqual(['path slug: article', 'path id: comment']);
    expect(references('POST /articles/{slug}/favorite')).toEqual(['path slug: article']);
    expect(references('GET /profiles/{username}')).toEqual(['path username: user']);
    expect(resources.uniqueFieldsOf(at('POST /users'))).toEqual([
      ['user', 'email'],
      ['user', 'username'],
    ]);
  });

  it('reads keys in bodies, as in Petstore', () => {
    const [pet, user] = [
      object({ id: integer, name: text, tags: array(object({ id: integer })) }),
      object({ id: integer, username: text }),
    ];
    const { key, role, references } = infer({
      'POST /pet': takes(pet),
      'PUT /pet': takes(pet),
      'GET /pet/{petId}': gives(pet),
      'GET /pet/findByStatus': gives(array(pet)),
      'POST /store/order': takes(object({ id: integer, petId: integer })),
      'GET /store/order/{orderId}': {},
      'POST /user': takes(user),
      'POST /user/createWithList': takes(array(user)),
      'GET /user/{username}': gives(user),
    });
    expect(key('POST /pet')).toEqual({ variable: 'petId', field: ['id'], source: 'server' });
    expect(key('POST /user')).toEqual({ variable: 'username', field: ['username'], source: 'body' });
    expect(['PUT /pet', 'GET /pet/findByStatus', 'POST /user/createWithList'].map(role)).toEqual([
      'replace',
      undefined,
      undefined,
    ]);
    expect(references('PUT /pet')).toEqual(['body id: pet']);
    expect(references('POST /store/order')).toEqual(['body petId: pet']);
  });

  it('tells bulk changes and second creates, as in LoopBack', () => {
    const todo = object({ id: integer, title: text, todoListId: integer }, 'todoListId');
    const { outline, role, references } = infer({
      'POST /todos': takes(todo),
      'PATCH /todos': takes(todo),
      'GET /todos/count': gives(object({ count: integer })),
      'GET /todos/{id}': gives(todo),
      'POST /todo-lists': takes(object({ id: integer, title: text })),
      'DELETE /todo-lists/{id}': {},
      'POST /todo-lists/{id}/todos': takes(todo),
      'DELETE /todo-lists/{id}/todos': {},
      'POST /todo-lists/{id}/image': takes(object({ value: text })),
      'GET /todo-lists/{id}/image': gives(object({ id: integer, value: text })),
    });
    expect(outline()).toEqual(['todo list create delete', 'todo create read', 'image create read']);
    expect(['PATCH /todos', 'DELETE /todo-lists/{id}/todos', 'POST /todo-lists/{id}/todos'].map(role)).toEqual([
      'bulk',
      'bulk',
      'create',
    ]);
    expect(references('POST /todo-lists/{id}/todos')).toEqual(['path id: todo list', 'body todoListId: todo list']);
  });

  it('reads final slashes, nullable unions and pages, as in FastAPI', () => {
    const optional = (schema: object) => ({ anyOf: [schema, { type: 'null' }] });
    const item = object({ id: integer, owner_id: optional(integer), tag_ids: optional(array(integer)) });
    const { resources, at, references } = infer({
      'GET /items/': {
        ...query({ skip: integer, limit: optional(integer), owner_id: integer }),
        ...gives(object({ data: array(item), count: integer })),
      },
      'POST /items/': takes(item),
      'GET /items/{item_id}': gives(item),
      'GET /users/{user_id}': {},
      'GET /tags/{tag_id}': {},
    });
    expect(resources.pagingOf(at('GET /items/'))).toMatchObject({ size: 'limit', offset: 'skip', page: undefined });
    expect(resources.listIn(at('GET /items/'))?.items).toEqual(['data']);
    expect(references('GET /items/')).toEqual(['query owner_id: user']);
    expect(references('POST /items/')).toEqual(['body owner_id: user', 'body tag_ids.*: tag']);
  });

  it('joins shallow routes, as in Rails', () => {
    const comment = object({ id: integer, body: text });
    const { resources, at, outline } = infer({
      'GET /comments/{id}.json': gives(comment),
      'POST /posts/{post_id}/comments.json': takes(object({ comment }), comment),
      'GET /posts/{post_id}/comments.json': gives(array(comment)),
      'POST /posts.json': {},
      'GET /posts/{id}.json': {},
    });
    const create = at('POST /posts/{post_id}/comments.json');
    expect(outline()).toEqual(['post create read', 'comment create list read']);
    expect(resources.subjectOf(create)?.parent?.name).toBe('post');
    expect([resources.recordInRequest(create).record, resources.recordInResponse(create).record]).toEqual([
      ['comment'],
      [],
    ]);
  });

  it('reads attributes and relationships, as in JSON:API', () => {
    const writer = object({ data: object({ type: { const: 'people' }, id: text }) });
    const book = object({
      id: text,
      type: text,
      attributes: object({ title: text }),
      relationships: object({ writer }),
    });
    const { resources, at, references } = infer({
      'POST /books': takes(object({ data: book })),
      'GET /books': {
        ...query({ 'page[size]': integer, 'page[after]': text }),
        ...gives(object({ data: array(book), included: array({}) })),
      },
      'GET /books/{id}': gives(object({ data: book, included: array({}) })),
      'GET /people/{id}': {},
    });
    expect(resources.recordInResponse(at('GET /books/{id}'))).toEqual({
      record: ['data'],
      fields: ['data', 'attributes'],
    });
    expect(resources.listIn(at('GET /books'))).toEqual({ items: ['data'], record: [], fields: ['attributes'] });
    expect(resources.pagingOf(at('GET /books'))).toMatchObject({ size: 'page[size]', cursor: 'page[after]' });
    expect(references('POST /books')).toEqual(['body data.relationships.writer.data.id: person']);
  });

  it('unwraps twice, but leaves a record its own data', () => {
    const { resources, at, key } = infer({
      'GET /users/{userId}': gives(object({ success: {}, data: object({ user: object({ _id: text }) }) })),
      'GET /events/{id}': gives(object({ id: text, data: object({ id: text }) })),
    });
    expect(resources.recordInResponse(at('GET /users/{userId}')).record).toEqual(['data', 'user']);
    expect(resources.recordInResponse(at('GET /events/{id}')).record).toEqual([]);
    expect(key('GET /users/{userId}').field).toEqual(['_id']);
  });

  it('finds paging inside an object in the query', () => {
    const filter = { name: 'filter', in: 'query', ...json(object({ limit: integer, skip: integer })) };
    const { resources, at } = infer({ 'GET /todos': { parameters: [filter] } });
    const { size = '', offset, paths } = resources.pagingOf(at('GET /todos'));
    expect([paths.get(size), offset]).toEqual([['filter', 'limit'], 'filter[skip]']);
  });

  it('takes a PUT without a body to attach a record that exists', () => {
    const { outline, references } = infer({
      'POST /tracks': {},
      'GET /tracks/{id}': {},
      'PUT /playlists/{id}/tracks/{trackId}': {},
      'DELETE /playlists/{id}/tracks/{trackId}': {},
    });
    expect(outline()).toEqual(['track create read', 'track replace delete']);
    expect(references('PUT /playlists/{id}/tracks/{trackId}')).toEqual(['path trackId: track']);
  });

  it('takes a variable named for its resource to be the id', () => {
    const { key } = infer({
      'POST /files': takes(object({ file: text }), object({ id: text })),
      'GET /files/{file}': {},
    });
    expect(key('POST /files')).toEqual({ variable: 'file', field: ['id'], source: 'server' });
  });

  it('creates by PUT where nothing else does', () => {
    const { outline, key } = infer({ 'PUT /buckets/{name}': { responses: { 201: {} } }, 'PUT /plans/{id}': {} });
    expect(outline()).toEqual(['bucket create replace', 'plan replace']);
    expect(key('PUT /buckets/{name}').source).toBe('path');
  });

  it('breaks a cycle at its optional reference', () => {
    const { outline } = infer({
      'POST /employees': takes(object({ teamId: integer, parentId: integer }, 'teamId')),
      'POST /teams': takes(object({ leadEmployeeId: integer })),
    });
    expect(outline()).toEqual(['team create', 'employee create']);
  });

  it('survives a broken reference in one operation', () => {
    const { outline } = infer({ 'POST /pets': { requestBody: { $ref: '#/none' } }, 'GET /pets/{id}': {} });
    expect(outline()).toEqual(['pet create read']);
  });
});

describe('the key in an answer', () => {
  const { resources, at } = infer({ 'POST /pets': {}, 'GET /pets/{id}': {} });
  const keyFrom = (body: unknown, location = '', status = 201) =>
    resources.keyFrom(at('POST /pets'), { status, body, headers: new Headers({ location }) });

  it('is found in undocumented wrappers and in Location', () => {
    expect(keyFrom({ data: { pet: { id: 0 } } })).toBe(0);
    expect(keyFrom(undefined, 'http://localhost/v1/pets/a%20b/?x=1')).toBe('a b');
  });

  it("is never a status, a count, a job or another record's id", () => {
    for (const body of [{ code: 201 }, 1, { owner: { id: 3 } }, { ownerId: 3 }]) expect(keyFrom(body)).toBeUndefined();
    expect(keyFrom(undefined, '/jobs/7', 202)).toBeUndefined();
    expect(keyFrom(undefined, '/pets')).toBeUndefined();
  });

  it('follows links', () => {
    const parameters = { 'path.which': '$response.body#/ref' };
    const links = {
      read: { operationId: 'read', parameters },
      print: { operationId: 'print', parameters: { what: '$response.body#/ref' } },
    };
    const linked = infer({
      'POST /notes': gives(object({ id: integer, ref: text }), { links }),
      'GET /notes/{which}': { operationId: 'read' },
      'POST /print': { operationId: 'print', ...query({ what: text }) },
    });
    expect(linked.resources.keyFrom(linked.at('POST /notes'), { status: 200, body: { id: 1, ref: 'a' } })).toBe('a');
    expect(linked.references('POST /print')).toEqual(['query what: note']);
  });
});

describe("an operation's credentials", () => {
  it('come from its security and from parameters named like one', () => {
    const securitySchemes = {
      token: { type: 'http', scheme: 'Bearer' },
      session: { type: 'apiKey', in: 'cookie', name: 'SID' },
    };
    const { resources, at } = infer(
      { 'GET /a': {}, 'GET /b': { security: [{}, { session: [] }], ...query({ api_key: text, page_token: text }) } },
      { security: [{ token: [] }], components: { securitySchemes } },
    );
    expect(resources.credentialsOf(at('GET /a'))).toMatchObject({
      required: true,
      all: [{ location: 'headers', name: 'authorization', scheme: 'bearer' }],
    });
    expect(resources.credentialsOf(at('GET /b'))).toMatchObject({
      required: false,
      all: [{ name: 'SID' }, { name: 'api_key' }],
    });
  });
});
