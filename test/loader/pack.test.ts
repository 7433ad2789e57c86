import { appendFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { Linker } from '../../src/loader/linker.js';
import { rehearse } from '../../src/rehearsal.js';
import { CHECKOUT } from '../support/installed-project.js';
import { BUILD, EXPECTED, IMPORTS, node, observe, PACK, project } from './project.js';

const PRINT = `${IMPORTS} console.log(JSON.stringify(${BUILD}));`;

describe.concurrent('what is compiled', () => {
  const cwd = project();
  const matching = async (body: string, pattern: RegExp) => {
    const { sources } = await observe(cwd, body);
    expect(sources).toContain('src/values/memoize.ts');
    return sources.filter((source) => pattern.test(source));
  };
  const ENGINE = /^src\/(plan\/(core|compile|item)|believable\/topics|generators\/(patterns|formats))|ajv|faker/;

  it('holds no engine after the import alone', async () => {
    expect(await matching(`await import('fluent-fake')`, ENGINE)).toEqual([]);
  });

  it('holds only what an ordinary schema needs after its build', async () => {
    const others =
      /^src\/(cli|openapi|doubles|drizzle|seeder|database|arbitrary|cases|plan\/refine\/search|collections\/dataset-build)|zod\/v3\/define|zod-to-json|draft-04|devalue/;
    expect(await matching(`const { Fake } = await import('fluent-fake'); ${BUILD}`, others)).toEqual([]);
  });

  it('holds no engine for doubles, until a contract needs it', async () => {
    const doubles = `const { mock, stub, Behavior } = await import('fluent-fake/doubles');`;
    const plain = `${doubles} mock().setup((d) => d.a(), Behavior.returns(1)).dummy.a(); stub(class { b() {} }).dummy.b()`;
    expect(await matching(plain, ENGINE)).toEqual([]);
    const contract = `${doubles} stub.fn(z.function({ output: z.email() })).dummy()`;
    expect(await matching(contract, ENGINE)).toContain('src/plan/core/plan.ts');
  });

  it('holds one copy of the core for all entries', async () => {
    const all = `for (const entry of ['', '/openapi', '/doubles', '/drizzle', '/database', '/fast-check']) await import('fluent-fake' + entry)`;
    expect(await matching(all, /errors\/fake-error/)).toHaveLength(1);
  });

  it("names the pack's own line in a stack", async () => {
    const body = `const { Fake } = await import('fluent-fake'); Fake(true).apply((b) => ((value = new Error().stack), b))`;
    const [, line] = /pack\.cjs:(\d+)/.exec((await observe(cwd, body)).value as string)!;
    expect(readFileSync(join(cwd, PACK), 'utf8').split('\n')[Number(line) - 1]).toContain('applyTo(builder)');
  });
});

it('can load each chunk before any other', () => {
  const require = createRequire(import.meta.url);
  const chunks = require(join(CHECKOUT, 'dist/pack.cjs'));
  const chunkNamed = (name: string) =>
    chunks[name] ?? ((_: unknown, exports: object) => Object.assign(exports, require(name)));
  expect(Object.keys(chunks).length).toBeGreaterThan(100);
  for (const name of Object.keys(chunks)) expect(() => new Linker(chunkNamed).enter(name, {}), name).not.toThrow();
});

describe.concurrent('a build gives the same value', () => {
  it('from an edited pack', async () => {
    const cwd = project({ 'print.mjs': PRINT });
    appendFileSync(join(cwd, PACK), '// A patch.\n');
    expect(await node(cwd, ['print.mjs'])).toEqual(EXPECTED);
  });

  it('where code may not be made from strings', async () => {
    const cwd = project({ 'print.mjs': PRINT });
    expect(await node(cwd, ['--disallow-code-generation-from-strings', 'print.mjs'])).toEqual(EXPECTED);
  });

  // With conditions of its own, esbuild leaves out `module` and so takes the entries that are meant for Node.
  it.each([
    ['esm', undefined],
    ['esm', ['development']],
    ['cjs', ['development']],
  ] as const)('from an %s bundle for Node with the conditions %s', async (format, conditions) => {
    const cwd = project({ 'print.mjs': PRINT });
    const outfile = join(cwd, `bundle.${format === 'esm' ? 'mjs' : 'cjs'}`);
    const options = { format, outfile, conditions: conditions && [...conditions], logLevel: 'error' as const };
    await build({ entryPoints: [join(cwd, 'print.mjs')], bundle: true, platform: 'node', ...options });
    rmSync(join(cwd, 'node_modules'), { recursive: true });
    expect(await node(cwd, [outfile])).toEqual(EXPECTED);
  });

  const TEST = `${IMPORTS}
    test('builds', () => {
      expect(${BUILD}).toStrictEqual(${JSON.stringify(EXPECTED)});
      expect(Fake(z.date()).build()).toBeInstanceOf(Date);
      expect(Fake(z.array(z.int())).build()).toBeInstanceOf(Array);
    });`;
  const VITEST = [join(CHECKOUT, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json', '--globals'];
  const JEST = [join(CHECKOUT, 'node_modules/jest/bin/jest.js'), '--json', '--testRegex=test.mjs'];

  it.each([
    ['Jest with ES modules', ['--experimental-vm-modules', ...JEST]],
    ["Vitest's vmThreads", [...VITEST, '--pool=vmThreads']],
  ])("in the test's own realm under %s", async (_, command) => {
    const cwd = project({ 'a.test.mjs': TEST, 'vitest.config.mjs': 'export default {};' });
    for (const cache of ['empty', 'full'])
      expect(await node(cwd, command), cache).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
    expect(readdirSync(join(cwd, 'node_modules/.cache/fluent-fake'))).toHaveLength(1);
  });
});

// The loader passes over a failure of the rehearsal, which would only show as a slower start.
it('has a rehearsal that runs', () => {
  expect(rehearse).not.toThrow();
});
