import { Fake } from 'fluent-fake';
import { openapi } from 'fluent-fake/openapi';
import { describe, expect, it } from 'vitest';

const text = { type: 'string' };
const record = (properties: object) => ({ type: 'object', required: Object.keys(properties), properties });
const list = (items: object) => ({ type: 'array', items });
const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const inPath = (...names: string[]) => names.map((name) => ({ name, in: 'path', required: true, schema: text }));

/** The paths of a resource that can be listed, created and read. */
function crud(path: string, sent: object, shown: object, created = shown, variable = 'id') {
  return {
    [path]: {
      get: { responses: { 200: json(list(shown)) } },
      post: { requestBody: json(sent), responses: { 201: json(created) } },
    },
    [`${path}/{${variable}}`]: { parameters: inPath(variable), get: { responses: { 200: json(shown) } } },
  };
}

function serve(paths: object) {
  const backend = openapi({ openapi: '3.1.0', paths }).backend({ count: 3, seed: 1 });
  async function send(method: string, path: string, sent?: unknown) {
    const init = sent ? { headers: { 'content-type': 'application/json' }, body: JSON.stringify(sent) } : {};
    const response = await backend.fetch(path, { method, ...init });
    return { status: response.status, body: (await response.json().catch(() => ({}))) as Record<string, unknown> };
  }
  return { send, state: backend.state };
}

const Tag = record({ id: { type: 'integer' }, label: text });

describe('names', () => {
  const id = { type: 'integer' };

  it.each([
    ['quizId', 'quizzes'],
    ['personId', 'people'],
    ['categoryId', 'categories'],
    ['statusId', 'statuses'],
    ['addressId', 'addresses'],
    ['analysisId', 'analyses'],
    ['indexId', 'indices'],
    ['leafId', 'leaves'],
    ['leaveId', 'leaves'],
    ['managerId', 'users'],
  ])('lead from %s to /%s, whether it is sent or only shown', async (field, collection) => {
    const Note = record({ id, [field]: id });
    for (const sent of [record({ [field]: id }), record({ label: text })]) {
      const { state } = serve({
        ...crud(`/${collection}`, record({ label: text }), Tag),
        ...crud('/notes', sent, Note),
      });
      const ids = state.list<{ id: number }>(collection).map((row) => row.id);
      const notes = state.list<Record<string, number>>('notes');
      expect(notes).toHaveLength(3);
      for (const note of notes) expect(ids).toContain(note[field]);
    }
  });

  const Post = record({ slug: text, title: text });
  const posts = crud('/posts', record({ title: text }), Post, Post, 'slug');

  it('give a title the slug that generated data has', async () => {
    const title = "Søren's Größe, déjà vu!";
    const { body } = await serve(posts).send('POST', '/posts', { title });
    expect(body.slug).toBe('sorens-grosse-deja-vu');
    expect(Fake(Post).assign('title', title).build()).toEqual(body);
  });

  it('give each title in a non-Latin script a key that finds it', async () => {
    const { send } = serve(posts);
    for (const title of ['東京', 'Москва', '東京']) {
      const { body } = await send('POST', '/posts', { title });
      expect(body.slug).toMatch(/^[a-z\d-]+$/);
      expect((await send('GET', `/posts/${String(body.slug)}`)).body).toEqual({ slug: body.slug, title });
    }
  });
});

describe('a create', () => {
  it('takes an array, bare or wrapped', async () => {
    const items = list(record({ label: text }));
    const sent = [{ label: 'a' }, { label: 'b' }];
    const bare = serve(crud('/tags', items, Tag, list(Tag)));
    expect((await bare.send('POST', '/tags', sent)).body).toEqual([
      { id: 4, label: 'a' },
      { id: 5, label: 'b' },
    ]);
    const wrapped = serve(crud('/tags', record({ tags: items }), Tag, record({ ok: { type: 'boolean' } })));
    await wrapped.send('POST', '/tags', { tags: sent });
    expect((await wrapped.send('GET', '/tags/5')).body).toEqual({ id: 5, label: 'b' });
  });

  it('stores nothing of an array with a repeated key', async () => {
    const Role = record({ name: text });
    const { send, state } = serve(crud('/roles', list(Role), Role, list(Role), 'name'));
    expect((await send('POST', '/roles', [{ name: 'a' }, { name: 'a' }])).status).toBe(409);
    expect(state.list('roles')).toHaveLength(3);
  });

  it('finds the key of the example free', async () => {
    const Role = record({ name: { type: 'string', examples: ['admin'] } });
    const { send, state } = serve(crud('/roles', Role, Role, Role, 'name'));
    for (const { name } of state.list<{ name: string }>('roles')) expect(name).toMatch(/\d\d/);
    expect((await send('POST', '/roles', { name: 'admin' })).status).toBe(201);
  });

  it('keeps a UUID that the client chose', async () => {
    const Note = { type: 'object', properties: { id: text, label: text } };
    const note = { id: 'e6276ca1-b7d7-480b-a85e-45475ee8db95', label: 'a' };
    const { send } = serve(crud('/notes', Note, Note));
    await send('POST', '/notes', note);
    expect((await send('GET', `/notes/${note.id}`)).body).toEqual(note);
  });

  it('moves flat fields under attributes', async () => {
    const shown = record({ id: { type: 'integer' }, attributes: record({ label: text, colour: text }) });
    const { send } = serve(crud('/tags', record({ label: text }), shown));
    await send('POST', '/tags', { label: 'a' });
    expect((await send('GET', '/tags/4')).body).toMatchObject({ attributes: { label: 'a' } });
  });

  it('shows a field that only the request marks writeOnly, unless it is a secret', async () => {
    const hidden = { type: 'string', writeOnly: true };
    const shown = { type: 'object', properties: { id: { type: 'integer' }, label: text, password: text } };
    const { send } = serve(crud('/tags', record({ label: hidden, password: hidden }), shown));
    expect((await send('POST', '/tags', { label: 'a', password: 'b' })).body).toEqual({ id: 4, label: 'a' });
  });

  it('works though a resource that it refers to allows no value', async () => {
    const Broken = record({ id: { type: 'integer' }, kind: { type: 'string', enum: [1] } });
    const Post = { type: 'object', properties: { id: { type: 'integer' }, label: text, tagId: { type: 'integer' } } };
    const { send } = serve({ ...crud('/tags', Tag, Broken), ...crud('/posts', Post, Post) });
    expect((await send('POST', '/posts', { label: 'a' })).body).toEqual({ id: 4, label: 'a' });
    await expect(send('POST', '/tags', { id: 1, label: 'a' })).rejects.toThrow(/kind/);
  });
});

describe('a parent', () => {
  it('has a key that the paths below it take too', async () => {
    const Team = record({ id: text, isOpen: text });
    const parameters = [{ ...inPath('id')[0], schema: { type: 'integer' } }];
    const { send } = serve({
      ...crud('/teams', record({ isOpen: { type: 'boolean' } }), Team),
      '/teams/{id}/tags': { parameters, get: { responses: { 200: json(list(Tag)) } } },
    });
    expect((await send('POST', '/teams', { isOpen: true })).body).toEqual({ id: '4', isOpen: 'true' });
    expect((await send('GET', '/teams/4/tags')).status).toBe(200);
  });

  it('is found by its owner and its name', async () => {
    const Repo = record({ id: { type: 'integer' }, name: text, owner: record({ login: text }) });
    const parameters = inPath('owner', 'repo');
    const { send, state } = serve({
      '/repos': { get: { responses: { 200: json(list(Repo)) } } },
      '/repos/{owner}/{repo}': { parameters, get: { responses: { 200: json(Repo) } } },
      '/repos/{owner}/{repo}/tags': { parameters, get: { responses: { 200: json(list(Tag)) } } },
    });
    state.add('repos', { name: 'moon', owner: { login: 'ada' } });
    expect((await send('GET', '/repos/ada/moon/tags')).status).toBe(200);
    expect((await send('GET', '/repos/bob/moon/tags')).status).toBe(404);
  });

  it('that nothing lists or creates exists under any key until it is deleted', async () => {
    const parameters = inPath('id');
    const { send } = serve({
      '/teams/{id}': { parameters, delete: { responses: { 204: {} } } },
      '/teams/{id}/tags': { parameters, get: { responses: { 200: json(list(Tag)) } } },
    });
    expect((await send('GET', '/teams/red/tags')).status).toBe(200);
    await send('DELETE', '/teams/red');
    expect((await send('GET', '/teams/red/tags')).status).toBe(404);
  });
});

it('gives the id in a field that holds a record or its id', () => {
  const Charge = record({ id: text, payer: { anyOf: [text, Tag] } });
  const { state } = serve(crud('/charges', Charge, Charge));
  const payers = state.list<{ payer: unknown }>('charges').map(({ payer }) => typeof payer);
  expect(payers).toEqual(['string', 'string', 'string']);
});
