import { openapi } from 'fluent-fake/openapi';
import { describe, expect, onTestFinished, test } from 'vitest';
import { libraryApi } from './library-api.js';
import { startLibrary, TOKEN, type Fault } from './library-server.js';

const api = openapi(libraryApi);
const options = { headers: { authorization: `Bearer ${TOKEN}` }, seed: 1 };

async function start(fault?: Fault): Promise<string> {
  const server = await startLibrary(fault);
  onTestFinished(server.close);
  return server.baseUrl;
}

describe('a sound server keeps to the contract', () => {
  test.each(api.operations.map(({ route }) => route))('%s', async (route) => {
    const report = await api.test({ ...options, baseUrl: await start(), include: { operations: [route] } });
    expect(report.ok, report.summary).toBe(true);
  });
});

test.each([
  { fault: 'off by one', check: 'validAccepted', route: 'POST /books' },
  { fault: 'id as text', check: 'body', route: 'POST /books' },
  { fault: 'never deletes', check: 'deleted', route: 'DELETE /books/{id}' },
] as const)('the check $check finds the fault $fault', async ({ fault, check, route }) => {
  const report = await api.test({ ...options, baseUrl: await start(fault) });
  expect(report.failures).toMatchObject([{ check, route }]);
});

test('a run without the token reaches nothing, and so does not pass', async () => {
  const report = await api.test({ baseUrl: await start(), seed: 1 });
  expect(report.operations.filter(({ outcome }) => outcome === 'passed')).toEqual([]);
  expect(report.ok).toBe(false);
});
