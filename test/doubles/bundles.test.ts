import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';

const APP = `
  import { z } from 'zod';
  import { loadScenario, parseScenario, provider, stringifyScenario } from '../../src/doubles/index.ts';
  const Api = z.object({ total: z.function({ output: z.bigint() }), email: z.function({ output: z.email() }) });
  const data = parseScenario(stringifyScenario({ total: 5n }));
  const { dummy } = provider(Api, data, (state) => ({ total: () => state.total }));
  report(dummy.total(), dummy.email());
  try { report(loadScenario(file).users[0].id); } catch (error) { report(error.message); }
`;

function reportsOf(platform: 'browser' | 'node', globals: object): unknown[] {
  const stdin = { contents: APP, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const [bundle] = buildSync({ stdin, bundle: true, write: false, platform, format: 'cjs' }).outputFiles;
  const reports: unknown[] = [];
  const report = (...values: unknown[]): number => reports.push(...values);
  const file = fileURLToPath(new URL('./fixtures/scenario-v1.json', import.meta.url));
  runInNewContext(bundle!.text, {
    report,
    file,
    crypto,
    URL,
    URLSearchParams,
    Blob,
    TextDecoder,
    TextEncoder,
    ...globals,
  });
  return reports;
}

it('bundles for a browser, and runs with none of Node', () => {
  expect(reportsOf('browser', {})).toEqual([
    5n,
    expect.stringContaining('@'),
    expect.stringContaining('parseScenario'),
  ]);
});

it('reads files as CommonJS in a realm without import or require', () => {
  expect(reportsOf('node', { process, Buffer })).toEqual([5n, expect.stringContaining('@'), 1n]);
});
