import { describe, expect, inject, it } from 'vitest';
import { run } from './project.js';

const project = inject('project');
const expected = JSON.parse(inject('expected'));
const json = async (command: string[], env?: Record<string, string>) => JSON.parse(await run(project, command, env));

describe('the same values for a seed', () => {
  it('come through require, with no help from require(esm)', async () => {
    expect(await json(['node', '--no-experimental-require-module', 'print.cjs'])).toEqual(expected);
  });

  it.each([
    ['Pacific/Kiritimati', 'tr_TR.UTF-8'],
    ['America/St_Johns', 'ar_EG.UTF-8'],
  ])('come in the time zone %s with the locale %s', async (TZ, LANG) => {
    expect(await json(['node', 'print.mjs'], { TZ, LANG, LC_ALL: LANG })).toEqual(expected);
  });

  it('come under vitest', async () => {
    const report = await json(['npx', '--no', '--', 'vitest', 'run', '--reporter=json', 'vitest.test.mjs']);
    expect(report).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
  });

  it('come under Jest with no configuration', async () => {
    const report = await json(['npx', '--no', '--', 'jest', '--json', '--no-cache', 'jest.test.js']);
    expect(report).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
  });
});

describe.each(['import', 'require'])('through %s', (way) => {
  const sourcesLoadedBy = async (entry: string) =>
    (await run(project, ['node', 'loaded-files.mjs', way, entry])).trim().split('\n');

  it('the main entry loads nothing of the command line, OpenAPI or doubles', async () => {
    const sources = await sourcesLoadedBy('fluent-fake');
    const others = /^src\/(cli|openapi|doubles)\/|node_modules.(yaml|jiti|jsonc-parser|devalue)\b/;
    expect(sources).toContain('src/fluent/fake.ts');
    expect(sources.filter((source) => others.test(source))).toEqual([]);
  });

  it('the entries hold one copy of the core between them', async () => {
    const sources = await sourcesLoadedBy('fluent-fake,fluent-fake/openapi,fluent-fake/doubles');
    expect(sources).toEqual(expect.arrayContaining(['src/openapi/openapi.ts', 'src/doubles/mock.ts']));
    expect(sources.filter((source) => source === 'src/errors/fake-error.ts')).toHaveLength(1);
  });
});

describe('the command line through npx', () => {
  const cli = (...args: string[]) => run(project, ['npx', '--no', '--', 'fluent-fake', ...args]);

  it('gives help', async () => {
    expect(await cli('--help')).toMatch(/generate[^]*serve/);
  });

  it.each(['pet.yaml', 'pet.ts'])('generates rows from %s', async (file) => {
    const lines = (await cli('generate', file, '--count', '3', '--seed', '1', '--format', 'ndjson')).trim().split('\n');
    const pet = { name: expect.any(String), legs: expect.toBeOneOf([2, 3, 4]) };
    expect(lines.map((line) => JSON.parse(line))).toEqual([pet, pet, pet]);
  });
});
