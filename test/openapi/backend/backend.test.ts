import { describe, expect, it } from 'vitest';
import { dataset, Fake, ref } from '../../../src/index.js';
import { openapi, type Backend, type BackendOptions } from '../../../src/openapi/index.js';
import { documentOf, integer, json, record, text } from '../documents.js';
import { magazineDocument } from '../testing/servers/magazine-document.js';
import { blog, petShop } from './documents.js';

const apis = { blog: openapi(blog), shop: openapi(petShop), magazine: openapi(magazineDocument) };
const CREDENTIALS = { authorization: 'Token any', 'x-api-key': 'any' };

function start(name: keyof typeof apis, options: BackendOptions = {}) {
  const backend = apis[name].backend({ seed: 1, count: 4, ...options });
  return { ...backend, send: senderFor(backend) };
}

function senderFor({ fetch }: Backend) {
  return async (route: string, sent?: unknown, own: object = {}) => {
    const [method, path] = route.split(' ') as [string, string];
    const headers = { ...CREDENTIALS, ...(sent === undefined ? {} : { 'content-type': 'application/json' }), ...own };
    const response = await fetch(path, { method, headers, body: sent === undefined ? null : JSON.stringify(sent) });
    const text = await response.text();
    return { status: response.status, headers: response.headers, body: text ? JSON.parse(text) : undefined };
  };
}

const article = { title: 'Crème brûlée, again', description: 'Dessert', body: 'Burn it.' };
const rex = { name: 'Rex', photoUrls: [] };

describe('the first rows', () => {
  it('refer to rows that exist', () => {
    const { state } = start('magazine');
    const authors = state.list('authors').map(({ id }) => id);
    expect(authors).toHaveLength(4);
    expect(state.list('comments')).toHaveLength(12);
    for (const row of [...state.list('articles'), ...state.list('comments')]) expect(authors).toContain(row.authorId);
  });

  it('are the same whatever was used or changed first', async () => {
    const [one, other] = [start('magazine'), start('magazine')];
    other.state.add('authors');
    other.state.list('comments');
    expect(other.state.list('articles')).toEqual(one.state.list('articles'));
  });

  it('show the same record in the list, the detail and where it is embedded', async () => {
    const { send } = start('blog');
    const { articles, articlesCount } = (await send('GET /articles?limit=2')).body;
    expect([articles.length, articlesCount]).toEqual([2, 4]);
    expect(articles[1]).not.toHaveProperty('body');
    expect((await send(`GET /articles/${articles[1].slug}`)).body.article).toMatchObject(articles[1]);
    const { username, bio } = articles[1].author;
    expect((await send(`GET /profiles/${username}`)).body.profile).toMatchObject({ username, bio });
  });

  it('can be given, and are completed', async () => {
    const { send } = start('shop', { rows: { pet: [{ id: 7, name: 'Rex' }] } });
    expect((await send('GET /pet/7')).body).toMatchObject({ id: 7, name: 'Rex', photoUrls: expect.any(Array) });
    expect((await send('GET /store/order/1')).body.petId).toBe(7);
    expect((await send('POST /pet', rex)).body.id).toBe(8);
  });

  it('can come from a dataset', () => {
    const pets = Fake<{ id: number }>(record({ id: { ...integer, minimum: 1 } })).createCollection(3);
    const orders = Fake<{ petId: number }>(record({ petId: integer }))
      .createCollection(5)
      .assign('petId', ref('pets', 'id'));
    const { state } = start('shop', { rows: dataset({ pets, orders }) });
    expect([state.list('pets').length, state.list('orders').length]).toEqual([3, 5]);
  });

  it.each<[BackendOptions, RegExp]>([
    [{ rows: { pett: [] } }, /no resource "pett".*"pet"/],
    [{ rows: { pet: [{ status: 'lost' }] } }, /rows\.pet\.0\.status must be/],
    [{ rows: { pet: [{ id: 1 }, { id: 1 }] } }, /rows\.pet\.1 has the key 1/],
    [{ rows: { order: [{ petId: 99 }] } }, /rows\.order\.0\.petId is 99/],
    [{ count: -1 }, /"count" must be/],
    [{ cuont: 1 } as BackendOptions, /no option "cuont"/],
  ])('are refused for %j', (options, message) => {
    expect(() => start('shop', options)).toThrow(message);
  });
});

describe('writes', () => {
  it('create, replace and delete under a wrapper, by slug', async () => {
    const { send } = start('blog');
    const made = await send('POST /articles', { article: { ...article, createdAt: '2001-01-01T00:00:00Z' } });
    const path = '/articles/creme-brulee-again';
    expect(made.headers.get('location')).toBe(`http://localhost${path}`);
    expect(made.body.article).toMatchObject({ ...article, tagList: [], favoritesCount: 0 });
    expect(made.body.article.createdAt).not.toMatch(/^2001/);
    expect((await send(`GET ${path}`)).body).toEqual(made.body);
    await send(`PUT ${path}`, { article: { body: 'Chill it.' } });
    expect((await send(`GET ${path}`)).body.article).toMatchObject({ ...article, body: 'Chill it.' });
    await send(`DELETE ${path}`);
    expect((await send(`GET ${path}`)).status).toBe(404);
  });

  it('give ids that are never used again, and invent no optional field', async () => {
    const { send } = start('shop');
    expect((await send('POST /pet', { ...rex, id: 1 })).body).toEqual({ ...rex, id: 5 });
    await send('DELETE /pet/5');
    expect((await send('POST /pet', rex)).body.id).toBe(6);
    expect((await send('PUT /pet', { ...rex, id: 2 })).body).toEqual({ ...rex, id: 2 });
  });

  it('apply a merge patch and a JSON Patch, the latter wholly or not at all', async () => {
    const { send } = start('shop', { rows: { pet: [{ id: 1, ...rex, nickname: 'R' }] } });
    const patch = (kind: string, sent: unknown) =>
      send('PATCH /pet/1', sent, { 'content-type': `application/${kind}-patch+json` });
    const merged = (await patch('merge', { nickname: null, status: 'sold' })).body;
    expect(merged).toMatchObject({ name: 'Rex', status: 'sold' });
    expect(merged).not.toHaveProperty('nickname');
    const add = { op: 'add', path: '/photoUrls/-', value: 'a.png' };
    expect((await patch('json', [add, { op: 'test', path: '/name', value: 'Tom' }])).status).toBe(409);
    expect((await patch('json', [{ op: 'replace', path: '/status', value: 'lost' }])).status).toBe(400);
    expect((await patch('json', [add])).body).toEqual({ ...merged, photoUrls: ['a.png'] });
  });

  it('refuse a JSON Patch that doubles the record again and again', async () => {
    const steps = Array.from({ length: 40 }, (_, at) => ({ op: 'copy', from: '', path: `/copy${at}` }));
    const answer = await start('shop').send('PATCH /pet/1', steps, { 'content-type': 'application/json-patch+json' });
    expect([answer.status, answer.body.detail]).toEqual([400, expect.stringMatching(/copies too much/)]);
  });

  it('show the record where the answer is a list of one', async () => {
    const answer = json({ type: 'array', items: record({ id: integer, name: text }) });
    const parameters = [{ name: 'id', in: 'path', required: true, schema: integer }];
    const document = documentOf({
      '/notes': { post: { requestBody: json(record({ name: text })), responses: { 201: answer } } },
      '/notes/{id}': { get: { parameters, responses: { 200: answer } } },
    });
    const send = senderFor(openapi(document).backend({ count: 2 }));
    expect((await send('POST /notes', { name: 'Milk' })).body).toEqual([{ id: 3, name: 'Milk' }]);
    expect((await send('GET /notes/3')).body).toEqual([{ id: 3, name: 'Milk' }]);
  });

  it('change a singleton, and never show a writeOnly field', async () => {
    const { send } = start('blog');
    await send('PUT /user', { user: { bio: 'Hello', password: 'open sesame' } });
    const { user } = (await send('GET /user')).body;
    expect(user.bio).toBe('Hello');
    expect(user).not.toHaveProperty('password');
  });

  it('leave no orphans', async () => {
    const { state } = start('magazine');
    const [{ slug, authorId, sectionSlug }] = state.list<Record<string, string>>('articles') as [
      Record<string, string>,
    ];
    state.remove('sections', sectionSlug!);
    expect(state.get('articles', slug!)).not.toHaveProperty('sectionSlug');
    state.remove('authors', authorId!);
    expect(state.get('articles', slug!)).toBeUndefined();
    expect(state.list('comments').length).toBeLessThanOrEqual(9);
    expect(state.list('comments').map((comment) => comment.authorId)).not.toContain(authorId);
  });

  it('keep nested rows under their parent', async () => {
    const { send, state } = start('blog');
    const [one, other] = state.list('articles').map(({ slug }) => `/articles/${String(slug)}/comments`);
    const { comment } = (await send(`POST ${one}`, { comment: { body: 'Nice' } })).body;
    expect((await send(`GET ${one}`)).body.comments).toContainEqual(comment);
    expect((await send(`GET ${other}`)).body.comments).not.toContainEqual(comment);
    expect((await send(`DELETE ${other}/${comment.id}`)).status).toBe(404);
  });

  it('lose nothing when concurrent, and stop at maxRows', async () => {
    const { send, state } = start('shop', { maxRows: 24 });
    const answers = await Promise.all(Array.from({ length: 21 }, () => send('POST /pet', rex)));
    expect(answers.filter(({ status }) => status === 507).map(({ body }) => body.detail)).toEqual([
      expect.stringMatching(/maxRows/),
    ]);
    expect(new Set(state.list('pet').map(({ id }) => id)).size).toBe(24);
  });
});

describe('errors', () => {
  it('use the statuses and bodies of the document', async () => {
    const { send, fetch } = start('blog');
    expect((await fetch('/user')).status).toBe(401);
    expect(await send('POST /articles', { article: { ...article, title: 1 } })).toMatchObject({
      status: 422,
      body: { errors: { body: [expect.stringMatching(/title must be/)] } },
    });
    expect((await start('shop').send('GET /pet/99')).body.message).toBe('there is no pet 99');
  });

  it('refuse a key that is taken', async () => {
    const { send } = start('shop', { rows: { user: [{ username: 'ann' }] } });
    expect((await send('POST /user', { username: 'ann' })).status).toBe(409);
  });

  it('give 404 for an action on an unknown row', async () => {
    const { send, state } = start('blog');
    expect((await send('POST /articles/nothing/favorite')).status).toBe(404);
    expect((await send(`POST /articles/${String(state.list('articles')[0]!.slug)}/favorite`)).status).toBe(200);
  });

  it('can be asked for with Prefer, which changes nothing', async () => {
    const { send, state } = start('shop');
    expect((await send('DELETE /pet/1', undefined, { prefer: 'code=404' })).status).toBe(404);
    expect(state.get('pet', 1)).toBeDefined();
  });
});

describe('the state', () => {
  it('is reached by overrides', async () => {
    const { send } = start('shop', {
      overrides: { getPet: ({ state, path }) => void state.update('pet', Number(path.petId), { name: 'Seen' }) },
    });
    expect((await send('GET /pet/2')).body.name).toBe('Seen');
  });

  it('is reset, and restored in a back end with another seed', async () => {
    const { send, state, reset, snapshot } = start('shop');
    const before = state.list('pet');
    await send('POST /pet', rex);
    const other = start('shop', { seed: 2 });
    other.restore(JSON.parse(JSON.stringify(snapshot())));
    for (const name of state.names) expect(other.state.list(name)).toEqual(state.list(name));
    expect(() => other.restore({ ...snapshot(), resources: { pet: {} } })).toThrow(/resources\.pet/);
    reset();
    expect(state.list('pet')).toEqual(before);
  });
});
