import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openapi, type TestOptions } from '../../../src/openapi/index.js';
import { faultyShop } from './servers/small-api.js';

type Fault = Parameters<ReturnType<typeof faultyShop>['serve']>[number];

const KNOWN: Fault[] = ['a crash on a word', 'a list with a wrong type', 'a desk without a name'];
/** Version 0.1.0 wrote this for the same faults, before reports had a version. */
const unversioned = JSON.parse(readFileSync(new URL('fixtures/unversioned-report.json', import.meta.url), 'utf8'));

function run(faults: Fault[], options: TestOptions = {}) {
  const { document, serve } = faultyShop();
  return openapi(document).test({ baseUrl: 'http://127.0.0.1:1', fetch: serve(...faults).fetch, seed: 1, ...options });
}
const recorded = JSON.parse(JSON.stringify(await run(KNOWN)));

describe.each([
  ['of this version', recorded],
  ['without a version', unversioned],
])('with a baseline %s', (_name, baseline) => {
  it.each([2, 3, 'any'])('known failures are counted and pass, under the seed %s', async (seed) => {
    const report = await run(KNOWN, { baseline, seed });
    expect(report).toMatchObject({ ok: true, failures: [], baseline: { mended: [], lost: [] } });
    expect(report.summary).toContain('0 new failures, 3 known, 0 mended');
  });

  it('a mended failure is named, unless it was not tested for', async () => {
    const report = await run(KNOWN.slice(1), { baseline });
    expect(report).toMatchObject({ ok: true, baseline: { mended: [{ check: 'serverError', route: 'POST /lamps' }] } });
    expect(report.summary).toMatch(/Mended since the baseline:\n.*500.*\n +POST \/lamps/);
    for (const options of [{ exclude: { operations: ['/lamps*'] } }, { checks: { serverError: false } }])
      expect(await run(KNOWN.slice(1), { baseline, ...options })).toMatchObject({ ok: true, baseline: { mended: [] } });
  });

  it('an operation that is no longer reached fails', async () => {
    const report = await run(['desks are locked', ...KNOWN], { baseline });
    expect(report).toMatchObject({
      ok: false,
      baseline: { mended: [], lost: expect.arrayContaining(['POST /desks']) },
    });
  });
});

it('a new crash fails, even beside a known one of the same route', async () => {
  const report = await run([...KNOWN, 'a crash on a null name'], { baseline: recorded });
  expect(report).toMatchObject({
    ok: false,
    failures: [{ route: 'POST /lamps', causes: expect.arrayContaining(['500 body.name']) }],
  });
});

it('a report that had a baseline serves as the next', async () => {
  const next = await run(KNOWN, { baseline: recorded });
  expect(await run(KNOWN, { baseline: next, seed: 2 })).toMatchObject({ version: 1, ok: true });
});

it.each([
  ['report.json', 'must be an earlier report'],
  [{ openapi: '3.0.3' }, 'no list "failures"'],
  [{ ...recorded, version: 2 }, 'has the version 2'],
  [{ ...recorded, failures: [{ check: 'body' }] }, 'failures[0] has no "route"'],
  [{ ...recorded, operations: [{ route: 'GET /pets', outcome: 'passed' }] }, 'another API'],
  [{ ...recorded, writes: [] }, 'dry run'],
])('a wrong baseline is refused (%#)', async (baseline, message) => {
  await expect(run([], { baseline })).rejects.toThrow(message);
});
