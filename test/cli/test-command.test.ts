import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { listen, type Received } from '../openapi/testing/loopback.js';
import { complaint, fileOf, folderOf, Recorder, run, start } from './run.js';

const json = (schema: object) => ({ content: { 'application/json': { schema } } });
const draft = { type: 'object', required: ['name'], properties: { name: { type: 'string' } } };
const pet = { description: '', ...json({ ...draft, properties: { ...draft.properties, id: { type: 'integer' } } }) };
const refusals = { '4XX': { description: '' } };
const DOCUMENT = {
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  paths: {
    '/health': {
      get: { operationId: 'health', tags: ['status'], responses: { 204: { description: '' }, ...refusals } },
    },
    '/pets': {
      post: {
        operationId: 'addPet',
        requestBody: { required: true, ...json(draft) },
        responses: { 201: pet, ...refusals },
      },
    },
    '/pets/{id}': {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      get: { responses: { 200: pet, ...refusals } },
      delete: { responses: { 204: { description: '' }, ...refusals } },
    },
  },
};

function nameIn({ headers, body }: Received): unknown {
  try {
    return headers['content-type'] === 'application/json' && JSON.parse(body.toString()).name;
  } catch {
    return undefined;
  }
}

/** A correct server, except where `fault` gives a status and a body. */
async function setUp(fault?: (request: Received) => [number, unknown?] | false | void, files = {}) {
  const pets = new Map<string, object>();
  let last = 0;
  function answer(request: Received): [number, unknown?] {
    const [, collection, id = ''] = request.url!.split(/[/?]/);
    if (collection === 'health') return [204];
    if (request.method === 'POST') {
      const name = nameIn(request);
      if (typeof name !== 'string') return [400];
      pets.set(String(++last), { id: last, name });
      return [201, { id: last, name }];
    }
    if (!pets.has(id)) return [Number.isInteger(Number(decodeURIComponent(id))) ? 404 : 400];
    return request.method === 'DELETE' && pets.delete(id) ? [204] : [200, pets.get(id)];
  }
  const server = await listen((request, response) => {
    const [status, body] = fault?.(request) || answer(request);
    response.writeHead(status, body ? { 'content-type': 'application/json' } : {}).end(JSON.stringify(body));
  });
  const path = folderOf({ 'api.json': DOCUMENT, ...files });
  return { ...server, pets, path, argv: ['test', path('api.json'), '--url', server.url, '--seed', '1'] };
}

const sick = ({ url, headers }: Received): [number, unknown] | false =>
  url!.startsWith('/health') && [500, { error: `\x1b[2J ${headers.authorization} ${url}` }];

describe('a run', () => {
  test('passes a correct server with 0, and leaves nothing on it', async () => {
    const { argv, pets } = await setUp();
    const outcome = await run(argv);
    expect(outcome).toEqual({ code: 0, stderr: '', stdout: expect.stringMatching(/4 passed\nOK: .* seed 1\n$/) });
    expect(pets.size).toBe(0);
  });

  test('fails with 1, and keeps credentials and control characters out of each report', async () => {
    const { argv, path, received } = await setUp(sick);
    const reports = ['--report', path('out.xml'), '--report', path('out.json')];
    const { code, stdout } = await run([
      ...argv,
      ...reports,
      '--header',
      'Authorization: Bearer open-sesame',
      '--query',
      'key=open-barley',
    ]);
    const [xml, report] = ['out.xml', 'out.json'].map((name) => readFileSync(path(name), 'utf8'));
    expect(code).toBe(1);
    expect(received[0]).toMatchObject({
      url: expect.stringContaining('key=open-barley'),
      headers: { authorization: 'Bearer open-sesame' },
    });
    expect(stdout).toMatch(/curl .*health\?key=\*\*\*.*Bearer \*\*\*/);
    expect(xml).toContain('<failure type="serverError"');
    expect(JSON.parse(report!).failures[0].route).toBe('GET /health');
    expect(stdout + xml + report).not.toMatch(/open-|[^\P{Cc}\n]/u);
  });

  test('still fails when its reader has left', async () => {
    const { argv } = await setUp(sick);
    const stdout = new Writable({ write: (_, __, done) => done(Object.assign(new Error(), { code: 'EPIPE' })) });
    expect((await run(argv, { stdout })).code).toBe(1);
  });

  test.each([
    ['--exclude-tag', 'status'],
    ['--exclude-route', 'GET /hea*'],
    ['--method', 'post,delete'],
    ['--route', '/pets*'],
    ['--check', 'serverError=500', '--check', 'health status=off', '--check', 'GET /health validAccepted=500'],
  ])('passes over a fault with %s %s', async (...flags) => {
    expect(await run([...(await setUp(sick)).argv, ...flags])).toMatchObject({ code: 0, stderr: '' });
  });

  test('takes pins, a login in the URL and hooks from a module', async () => {
    const config = "export default { beforeRequest(request: Request) { request.headers.set('x-sig', 'signed'); } };";
    const { argv, url, path, received } = await setUp(undefined, { 'config.ts': config });
    const login = ['--url', url.replace('//', '//ann:p%40ss@')];
    expect(await run([...argv, ...login, '--config', path('config.ts'), '--pin', 'addPet body.name=7'])).toMatchObject({
      code: 0,
    });
    expect(nameIn(received.find(({ method }) => method === 'POST')!)).toBe('7');
    expect(received[0]?.headers).toMatchObject({ 'x-sig': 'signed', authorization: `Basic ${btoa('ann:p@ss')}` });
  });

  test("masks credentials in a hook's error", async () => {
    const config = "export function beforeRequest({ headers }) { throw new Error(`bad ${headers.get('x-key')}`); }";
    const { argv, path } = await setUp(undefined, { 'config.mjs': config });
    const { code, stdout, stderr } = await run([...argv, '--config', path('config.mjs'), '--header', 'X-Key: sesame']);
    expect([code, stdout + stderr]).toEqual([1, expect.stringContaining('bad ***')]);
  });

  test('shows progress on a terminal', async () => {
    const stderr = new Recorder(true);
    await run((await setUp()).argv, { stderr });
    expect(stderr.text).toContain('4 of 4 operations, 0 failed');
    expect(stderr.text.endsWith('\r\x1b[K')).toBe(true);
  });

  test('cleans up and reports after Ctrl-C', async () => {
    const { argv, pets, path } = await setUp(() => void (pets.size > 0 && !child.killed && child.kill('SIGINT')));
    const child: ReturnType<typeof start> = start(...argv, '--report', path('out.json'));
    const [stdout, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
    expect({ code, left: pets.size, stdout }).toEqual({
      code: 1,
      left: 0,
      stdout: expect.stringContaining('stopped early'),
    });
    expect(JSON.parse(readFileSync(path('out.json'), 'utf8')).aborted).toBeTypeOf('string');
  }, 30_000);
});

describe('in CI', () => {
  test('a report serves as the baseline, and is not overwritten', async () => {
    const { argv, path } = await setUp(sick);
    expect((await run([...argv, '--report', path('known.json')])).code).toBe(1);
    const again = [...argv, '--baseline', path('known.json'), '--seed', '2'];
    expect(await run(again)).toMatchObject({ code: 0, stdout: expect.stringContaining('0 new failures, 1 known') });
    expect(await complaint([...again, '--report', path('known.json')])).toContain('it is an input');
  });

  test.each([
    ['none.json', 'cannot be read'],
    ['api.json', 'is not a report'],
    ['junit.xml', 'it is XML'],
  ])('%s is refused as a baseline', async (name, message) => {
    const { argv, path, received } = await setUp(undefined, { 'junit.xml': '<testsuites/>' });
    expect([await complaint([...argv, '--baseline', path(name)]), received]).toEqual([
      expect.stringContaining(message),
      [],
    ]);
  });

  test('--dry-run sends no write', async () => {
    const { argv, received } = await setUp();
    expect(await run([...argv, '--dry-run'])).toMatchObject({ code: 0, stdout: expect.stringContaining('POST /pets') });
    expect(received.filter(({ method }) => method !== 'GET')).toEqual([]);
  });

  test('waits for the server, and fetches its document with the credentials', async () => {
    let starting = 2;
    const { url } = await setUp(({ url: path, headers }) => {
      if (starting-- > 0) return [503];
      return path === '/openapi.json' && (headers['x-key'] === 'sesame' ? [200, DOCUMENT] : [401]);
    });
    const argv = ['test', `${url}/openapi.json`, '--url', url];
    expect(await run([...argv, '--wait', '30', '--header', 'X-Key: sesame'])).toMatchObject({ code: 0, stderr: '' });
    expect(await complaint(argv)).toContain('answered 401; give credentials');
    expect(await complaint(['test', 'http://127.0.0.1:1/openapi.json', '--url', url], 2)).toContain('origin of --url');
  });

  test('gives up on a server that does not start', async () => {
    const { argv } = await setUp(() => [503]);
    expect(await complaint([...argv, '--wait', '0'])).toContain('did not start within 0 s: it answers 503');
  });

  test("a fetched document cannot refer to this machine's files", async () => {
    const secret = pathToFileURL(fileOf('secret.json', { const: 'open-sesame' })).href;
    const post = { requestBody: { required: true, ...json({ $ref: secret }) }, responses: { 201: {} } };
    const { url, received } = await setUp(
      ({ method }) => method === 'GET' && [200, { ...DOCUMENT, paths: { '/pets': { post } } }],
    );
    const { code } = await run(['test', `${url}/openapi.json`, '--url', url, '--disposable']);
    expect([code, received.map(({ method }) => method)]).toEqual([1, ['GET']]);
  });

  test("the manual's recipe logs in, and renews its token", async () => {
    const manual = readFileSync(new URL('../../docs/contract-tests.md', import.meta.url), 'utf8');
    const [recipe = ''] = /\/\/ login\.config\.mjs[^]*?(?=```)/.exec(manual) ?? [];
    let logins = 0;
    const guard = ({ url, headers }: Received): [number, unknown?] | false =>
      url === '/login'
        ? [200, { access_token: `token-${++logins}`, expires_in: logins < 3 ? 0 : 3600 }]
        : headers.authorization !== `Bearer token-${logins}` && [401];
    const { argv, path } = await setUp(guard, { 'login.config.mjs': recipe });
    const { code, stdout } = await run([...argv, '--config', path('login.config.mjs')]);
    expect([code, logins, stdout]).toEqual([0, 3, expect.stringContaining('4 passed')]);
  });
});

describe('before any request', () => {
  test.each([
    [['--url', 'localhost:3000'], '--url needs an http or https URL'],
    [['--header', 'Bearer open-sesame'], '--header needs a name and a colon'],
    [['--header', 'X-Key: open-sesame\nX: y'], 'the header X-Key needs one line'],
    [['--timeout', '0'], '--timeout needs a whole number from 1'],
    [['--report', 'out.txt'], 'ends in .xml or .json'],
    [['--check', 'status'], '--check needs a check'],
    [['--check', 'statsu=off'], 'status'],
    [['--pin', 'path.petId=1'], 'no path has {petId}'],
    [['--pin', 'adPet body.name=Rex'], 'addPet'],
    [['--tag', 'statsu'], 'statsu'],
  ])('%j is refused with 2', async (flags, message) => {
    const { argv, received } = await setUp();
    const line = await complaint([...argv, ...flags], 2);
    expect(line).toContain(message);
    expect([line.includes('open-sesame'), received.length]).toEqual([false, 0]);
  });

  test('a remote host needs --allow-remote', async () => {
    const config = 'export const fetch = () => new Response(null, { status: 204 });';
    const path = folderOf({ 'api.json': DOCUMENT, 'offline.mjs': config });
    const argv = ['test', path('api.json'), '--config', path('offline.mjs'), '--tag', 'status'];
    expect(await complaint([...argv, '--url', 'http://127.0.0.1@api.invalid'], 2)).toMatch(
      /^api.invalid .*--allow-remote/,
    );
    expect((await run([...argv, '--url', 'http://api.invalid', '--allow-remote'])).code).toBe(0);
  });

  test.each(['api.json', 'keys.json'])('--report refuses %s, which the run read', async (name) => {
    const config =
      "import fs from 'node:fs'; export const headers = JSON.parse(fs.readFileSync(new URL('keys.json', import.meta.url), 'utf8'));";
    const { argv, path, received } = await setUp(undefined, { 'keys.json': {}, 'config.mjs': config });
    const line = await complaint([...argv, '--config', path('config.mjs'), '--report', path(name)]);
    expect(line).toContain('it is an input of this command; give --report another file');
    expect(received).toEqual([]);
  });
});
