import { expect, test } from 'vitest';
import { jsonOf } from '../../../src/openapi/testing/report/json.js';
import { junitOf } from '../../../src/openapi/testing/report/junit.js';
import { summaryOf, type Results } from '../../../src/openapi/testing/report/summary.js';
import { json, record, text } from '../documents.js';
import { collection, inPath, reply } from './servers/small-api.js';
import { tryApi } from './try-api.js';

function resultsWith(message: string): Results {
  const finding = {
    route: 'POST /pets',
    label: 'valid',
    curl: "curl 'http://localhost/pets'",
    occurrences: 2,
    causes: [''],
  };
  return {
    version: 1,
    ok: false,
    seed: 7,
    requests: 6,
    failures: [{ ...finding, check: 'serverError', status: 500, message }],
    warnings: [{ ...finding, check: 'status', message: 'it is odd' }],
    leftovers: [{ resource: 'pet', route: 'POST /pets', key: 4, reason: 'deleting it gave 500' }],
    operations: [
      { route: 'GET /pets', outcome: 'passed', reached: true, requests: 3, statuses: { 200: 2, 400: 1 } },
      { route: 'POST /pets', outcome: 'failed', reached: true, requests: 2, statuses: { 500: 2 } },
      {
        route: 'GET /me',
        outcome: 'unreached',
        reached: false,
        requests: 1,
        statuses: { 401: 1 },
        remedy: 'give credentials',
      },
    ],
  };
}

test('the summary starts with the failures, and ends with what was not reached', () => {
  expect(summaryOf(resultsWith('it crashed'))).toBe(`Failure 1: POST /pets (serverError)
  it crashed
  Case: valid; answered 500; seen 2 times
  curl 'http://localhost/pets'

Left on the server:
  1 row from POST /pets: deleting it gave 500 (4)

Not reached:
  GET /me: give credentials

Warnings: 1 status; set "verbose" to see each

Operations: 1 passed, 1 failed, 1 not reached
FAILED: 1 failure, 1 warning, 1 leftover; 1 of 3 operations not reached; 6 requests, with seed 7`);
});

test('a verbose summary has each warning and operation', () => {
  expect(summaryOf(resultsWith(''), { isVerbose: true })).toMatch(/it is odd[^]*\npassed +GET \/pets +200 ×2, 400\n/);
});

test('failures with one cause are one entry, with each route', async () => {
  const get = { parameters: [inPath('id')], responses: { 200: json(text), 404: json(record({ error: text })) } };
  const paths = Object.fromEntries(Array.from({ length: 16 }, (_, at) => [`/kind${at}/{id}`, { get }]));
  const { report } = await tryApi(paths, [() => new Response('Not Found', { status: 404 })]);
  const [entry = ''] = report.summary.split('\n\n');
  expect([report.failures.length, report.summary.match(/^Failure/gm)?.length]).toEqual([16, 1]);
  expect(Object.keys(paths).filter((path) => !entry.includes(path))).toEqual([]);
});

test('a long summary names fewer routes, and keeps each cause', () => {
  const results = resultsWith('');
  const failures = Array.from({ length: 3000 }, (_, at) => ({
    ...results.failures[0]!,
    route: `GET /things/${at}`,
    message: `cause ${at % 25}`,
  }));
  const summary = summaryOf({ ...results, failures });
  expect(summary.split('\n').length).toBeLessThanOrEqual(150);
  expect(summary.match(/^Failure .* on 120 routes$/gm)).toHaveLength(25);
});

test.each([
  () => reply(400, 'the moon is wrong'),
  () => reply(400, { name: ['the moon is wrong'] }),
  () => reply(400, { message: 'Validation failed', errors: { name: 'the moon is wrong' } }),
  () => reply(400, { detail: [{ loc: ['body', 'name'], msg: 'the moon is wrong', type: 'value_error' }] }),
  () => reply(400, { id: 'e1', message: 'See the details', details: [{ message: 'the moon is wrong' }] }),
  () => new Response('the moon is wrong\n', { status: 400 }),
  () => new Response('<html><head><style>p {}</style></head><p>the moon\n is <b>wrong</b></p></html>', { status: 400 }),
])("the server's reason is quoted in any shape (%#)", async (refusal) => {
  const { paths } = collection('lamps', { name: text });
  const { resultOf } = await tryApi(paths, [refusal], { include: { methods: ['POST'] } });
  expect(resultOf('POST /lamps').remedy).toMatch(/the server said "(name: )?the moon is wrong/);
});

test("a server's text stays text in each format", () => {
  const results = resultsWith('\x1b[2J\0\r\n\x9b\u202e\ud800\uffff]]></failure>&"😀');
  const report = { ...results, summary: summaryOf(results) };
  const [xml, json] = [junitOf(results, 'api'), jsonOf(report)];
  for (const text of [report.summary, xml, json]) expect(text.replaceAll('\n', '')).toMatch(/^[ -~×😀]+$/u);
  expect(xml).toContain('\\uffff]]&gt;&lt;/failure&gt;&amp;&quot;😀');
  expect(JSON.parse(json)).toEqual(report);
});

test('JUnit counts its cases', () => {
  expect(junitOf(resultsWith('x'), 'api')).toContain(
    '<testsuite name="api" tests="3" failures="1" errors="0" skipped="1">',
  );
});

test.each([
  [undefined, 'No operation was reached'],
  ['the server died', 'The run stopped early: the server died'],
])('a run that is not ok without a failure says why (%s)', (aborted, reason) => {
  const results = { ...resultsWith(''), failures: [], operations: [], aborted };
  expect(summaryOf(results)).toContain(reason);
  expect(junitOf(results, 'api')).toContain(`<error message="${reason}`);
});
