import { expect, test } from 'vitest';
import { jsonOf } from '../../../src/openapi/testing/report/json.js';
import { junitOf } from '../../../src/openapi/testing/report/junit.js';
import { summaryOf, type Results } from '../../../src/openapi/testing/report/summary.js';

function resultsWith(message: string): Results {
  const finding = { route: 'POST /pets', label: 'valid', curl: "curl 'http://localhost/pets'", occurrences: 2 };
  return {
    ok: false,
    seed: 7,
    requests: 6,
    failures: [{ ...finding, check: 'serverError', status: 500, message }],
    warnings: [],
    operations: [
      { route: 'GET /pets', outcome: 'passed', requests: 3, statuses: { 200: 2, 400: 1 } },
      { route: 'POST /pets', outcome: 'failed', requests: 2, statuses: { 500: 2 } },
      { route: 'GET /me', outcome: 'unreached', requests: 1, statuses: { 401: 1 }, remedy: 'give credentials' },
    ],
  };
}

test('the summary has each operation, finding and remedy, and the seed', () => {
  expect(summaryOf(resultsWith('it crashed'))).toBe(`passed       GET /pets   200 ×2, 400
failed       POST /pets  500 ×2
not reached  GET /me     401

Not reached: GET /me
  give credentials

Failure 1: POST /pets (serverError)
  it crashed
  Case: valid; answered 500; seen 2 times
  curl 'http://localhost/pets'

Operations: 1 passed, 1 failed, 1 not reached
FAILED: 1 failure and 0 warnings in 6 requests, with seed 7`);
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
