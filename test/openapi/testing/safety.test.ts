import fc from 'fast-check';
import { expect, it } from 'vitest';
import { openapi, type TestOptions } from '../../../src/openapi/index.js';
import { traits, variedServer, type Traits } from './servers/varied-server.js';

async function run(own: Traits, options: TestOptions) {
  const server = variedServer(own);
  const report = await openapi(server.document).test({
    baseUrl: 'http://127.0.0.1:1',
    fetch: server.fetch,
    maxCases: 8,
    runs: 4,
    ...options,
  });
  return { server, report };
}

it('changes no earlier row of any server, and reports each row that it leaves', { timeout: 120_000 }, async () => {
  let writing = 0;
  const property = fc.asyncProperty(traits, fc.nat(), async (own, seed) => {
    const { server, report } = await run(own, { seed });
    expect(server.kept()).toEqual(server.earlier);
    expect(report.leftovers.length, report.summary).toBeGreaterThanOrEqual(server.added().length);
    if (report.operations.some(({ route, reached }) => reached && route.startsWith('PUT'))) writing++;
  });
  const numRuns = 30;
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
  // A run that wrote nothing would pass as well.
  expect(writing).toBeGreaterThan(numRuns / 2);
});
