import { describe, expect, it } from 'vitest';
import { integer, json, record, text } from '../documents.js';
import { bodyOf, collection, inPath, REFUSALS, reply, type Handler } from './servers/small-api.js';
import { tryApi } from './try-api.js';

const moment = { ...text, format: 'date-time' };
const unless = (isAccepted: unknown) => (isAccepted ? undefined : 'refused');

describe('a refused create is reached', () => {
  it.each<[string, Parameters<typeof collection>]>([
    ['with a plain name', ['lamps', { name: text }, ({ name }) => unless(/^[a-z]+$/.test(name))]],
    [
      'with a name like the example',
      ['zones', { name: { ...text, example: 'example.org.' } }, ({ name }) => unless(/^\w+\.org\.$/.test(name))],
    ],
    [
      'with a period to come',
      [
        'stays',
        { from: moment, until: moment },
        ({ from, until }) => unless(Date.parse(from) > Date.now() && Date.parse(until) > Date.parse(from)),
      ],
    ],
    [
      'with a time just past',
      ['pings', { at: moment }, ({ at }) => unless(Date.now() > Date.parse(at) && Date.now() - Date.parse(at) < 864e5)],
    ],
    [
      'with a value that was listed',
      [
        'keys',
        { name: text, cipher: text },
        ({ cipher }) => unless(cipher === 'x-25'),
        [{ id: 1, name: 'Old', cipher: 'x-25' }],
      ],
    ],
    [
      'with the one choice that works',
      ['keys', { kind: { ...text, enum: ['a', 'b', 'c'] } }, ({ kind }) => unless(kind === 'c')],
    ],
  ])('%s, and no alarm', async (_name, parameters) => {
    const { paths, handler } = collection(...parameters);
    const { unreached, report } = await tryApi(paths, [handler], { seed: 2 });
    expect([unreached, report.failures, report.leftovers]).toEqual([[], [], []]);
  });

  it('with the key of a resource that its name does not tell', async () => {
    const people = collection('people', { name: text });
    const racks = collection('racks', { keeper: integer }, ({ keeper }) =>
      people.rows.some(({ id }) => id === keeper) ? undefined : { keeper: ['unknown'] },
    );
    const { unreached, report } = await tryApi({ ...people.paths, ...racks.paths }, [people.handler, racks.handler]);
    expect([unreached, report.failures, people.rows, racks.rows]).toEqual([[], [], [], []]);
  });

  it('once, and what worked is remembered', async () => {
    let refusals = 0;
    const lamps = collection('lamps', { name: text }, ({ name }) => !/^[a-z]+$/.test(name) && ++refusals);
    await tryApi(lamps.paths, [lamps.handler], { include: { methods: ['GET', 'DELETE'] } });
    expect(refusals).toBe(2);
  });
});

it('creates by PUT under a plain key', async () => {
  const keys = new Set(['key']);
  const item = { put: { responses: { 201: {}, ...REFUSALS } }, delete: { responses: { 204: {}, ...REFUSALS } } };
  const paths = { '/buckets/{name}': { parameters: [inPath('name', { ...text, example: 'My Bucket' })], ...item } };
  const handler: Handler = ({ method, parts: [, name = ''] }) =>
    method === 'PUT' ? reply(/^[a-z]+$/.test(name) && keys.add(name) ? 201 : 400) : keys.delete(name) && reply(204);
  expect([(await tryApi(paths, [handler])).unreached, [...keys]]).toEqual([[], ['key']]);
});

it('sends the one optional parameter that a server wants', async () => {
  const parameters = ['a', 'b', 'c'].map((name) => ({ name: `by_${name}`, in: 'query', schema: text }));
  const paths = { '/rights': { get: { parameters, responses: { 204: {}, ...REFUSALS } } } };
  const { unreached } = await tryApi(paths, [({ query }) => reply([...query.keys()].join() === 'by_b' ? 204 : 400)]);
  expect(unreached).toEqual([]);
});

it('logs in as a user that it has just created', async () => {
  const login = record({ username: text, password: text });
  const users = collection('users', { email: { ...text, format: 'email' }, password: text });
  const paths = {
    ...users.paths,
    '/login': { post: { requestBody: bodyOf(login), responses: { 200: json(record({ token: text })), 401: {} } } },
  };
  const handler: Handler = ({ parts, body }) => {
    const isKnown = users.rows.some(({ email, password }) => email === body?.username && password === body.password);
    return parts[0] === 'login' && (isKnown ? reply(200, { token: 'abc' }) : reply(401));
  };
  const { unreached } = await tryApi(paths, [handler, users.handler], { include: { operations: ['/login'] } });
  expect([unreached.includes('POST /login'), users.rows]).toEqual([false, []]);
});

it.each([
  [integer, ['serverError']],
  [{ ...integer, format: 'int64' }, []],
  [{ ...integer, maximum: 1000 }, []],
])('tries an integer beyond 64 bits only where %j has no bound', async (schema, checks) => {
  const lamps = collection('lamps', { watts: schema });
  const overflow: Handler = ({ body }) => body?.watts === 2 ** 64 && reply(500);
  const { report } = await tryApi(lamps.paths, [overflow, lamps.handler], { checks: { invalidRefused: false } });
  expect(report.failures.map(({ check }) => check)).toEqual(checks);
});

it('calls a function pin for each request', async () => {
  let count = 0;
  for (const settings of [() => ({ body: { code: `c${++count}` } }), { body: { code: async () => `c${++count}` } }]) {
    const lamps = collection('lamps', { name: text, code: text });
    const { writes } = await tryApi(lamps.paths, [lamps.handler], { operations: { 'POST /lamps': settings } });
    const codes = writes().flatMap(({ body }) => (/^c\d+$/.test(body?.code) ? [body.code] : []));
    expect(codes.length).toBeGreaterThan(10);
    expect(new Set(codes).size).toBe(codes.length);
  }
});

it('takes neither a read-only field nor a list by its path for a fault', async () => {
  const lamps = collection('lamps', { name: text });
  lamps.paths['/lamps'].post.requestBody = bodyOf(record({ id: { ...integer, readOnly: true }, name: text }));
  const paths = {
    ...lamps.paths,
    '/events/{topic}': {
      get: { responses: { 200: json(record({ events: { type: 'array', items: record({ topic: text }) } })) } },
    },
  };
  const { report, writes } = await tryApi(paths, [
    lamps.handler,
    ({ parts }) => parts[0] === 'events' && reply(200, { events: [] }),
  ]);
  expect([report.failures, writes().filter(({ body }) => body?.id !== undefined)]).toEqual([[], []]);
});
