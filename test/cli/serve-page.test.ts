import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { clientOf, formWith, forum, gives } from '../openapi/backend/forum.js';
import { documentOf, record, text } from '../openapi/documents.js';
import { complaint, fileOf, folderOf } from './run.js';
import { serving } from './serving.js';

const file = fileOf('forum.json', forum);
const HTML = { accept: 'text/html' };
const thread = { title: '<script>alert(1)</script>', text: 'x' };

async function start(document: string, ...flags: string[]) {
  const server = await serving(document, ...flags);
  const own = (path: string, init: RequestInit) => fetch(new URL(path, server.base), { redirect: 'manual', ...init });
  return { ...server, send: clientOf({ fetch: own }, { authorization: 'Bearer any' }) };
}

describe('the page', () => {
  it('shows rows, operations and requests as text, without secrets', async () => {
    const { send } = await start(file, '--stateful');
    await send('POST /threads?api_key=hush&author=ada', thread);
    await send('POST /auth/register', { handle: 'ada', email: 'a@x.test', password: 'hush' });
    const { body, headers } = await send('GET /', undefined, HTML);
    for (const part of ['&#60;script&#62;alert(1)', '/threads/{id}/like', '/threads?api_key=***&#38;author=ada'])
      expect(body).toContain(part);
    expect(body).not.toMatch(/<script|hush|(src|href)="http/);
    expect(headers.get('content-security-policy')).toContain("default-src 'none'");
  });

  it('leaves / to a document that has it, and to clients that are no browser', async () => {
    const { send } = await start(fileOf('root.json', documentOf({ '/': { get: gives(record({ a: { const: 1 } })) } })));
    expect((await send('GET /', undefined, HTML)).body).toEqual({ a: 1 });
    expect((await send('GET /__mock/')).body).toContain('keeps no rows');
    expect((await (await start(file)).send('GET /')).status).toBe(404);
  });

  it('has the document beside it', async () => {
    expect((await (await start(file)).send('GET /__mock/openapi.json')).body).toEqual(forum);
  });
});

it('is reset by a test or by its own page, and by no other', async () => {
  const state = folderOf({})('state.json');
  const { send, base } = await start(file, '--state', state, '--allow-origin', 'http://phone.test');
  await send('POST /threads', thread);
  for (const origin of ['http://localhost:5173', 'http://phone.test', 'https://example.com', 'null'])
    expect((await send('POST /__mock/reset', undefined, { origin })).status).toBe(403);
  expect((await send('GET /__mock/reset')).status).toBe(405);
  expect((await send('GET /threads/11')).status).toBe(200);
  expect((await send('POST /__mock/reset', undefined, { origin: base, ...HTML })).status).toBe(303);
  expect((await send('POST /__mock/reset')).status).toBe(204);
  expect((await send('GET /threads/11')).status).toBe(404);
  expect(readFileSync(state, 'utf8')).not.toContain('alert');
});

describe('an image', () => {
  it.each([[[]], [['--stateful']]])('is drawn by the server with the flags %j', async (flags) => {
    const { send, base } = await start(file, ...flags);
    const { avatarUrl } = (await send('GET /threads')).body[0].author;
    expect(avatarUrl).toContain(`${base}/__mock/images/`);
    expect(Buffer.from(await (await fetch(avatarUrl)).arrayBuffer()).toString('latin1', 1, 4)).toBe('PNG');
  });

  it('keeps an address that a client sent, or that its schema demands', async () => {
    const sent = { title: 'Mine', text: 'https://cdn.example.com/a.png' };
    for (const flags of [[], ['--stateful']])
      expect((await (await start(file, ...flags)).send('POST /threads', sent)).body).toMatchObject(sent);
    const paths = { '/logo': { get: gives(record({ imageUrl: { ...text, pattern: '^https://' } })) } };
    expect((await (await start(fileOf('logo.json', documentOf(paths)))).send('GET /logo')).body.imageUrl).toMatch(
      /^https:/,
    );
  });

  it('that was uploaded outlives a restart on another port', async () => {
    const state = folderOf({})('state.json');
    const first = await start(file, '--state', state);
    await first.send('POST /members/1/avatar', formWith('file', 'hello', 'me.png', 'image/png'));
    await first.stop();
    const { send, base } = await start(file, '--state', state);
    expect((await send('GET /me')).body.avatarUrl).toBe(`${base}/__mock/files/1/me.png`);
    expect((await send('GET /__mock/files/1/me.png')).body).toBe('hello');
  });
});

describe('--allow-origin', () => {
  it('lets in the named origins only', async () => {
    const { send } = await start(
      file,
      '--stateful',
      '--allow-origin',
      'HTTP://Phone.test:80/',
      '--allow-origin',
      'capacitor://app',
    );
    for (const origin of ['http://phone.test', 'capacitor://app']) {
      const { status, headers } = await send('POST /threads', thread, { origin });
      expect([status, headers.get('access-control-allow-origin')]).toEqual([201, origin]);
    }
    expect((await send('POST /threads', thread, { origin: 'http://phone.test:81' })).status).toBe(403);
  });

  it.each(['*', 'phone.test', 'http://phone.test/app', 'null'])('refuses %s', async (origin) => {
    expect(await complaint(['serve', file, '--allow-origin', origin], 2)).toMatch(/needs one origin/);
  });
});
