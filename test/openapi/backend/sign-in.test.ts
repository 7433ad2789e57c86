import { describe, expect, it } from 'vitest';
import { openapi, type BackendOptions } from '../../../src/openapi/index.js';
import { documentOf, integer, record, text } from '../documents.js';
import { clientOf, crud, flag, gives, id, inPath, listOf, takes } from './forum.js';

const User = record({ id, email: text, name: text });
const NewUser = record({ email: text, name: text, password: text });
const logIn = { post: takes(record({ email: text, password: text }), record({ token: text })) };
const register = { '/register': { post: takes(NewUser, User, 201) } };
const done = { responses: { 204: {} } };
const security = [{ bearer: [] }];

function start(paths: object, options?: BackendOptions) {
  const components = { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } };
  const backend = openapi({ ...documentOf({ '/login': logIn, ...paths }), components }, { seed: 1 }).backend(options);
  const stranger = clientOf(backend);
  const withToken = (token: string) => clientOf(backend, { authorization: `Bearer ${token}` });
  async function join(name: string, path = '/register') {
    const account = { email: `${name}@x.test`, password: 'secret' };
    const { body: user } = await stranger(`POST ${path}`, { ...account, name });
    const { body } = await stranger('POST /login', account);
    return Object.assign(withToken(body.token ?? body.data.token), { id: user.id as number });
  }
  return { backend, stranger, join, usual: withToken('any') };
}

describe('a sign-up of any name', () => {
  it.each([
    ['/users/open', { ...crud('users', User), '/users/open': { post: takes(NewUser, User) } }],
    ['/auth/enrol', { '/auth/enrol': { post: takes(NewUser, User) } }],
    ['/kunden', crud('kunden', User, NewUser)],
  ])('is known at %s by its fields', async (path, paths) => {
    const ada = await start({ ...paths, '/session': { get: gives(User) } }).join('ada', path);
    expect((await ada('GET /session')).body).toMatchObject({ id: ada.id, name: 'ada' });
  });

  it('is not an operation that takes the password of something else', async () => {
    const Relay = record({ username: text, password: text, host: text, port: integer });
    const { backend, stranger } = start({ ...crud('users', User), '/relay/connect': { post: takes(Relay, Relay) } });
    await stranger('POST /relay/connect', { username: 'a', password: 'b', host: 'c', port: 1 });
    expect(backend.state.list('users')).toHaveLength(10);
  });
});

it.each([
  ['a map', { type: 'object', additionalProperties: text }],
  ['open data', record({ message: text, data: { type: 'object' } })],
])('gives the token in %s', async (_name, answer) => {
  const post = takes(record({ email: text, password: text }), answer);
  const ada = await start({ ...register, '/login': { post }, '/me': { get: gives(User) } }).join('ada');
  expect((await ada('GET /me')).body.name).toBe('ada');
});

it('keeps the new user beside the token in open data', async () => {
  const { stranger } = start(crud('users', User, NewUser, record({ data: { type: 'object' } })));
  const { body } = await stranger('POST /users', { email: 'ada@x.test', name: 'ada', password: 'secret' });
  expect(body.data).toMatchObject({ id: 11, name: 'ada', token: expect.any(String) });
});

it('gives the userId at a log-in, whatever the users are called', async () => {
  const account = { email: 'ada@x.test', password: 'secret' };
  const post = takes(record({ email: text, password: text }), record({ token: text, userId: integer }));
  const { join, stranger } = start({ ...crud('members', User, NewUser), '/login': { post } });
  const ada = await join('ada', '/members');
  expect((await stranger('POST /login', account)).body.userId).toBe(ada.id);
});

describe('the caller', () => {
  it.each([
    ['a user', User, (body: any) => body.id],
    ['a record that embeds one', record({ expires: text, user: User }), (body: any) => body.user.id],
    ['a record that names one', record({ expires: text, userId: integer }), (body: any) => body.userId],
  ])('is at a /session that shows %s, and outlives a log-out', async (_name, Session, idIn) => {
    const session = { ...logIn, get: gives(Session), delete: done };
    const { join, usual, stranger } = start({ ...register, ...crud('users', User), '/session': session });
    const [ada, bob] = [await join('ada'), await join('bob')];
    await ada('DELETE /session');
    expect((await stranger(`GET /users/${ada.id}`)).status).toBe(200);
    expect(idIn((await bob('GET /session')).body)).toBe(bob.id);
    expect(idIn((await usual('GET /session')).body)).toBe(1);
    await usual('DELETE /session');
    expect((await usual('GET /session')).status).toBe(404);
    await stranger('POST /session', { email: 'who@x.test', password: 'x' });
    expect(idIn((await usual('GET /session')).body)).toBe(1);
  });

  it.each([
    ['with', crud('users', User)],
    ['without', {}],
  ])('is inside the wrapper at /me, %s a collection of users', async (_name, users) => {
    const Wrapped = record({ admin: flag, user: User });
    const me = { get: gives(Wrapped), patch: takes(record({ name: text }), Wrapped) };
    const ada = await start({ ...register, ...users, '/me': me }).join('ada');
    await ada('PATCH /me', { name: 'Ada L' });
    expect((await ada('GET /me')).body.user).toEqual({ id: ada.id, email: 'ada@x.test', name: 'Ada L' });
  });

  it('leaves a wrapper that was given as the row of /me as it is', async () => {
    const me = { admin: true, user: { id: 7, email: 'boss@x.test', name: 'Boss' } };
    const paths = { ...crud('users', User), '/me': { get: gives(record({ admin: flag, user: User })) } };
    expect((await start(paths, { rows: { me: [me] } }).usual('GET /me')).body).toEqual(me);
  });

  it('is at /profile beside /profile/{id}', async () => {
    const ada = await start({
      ...register,
      '/profile': { get: { security, ...gives(User) }, patch: takes(record({ name: text }), User) },
      '/profile/{id}': { parameters: [inPath('id')], get: gives(User) },
    }).join('ada');
    await ada('PATCH /profile', { name: 'Ada L' });
    for (const path of ['/profile', `/profile/${ada.id}`]) expect((await ada(`GET ${path}`)).body.name).toBe('Ada L');
  });

  it('is at a /profile whose answer has no schema', async () => {
    const get = { responses: { 200: { content: { 'application/json': {} } } } };
    const ada = await start({ ...register, '/profile': { get } }).join('ada');
    expect((await ada('GET /profile')).body.email).toBe('ada@x.test');
  });

  it('has their own of a single record that names its owner', async () => {
    const Shop = record({ title: text, userId: id });
    const shop = { get: { security, ...gives(Shop) }, put: takes(record({ title: text }), Shop) };
    const { join } = start({ ...register, '/shop': shop });
    const [ada, bob] = [await join('ada'), await join('bob')];
    await ada('PUT /shop', { title: 'Engines' });
    await bob('PUT /shop', { title: 'Boats' });
    expect((await ada('GET /shop')).body).toEqual({ title: 'Engines', userId: ada.id });
  });

  it.each([{}, { userId: id }])('finds at /notes/mine what they made, with the fields %o', async (owner) => {
    const notes = crud('notes', record({ id, text, ...owner }), record({ text }));
    const mine = { get: gives(listOf(record({ id, text, pinned: flag }))) };
    const { join } = start({ ...register, ...notes, '/notes/mine': mine }, { count: 0 });
    const [ada, bob] = [await join('ada'), await join('bob')];
    await ada('POST /notes', { text: 'Hers' });
    await bob('POST /notes', { text: 'His' });
    expect((await ada('GET /notes/mine')).body).toMatchObject([{ text: 'Hers' }]);
    expect((await ada('GET /notes')).body).toHaveLength(2);
  });
});
