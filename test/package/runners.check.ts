import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { run } from './project.js';

const project = inject('project');
const FAILING = `test('fails', () => { throw new Error('saw ' + Fake({ type: 'string', format: 'uuid' }).build()); });`;

describe.each([
  {
    runner: 'vitest',
    args: ['run', '--config', 'replay.config.mjs'],
    files: {
      'replay.config.mjs': `export default { test: { setupFiles: ['fluent-fake/vitest'], include: ['replay.mjs'] } };`,
      'replay.mjs': `import { test } from 'vitest'; import { Fake } from 'fluent-fake'; ${FAILING}`,
    },
  },
  {
    runner: 'jest',
    args: ['--config', 'replay.config.json'],
    files: {
      'replay.config.json': JSON.stringify({ setupFilesAfterEnv: ['fluent-fake/jest'], testRegex: 'replay\\.js$' }),
      'replay.js': `const { Fake } = require('fluent-fake'); ${FAILING}`,
    },
  },
])('fluent-fake/$runner', ({ runner, args, files }) => {
  it('prints a seed that replays a failed test', async () => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
    const failure = (env?: Record<string, string>) =>
      run(project, ['npx', '--no', '--', runner, ...args], env).catch((error: Error) => error.message);
    const first = await failure();
    const [seen] = /saw [\da-f-]{36}/.exec(first)!;
    expect(await failure({ FAKE_SEED: /FAKE_SEED=([\w/]+)/.exec(first)![1]! })).toContain(seen);
    expect(await failure()).not.toContain(seen);
  });

  it('loads nothing of the engine', () => {
    const read = (file: string): string => {
      const text = readFileSync(file, 'utf8');
      const imported = [...text.matchAll(/^import .*"(\.[^"]+)";$/gm)].map(([, path]) => read(join(file, '..', path!)));
      return text + imported.join('');
    };
    const code = read(join(project, `node_modules/fluent-fake/dist/runners/${runner}.js`));
    const others = code.match(/(?<=^\/\/\S* )src\/\S+$/gm)!.filter((source) => !source.startsWith('src/runners/'));
    expect([...new Set(others)]).toEqual(['src/generators/run-seed.ts']);
  });
});
