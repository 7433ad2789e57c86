import { expect, it } from 'vitest';
import { openapi, type TestOptions } from '../../../src/openapi/index.js';

const Transfer = {
  type: 'object',
  required: ['from', 'to', 'amount'],
  properties: {
    from: { type: 'string', format: 'date' },
    to: { type: 'string', format: 'date' },
    amount: { type: 'integer', minimum: 1, maximum: 100_000 },
    memo: { type: 'string' },
    lines: { type: 'array', items: { type: 'object', required: ['id'], properties: { id: { type: 'integer' } } } },
    hook: { type: 'string', format: 'uri' },
    tags: { type: 'array', items: { type: 'string' } },
  },
};
const responses = { 200: { description: '' }, 400: { description: '' } };
const api = openapi({
  openapi: '3.0.3',
  paths: {
    '/quote': {
      post: { requestBody: { required: true, content: { 'application/json': { schema: Transfer } } }, responses },
    },
    '/search': { get: { parameters: [{ name: 'q', in: 'query', schema: { type: 'string' } }], responses } },
  },
});

async function run(options: TestOptions, crashes: (body: any, url: URL) => boolean = () => false) {
  const bodies: any[] = [];
  const fetch = async (input: RequestInfo | URL, init?: RequestInit) => {
    const request = new Request(input, init);
    const body = (await request.json().catch(() => undefined)) ?? {};
    if (request.method === 'POST') bodies.push(body);
    return new Response(null, { status: crashes(body, new URL(request.url)) ? 500 : 200 });
  };
  const checks = { invalidRefused: false };
  return {
    bodies,
    report: await api.test({ baseUrl: 'http://127.0.0.1:1', fetch, seed: 1, maxCases: 0, checks, ...options }),
  };
}

const named = { operations: { 'POST /quote': {} } };

it('sends as many more requests to each operation as `runs` asks for', async () => {
  const [usual, more] = [await run(named), await run({ ...named, runs: 25 })];
  const added = more.report.operations.map(({ requests }, at) => requests - usual.report.operations[at]!.requests);
  expect(added).toEqual([25, 25]);
  expect(more.report.ok).toBe(true);
});

it('finds crashes that need unusual values, and reports them shrunk', async () => {
  const crashes = ({ from, to, amount }: any, url: URL) =>
    (from !== undefined && from === to && amount > 500) || /[([]/.test(url.searchParams.get('q') ?? '');
  expect((await run(named, crashes)).report.ok).toBe(true);
  const { report } = await run({ ...named, runs: 100 }, crashes);
  expect(report.failures.map(({ check, label }) => [check, label])).toEqual(
    Array(2).fill(['serverError', 'a random request']),
  );
  expect(report.failures[0]!.curl).toContain('{"from":"1970-01-01","to":"1970-01-01","amount":501}');
  expect(report.failures[1]!.curl).toMatch(/\?q=(%28|\(|%5B)'/);
});

it('keeps pinned values', async () => {
  const operations = { 'POST /quote': { body: { memo: 'mine' } } };
  const { bodies } = await run({ operations, runs: 20 });
  expect(bodies.slice(-20).map(({ memo }) => memo)).toEqual(Array(20).fill('mine'));
});

it('sends no id that may be that of a row, and no local address', async () => {
  const bodies = (await run({ ...named, runs: 150 })).bodies.slice(-150);
  const ids = bodies.flatMap(({ lines = [] }) => lines.map(({ id }: { id: number }) => id));
  expect(ids.length).toBeGreaterThan(50);
  expect(ids.filter((id) => id < 1e9)).toEqual([]);
  expect(bodies.filter(({ hook }) => hook?.startsWith('file:'))).toEqual([]);
});

it('sends no write that the gate holds back', async () => {
  expect((await run({ runs: 20 })).bodies).toEqual([]);
});

it('refuses a count that is not a whole number', async () => {
  await expect(run({ runs: -1 })).rejects.toThrow(/"runs" must be a whole number/);
});
