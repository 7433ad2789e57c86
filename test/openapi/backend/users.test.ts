import { describe, expect, it } from 'vitest';
import { openapi, type BackendOptions } from '../../../src/openapi/index.js';
import { documentOf, integer, record, text } from '../documents.js';
import { blog } from './documents.js';
import { clientOf, crud, flag, forum, gives, id, inPath, takes } from './forum.js';

const api = openapi(forum, { seed: 1 });
const thread = { title: 'Mine', text: 'Hello', tags: ['fresh'] };

function start(options?: BackendOptions) {
  const backend = api.backend({ count: 3, ...options });
  const stranger = clientOf(backend);
  const withToken = (token: string) => clientOf(backend, { authorization: `Bearer ${token}` });
  async function signUp(handle: string) {
    const { body } = await stranger('POST /auth/register', { handle, email: `${handle}@x.test`, password: 'secret' });
    return Object.assign(withToken(body.accessToken), {
      token: body.accessToken as string,
      id: body.member.id as number,
    });
  }
  return { backend, stranger, withToken, signUp, usual: withToken('any') };
}

describe('a user', () => {
  it('is made by a sign-up, and is one row at /me, among the members and as a profile', async () => {
    const { signUp, stranger } = start();
    const ada = await signUp('ada');
    await ada('PATCH /me', { about: 'Engines' });
    const me = (await ada('GET /me')).body;
    expect(me).toMatchObject({ id: 4, handle: 'ada', email: 'ada@x.test', about: 'Engines' });
    expect((await stranger('GET /members/4')).body).toEqual(me);
    expect((await stranger('GET /profiles/ada')).body).toMatchObject({ handle: 'ada', avatarUrl: me.avatarUrl });
    expect((await stranger('GET /profiles/nobody')).status).toBe(404);
  });

  it('is named by the token, the cookie and the refreshed token of a log-in', async () => {
    const { backend, signUp, stranger, withToken } = start();
    await Promise.all([signUp('ada'), signUp('bob')]);
    const { body, headers } = await stranger('POST /auth/login', { email: 'ADA@x.test', password: 'secret' });
    expect(body).toMatchObject({ tokenType: 'Bearer', member: { handle: 'ada' } });
    expect(JSON.parse(Buffer.from(body.accessToken.split('.')[1], 'base64url').toString())).toMatchObject({
      email: 'ada@x.test',
    });
    const refreshed = (await stranger('POST /auth/refresh', { refreshToken: body.accessToken })).body.accessToken;
    const byCookie = clientOf(backend, { cookie: headers.get('set-cookie')!.split(';')[0]! });
    for (const client of [withToken(body.accessToken), withToken(refreshed), byCookie])
      expect((await client('GET /me')).body.handle).toBe('ada');
    expect((await byCookie('POST /auth/logout')).headers.get('set-cookie')).toMatch(/^sid=; Max-Age=0/);
  });

  it('is the first one for any other credential or account', async () => {
    const { signUp, stranger, usual } = start();
    await signUp('ada');
    expect((await usual('GET /me')).body).toEqual((await stranger('GET /members/1')).body);
    expect((await stranger('POST /auth/login', { email: 'who@x.test', password: 'x' })).body.member.id).toBe(1);
    expect((await stranger('GET /me')).status).toBe(401);
  });

  it('stays signed in through a snapshot, and is signed out by a reset', async () => {
    const { backend, signUp } = start();
    const ada = await signUp('ada');
    const snapshot = backend.snapshot();
    backend.reset();
    expect((await ada('GET /me')).status).toBe(401);
    backend.restore(snapshot);
    expect((await ada('GET /me')).body.handle).toBe('ada');
  });

  it('does not pass a token on to whoever gets the same number after a reset', async () => {
    const { backend, signUp, stranger } = start();
    const ada = await signUp('ada');
    backend.reset();
    expect((await signUp('bob')).id).toBe(ada.id);
    expect((await ada('GET /me')).status).toBe(401);
    expect((await stranger('POST /auth/refresh', { refreshToken: ada.token })).status).toBe(401);
  });

  it('owns what they create, also under the row of another', async () => {
    const { signUp } = start();
    const [ada, bob] = [await signUp('ada'), await signUp('bob')];
    const made = (await ada('POST /threads', thread)).body;
    expect((await bob(`PATCH /threads/${made.id}`, { title: 'New' })).body.author.handle).toBe('ada');
    expect((await bob(`POST /threads/${made.id}/replies`, { text: 'Hi' })).body).toMatchObject({
      authorId: bob.id,
      createdBy: 'bob',
    });
    expect((await ada('GET /me/threads')).body).toMatchObject([{ id: made.id }]);
    expect((await bob('GET /me/threads')).body).toEqual([]);
  });

  it('can be given as the row of /me, and changed through it', async () => {
    const { backend, usual } = start({ rows: { me: [{ handle: 'boss' }] } });
    backend.state.update('me', 1, { about: 'In charge' });
    expect((await usual('GET /profiles/boss')).status).toBe(200);
    expect((await usual('GET /me')).body).toMatchObject({ id: 1, handle: 'boss', about: 'In charge' });
    expect(backend.state.list('me')).toEqual([backend.state.get('members', 1)]);
  });

  it('is kept at /me where the document has no collection of users', async () => {
    const User = record({ id: { ...text, format: 'uuid' }, email: text });
    const account = record({ email: text, password: text });
    const paths = {
      '/signup': { post: takes(account, record({ token: { ...text, format: 'uuid' } })) },
      '/me': { get: gives(User) },
      ...crud('notes', record({ id, text, userId: { ...text, readOnly: true } })),
    };
    const send = clientOf(openapi(documentOf(paths), { seed: 1 }).backend());
    const headers = { 'x-token': (await send('POST /signup', { email: 'ada@x.test', password: 'x' })).body.token };
    const me = (await send('GET /me', undefined, headers)).body;
    expect(me.email).toBe('ada@x.test');
    expect((await send('GET /me')).body.id).not.toBe(me.id);
    expect((await send('POST /notes', { text: 'Hi' }, headers)).body.userId).toBe(me.id);
  });

  it('is kept though only a sign-up and a log-in tell of users', async () => {
    const User = record({ id: { ...text, format: 'uuid' }, email: text });
    const signIn = { post: takes(record({ email: text, password: text }), record({ jwt: text, user: User })) };
    const notes = crud('notes', record({ id, text, owner: User }), record({ text }));
    const backend = openapi(documentOf({ '/register': signIn, '/login': signIn, ...notes }), { seed: 1 }).backend();
    const [send, account] = [clientOf(backend), { email: 'ada@x.test', password: 'x' }];
    const { user } = (await send('POST /register', account)).body;
    const headers = { authorization: (await send('POST /login', account)).body.jwt };
    expect((await send('POST /notes', { text: 'Hi' }, headers)).body.owner).toEqual(user);
    expect(backend.state.get('users', user.id)).toMatchObject(account);
  });

  it('keeps a token that the record shows through a change of address', async () => {
    const send = clientOf(openapi(blog, { seed: 1 }).backend());
    const { token } = (await send('POST /users', { user: { username: 'ada', email: 'a@x.test', password: 'x' } })).body
      .user;
    const changed = (await send('PUT /user', { user: { email: 'b@x.test' } }, { authorization: `Token ${token}` })).body
      .user;
    const { user } = (await send('GET /user', undefined, { authorization: `Token ${changed.token}` })).body;
    expect(user).toMatchObject({ username: 'ada', email: 'b@x.test' });
  });
});

describe('an action', () => {
  it('counts a like once for each user, and shows each their own flag', async () => {
    const { signUp, stranger, usual } = start({ rows: { threads: [{ id: 1, likeCount: 5 }] } });
    const [ada, bob] = [await signUp('ada'), await signUp('bob')];
    await ada('PUT /threads/1/like');
    expect((await ada('PUT /threads/1/like')).body).toMatchObject({ id: 1, liked: true, likeCount: 6 });
    expect((await usual('PUT /threads/1/like')).body).toMatchObject({ liked: true, likeCount: 7 });
    for (const other of [bob, stranger])
      expect((await other('GET /threads')).body).toMatchObject([{ liked: false, likeCount: 7 }]);
    expect((await bob('DELETE /threads/1/like')).body.likeCount).toBe(7);
    expect((await bob('GET /threads?likedBy=ada')).body).toHaveLength(1);
    expect((await ada('DELETE /threads/1/like')).body).toMatchObject({ liked: false, likeCount: 6 });
    expect((await bob('GET /threads?likedBy=ada')).body).toEqual([]);
  });

  it('follows a profile, which shows where it is embedded and fills the feed', async () => {
    const { signUp } = start();
    const [ada, bob] = [await signUp('ada'), await signUp('bob')];
    const made = (await ada('POST /threads', thread)).body;
    expect((await bob('GET /threads/feed')).body).toEqual([]);
    expect((await bob('PUT /profiles/ada/follow')).body).toMatchObject({
      isFollowed: true,
      followerCount: 1,
      followingCount: 0,
    });
    expect((await bob('GET /threads/feed')).body).toMatchObject([{ id: made.id, author: { isFollowed: true } }]);
    expect((await ada('GET /profiles/bob')).body).toMatchObject({
      isFollowed: false,
      followerCount: 0,
      followingCount: 1,
    });
  });

  it('sets a flag such as locked for everyone', async () => {
    const { signUp, stranger } = start();
    const ada = await signUp('ada');
    for (const [verb, locked] of [
      ['lock', true],
      ['unlock', false],
    ] as const) {
      expect((await ada(`POST /threads/2/${verb}`)).body).toMatchObject({ id: 2, locked });
      expect((await stranger('GET /threads/2')).body.locked).toBe(locked);
    }
  });

  it('answers with its row and changes nothing if it has no opposite', async () => {
    const Post = record({ id, title: text, published: flag });
    const paths = { ...crud('posts', Post), '/posts/{id}/publish': { parameters: [inPath('id')], post: gives(Post) } };
    const draft = { id: 1, title: 'Draft', published: false };
    const send = clientOf(openapi(documentOf(paths), { seed: 1 }).backend({ rows: { posts: [draft] } }));
    expect((await send('POST /posts/1/publish')).body).toEqual(draft);
    expect((await send('GET /posts/1')).body).toEqual(draft);
  });

  it('sets the flag of a row that ends its path, though nothing creates such rows', async () => {
    const Video = record({ id, title: text, isBookmarked: flag });
    const done = { responses: { 204: {} } };
    const paths = {
      '/me': { get: gives(record({ id, email: text })) },
      '/videos/{id}': { parameters: [inPath('id')], get: gives(Video) },
      '/me/bookmarks': { get: gives({ type: 'array', items: Video }) },
      '/me/bookmarks/{videoId}': { parameters: [inPath('videoId')], put: done, delete: done },
    };
    const send = clientOf(openapi(documentOf(paths), { seed: 1 }).backend());
    await send('PUT /me/bookmarks/2');
    expect((await send('GET /me/bookmarks')).body).toMatchObject([{ id: 2, isBookmarked: true }]);
    await send('DELETE /me/bookmarks/2');
    expect((await send('GET /videos/2')).body.isBookmarked).toBe(false);
  });

  it('tells of the flag and the count in an answer that does not show the row', async () => {
    const tally = gives(record({ voted: flag, count: integer }));
    const paths = {
      ...crud('ideas', record({ id, votes: integer })),
      '/ideas/{id}/votes': { parameters: [inPath('id')], post: tally, delete: tally },
    };
    const send = clientOf(openapi(documentOf(paths), { seed: 1 }).backend({ rows: { ideas: [{ id: 1, votes: 9 }] } }));
    expect((await send('POST /ideas/1/votes')).body).toEqual({ voted: true, count: 10 });
    expect((await send('DELETE /ideas/1/votes')).body).toEqual({ voted: false, count: 9 });
  });

  it('does not pass the row off as another record that shares some fields', async () => {
    const refund = {
      parameters: [inPath('id')],
      post: takes(record({ amount: integer }), record({ id, amount: integer, status: text, orderId: integer })),
    };
    const paths = { ...crud('orders', record({ id, amount: integer, status: text })), '/orders/{id}/refund': refund };
    const send = clientOf(
      openapi(documentOf(paths), { seed: 1 }).backend({ rows: { orders: [{ id: 1, amount: 90 }] } }),
    );
    expect((await send('POST /orders/1/refund', { amount: 5 })).body.amount).toBe(5);
  });
});

it('lists the tags that rows have', async () => {
  const { usual } = start({ rows: { threads: [{ tags: ['old', 'fresh'] }] } });
  await usual('POST /threads', thread);
  expect((await usual('GET /tags')).body).toEqual([
    { name: 'fresh', threadCount: 2 },
    { name: 'old', threadCount: 1 },
  ]);
});

describe('an override', () => {
  it('gets the user, and may answer with that row or a copy under any schema', async () => {
    const { signUp, stranger } = start({
      overrides: {
        'GET /profiles/{handle}': ({ user }) => (user ? { body: { ...user, followerCount: 7 } } : undefined),
        'GET /members': ({ state }) => ({ body: state.list('members').slice(-1) }),
        'POST /auth/login': ({ state }) => ({ body: { member: state.get('members', 4) } }),
      },
    });
    const ada = await signUp('ada');
    expect((await ada('GET /profiles/x')).body).toMatchObject({ handle: 'ada', followerCount: 7 });
    expect((await stranger('GET /profiles/x')).status).toBe(404);
    const me = (await ada('GET /me')).body;
    expect((await ada('GET /members')).body).toEqual([me]);
    expect((await ada('POST /auth/login', { email: 'x', password: 'x' })).body.member).toEqual(me);
  });

  it('may leave out the wrapper of a row', async () => {
    const backend = openapi(blog, { seed: 1 }).backend({
      overrides: { login: ({ state }) => ({ body: state.list('users')[2] }) },
    });
    const { body } = await clientOf(backend)('POST /users/login', { user: { email: 'x', password: 'x' } });
    expect(body.user.username).toBe(backend.state.list('users')[2]!.username);
  });

  it('is still told of a field that nothing has', async () => {
    const { usual } = start({ overrides: { 'GET /me': ({ user }) => ({ body: { ...user, abuot: 'x' } }) } });
    await expect(usual('GET /me')).rejects.toThrow(/has no|unknown|did you mean/i);
  });
});

describe('a log-in', () => {
  const Account = record({ id, nickname: text });
  const credentials = { nickname: 'zoë', password: 'secret' };
  const [Sent, Token] = [record({ nickname: text, password: text }), record({ token: text })];
  const basic = { authorization: `Basic ${Buffer.from('zoë:secret').toString('base64')}` };

  it.each([
    ['by a nickname', takes(Sent, Token), credentials, {}],
    ['by Basic credentials', { security: [{ basic: [] }], ...gives(Token) }, undefined, basic],
  ])('names the user %s', async (_name, post, sent, headers) => {
    const document = {
      ...documentOf({ ...crud('accounts', Account, Sent), '/tokens': { post }, '/me': { get: gives(Account) } }),
      components: { securitySchemes: { basic: { type: 'http', scheme: 'basic' } } },
    };
    const send = clientOf(openapi(document, { seed: 1 }).backend());
    await send('POST /accounts', credentials);
    const { token } = (await send('POST /tokens', sent, headers)).body;
    expect((await send('GET /me', undefined, { authorization: `Bearer ${token}` })).body.nickname).toBe('zoë');
  });
});

it('gives a new row to the caller under any name, if the server must set its only user', async () => {
  const User = record({ id, username: text });
  const paths = {
    ...crud('users', User),
    ...crud('recipes', record({ id, title: text, chef: User }), record({ title: text })),
  };
  const backend = openapi(documentOf(paths), { seed: 1 }).backend();
  for (const title of ['Soup', 'Stew', 'Pie'])
    expect((await clientOf(backend)('POST /recipes', { title })).body.chef).toEqual(backend.state.list('users')[0]);
});

it('lists who has marked a row, and what a user has marked', async () => {
  const User = record({ id, username: text, following: flag });
  const Post = record({ id, title: text, liked: flag, likes: integer });
  const parameters = [inPath('id')];
  const [users, done] = [gives({ type: 'array', items: User }), { responses: { 204: {} } }];
  const paths = {
    ...crud('users', User),
    ...crud('posts', Post, record({ title: text })),
    '/users/{id}/follow': { parameters, put: done, delete: done },
    '/users/{id}/followers': { parameters, get: users },
    '/users/{id}/following': { parameters, get: users },
    '/posts/{id}/likes': { parameters, get: users, post: done, delete: done },
    '/me/likes': { get: gives({ type: 'array', items: Post }) },
  };
  const send = clientOf(openapi(documentOf(paths), { seed: 1 }).backend({ count: 3 }));
  const idsAt = async (path: string) => (await send(`GET ${path}`)).body.map((row: { id: number }) => row.id);
  expect((await send('POST /posts', { title: 'New' })).body).toMatchObject({ id: 4, likes: 0 });
  await send('PUT /users/3/follow');
  await send('POST /posts/4/likes');
  const lists = ['/users/3/followers', '/users/1/following', '/users/3/following', '/posts/4/likes', '/me/likes'];
  expect(await Promise.all(lists.map(idsAt))).toEqual([[1], [3], [], [1], [4]]);
  await send('DELETE /posts/4/likes');
  expect(await idsAt('/posts/4/likes')).toEqual([]);
});

describe('a sign-up', () => {
  const Person = record({ id, email: text });
  const Sent = record({ email: text, password: text });

  it.each([
    ['/players', crud('players', Person, Sent)],
    ['/registrations', { ...crud('users', Person), '/registrations': { post: takes(Sent, Person, 201) } }],
    ['/auth/signup', { '/auth/signup': { post: takes(record({ email: text }), Person, 201) } }],
  ])('at %s makes a user who can log in', async (path, paths) => {
    const others = { '/login': { post: takes(Sent, record({ token: text })) }, '/me': { get: gives(Person) } };
    const send = clientOf(openapi(documentOf({ ...paths, ...others }), { seed: 1 }).backend());
    const sent = { email: 'ada@x.test', password: 'secret' };
    await send(`POST ${path}`, sent);
    const { token } = (await send('POST /login', sent)).body;
    expect((await send('GET /me', undefined, { authorization: `Bearer ${token}` })).body.email).toBe(sent.email);
  });
});
