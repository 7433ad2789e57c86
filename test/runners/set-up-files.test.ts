import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Fake } from 'fluent-fake';
import { beforeAll, describe, expect, it } from 'vitest';
import { CHECKOUT, projectWith } from '../support/installed-project.js';

// The factories come from the CommonJS build. `others` comes from a second copy of the package.
const VITEST_FILE = `
  import * as runner from 'vitest';
  import { Fake } from 'fluent-fake';
  import defineTests from './suite.cjs';
  import factories from './factories.cjs';
  defineTests(runner, { ...factories, others: () => Fake(factories.User) });`;
const JEST_FILE = `
  const factories = require('./factories.cjs');
  jest.retryTimes(Number(process.env.RETRIES ?? 0));
  const others = () => (jest.resetModules(), require('fluent-fake').Fake(factories.User));
  require('./suite.cjs')(globalThis, { ...factories, others });`;
const IDLE_TEST = `test('idle', () => { throw new Error('<{"own":[]}>'); });`;

const FILES = {
  'package.json': JSON.stringify({
    name: 'shop',
    jest: { setupFilesAfterEnv: ['fluent-fake/jest'], testRegex: 'jest\\.js$', transform: {} },
  }),
  'vitest.config.mjs': `export default { test: { setupFiles: ['fluent-fake/vitest'], include: ['*.vitest.mjs'] } };`,
  'a.vitest.mjs': VITEST_FILE,
  'b.vitest.mjs': VITEST_FILE,
  'idle.vitest.mjs': `import { test } from 'vitest'; ${IDLE_TEST}`,
  'a.jest.js': JEST_FILE,
  'b.jest.js': JEST_FILE,
  'idle.jest.js': IDLE_TEST,
};

function createProject(): string {
  const project = projectWith(FILES);
  cpSync(new URL('project', import.meta.url), project, { recursive: true });
  return project;
}

interface Failure {
  readonly test: string;
  readonly seed: string | undefined;
  readonly data: any;
}

async function failures(cwd: string, args: string[], more: Record<string, string> = {}): Promise<Failure[]> {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(VITEST|FAKE_SEED)/.test(name));
  const env = { ...Object.fromEntries(inherited), ...more };
  const report = await new Promise<string>((resolve, reject) => {
    execFile(process.execPath, args, { cwd, env }, (error, stdout) => (stdout ? resolve(stdout) : reject(error)));
  });
  const all: Failure[] = JSON.parse(report).testResults.flatMap(({ name, assertionResults }: any) =>
    assertionResults
      .filter(({ status }: any) => status === 'failed')
      .map(({ fullName, failureMessages }: any) => ({
        test: `${/(\w+)\.\w+\.\w+$/.exec(name)![1]}: ${fullName.trim()}`,
        seed: /FAKE_SEED=([\w/]+)/.exec(failureMessages.at(-1))?.[1],
        data: JSON.parse(/<(\{.*\})>/.exec(failureMessages.at(-1))![1]!),
      })),
  );
  return all.sort((one, other) => JSON.stringify(one).localeCompare(JSON.stringify(other)));
}

const VITEST = [join(CHECKOUT, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json'];
const JEST = [join(CHECKOUT, 'node_modules/jest/bin/jest.js'), '--json'];
const inFile = (all: Failure[], file: string) => all.filter(({ test }) => test.startsWith(`${file}:`));

describe.each([
  ['Vitest', VITEST, ['--sequence.shuffle', '--retry=1', '--pool=threads']],
  ['Jest', JEST, ['--randomize']],
])('the set-up file for %s', (_name, command, disorder) => {
  let project: string, first: Failure[], FAKE_SEED: string;
  beforeAll(async () => {
    project = createProject();
    first = await failures(project, [...command, '--maxWorkers=2']);
    FAKE_SEED = first[0]!.seed!;
  });

  it('prints a seed for each failed test that had data', () => {
    expect(first).toHaveLength(31);
    expect(first.filter(({ seed }) => !seed).map(({ test }) => test)).toEqual(['idle: idle']);
  });

  it('gives different tests different ids, uuids and emails', () => {
    const users = first.flatMap(({ data }) => data.own);
    for (const key of ['id', 'uuid', 'email']) expect(new Set(users.map((user) => user[key])).size).toBe(users.length);
  });

  it('numbers the items of a test after those of its file and its suite', () => {
    const { ofBody, ofSuite, own } = first.find(({ test }) => test === 'a: second hooked b')!.data;
    expect([ofBody, ofSuite, ...own].map(({ number }) => number)).toEqual([4, 5, 6, 7]);
  });

  it('leaves an explicit seed alone', () => {
    const { id } = Fake<any>({ properties: { id: { type: 'integer' } } }, { seed: 1 }).build();
    expect(first.flatMap(({ data }) => data.fixed?.id ?? [])).toEqual([id, id]);
  });

  it('replays a file in another folder, shuffled and with retries', async () => {
    const again = await failures(createProject(), [...command, '--maxWorkers=1', ...disorder], {
      FAKE_SEED,
      RETRIES: '1',
    });
    expect(inFile(again, 'a')).toEqual(inFile(first, 'a'));
  });

  it('replays tests alone', async () => {
    const names = 'second.*hooked b|concurrent 3';
    const again = await failures(project, [...command, 'a\\.jest', 'a.vitest', '-t', names], { FAKE_SEED });
    expect(again).toHaveLength(2);
    expect(again).toEqual(inFile(first, 'a').filter(({ test }) => new RegExp(names).test(test)));
  });

  it.runIf(command === JEST)('shares one seed among the workers', () => {
    expect(inFile(first, 'b')[0]!.seed).toBe(FAKE_SEED);
  });

  it.runIf(command === VITEST)('replays a file that shared its modules with another', async () => {
    const run = (...files: string[]) =>
      failures(project, [...command, '--no-isolate', '--maxWorkers=1', ...files], { FAKE_SEED });
    const [both, a, b] = await Promise.all([run('a.vitest', 'b.vitest'), run('a.vitest'), run('b.vitest')]);
    expect(both).toHaveLength(30);
    expect(both).toEqual([...a, ...b]);
  });
});
