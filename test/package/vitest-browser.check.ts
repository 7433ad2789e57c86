import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { findChromium, FLAGS } from './chromium.js';
import { createProject, run } from './project.js';

const TESTS = `
  import { Fake } from 'fluent-fake';
  import { test } from 'vitest';
  import { z } from 'zod';
  const ids = Fake(z.uuid());
  for (const name of ['first', 'second']) test(name, () => { throw new Error(name + ' saw ' + ids.build()); });`;

describe.each([
  {
    version: 4,
    packages: ['vitest@4', '@vitest/browser-playwright@4'],
    imports: `import { playwright } from '@vitest/browser-playwright';`,
    browser: `provider: playwright({ launchOptions: launch }), instances: [{ browser: 'chromium' }]`,
  },
  {
    version: 3,
    packages: ['vitest@3', '@vitest/browser@3'],
    imports: '',
    browser: `provider: 'playwright', instances: [{ browser: 'chromium', launch }]`,
  },
])("in Vitest $version's browser mode", ({ packages, imports, browser }) => {
  let project: string;
  const failure = (env: Record<string, string>, ...args: string[]) =>
    run(project, ['npx', '--no', '--', 'vitest', 'run', 'seeds.test', ...args], env).catch(({ message }) => message);
  const seen = (name: string, output: string) => new RegExp(`${name} saw ([\\da-f-]{36})`).exec(output)![1];

  beforeAll(async () => {
    project = await createProject(inject('scratch'), [inject('tarball'), 'zod', 'playwright', ...packages]);
    const config = `${imports}
      const launch = ${JSON.stringify({ executablePath: findChromium(), args: FLAGS })};
      const browser = { enabled: true, headless: true, api: { host: '127.0.0.1' }, ${browser} };
      export default { test: { setupFiles: ['fluent-fake/vitest'], browser } };`;
    writeFileSync(join(project, 'vitest.config.mjs'), config);
    writeFileSync(join(project, 'seeds.test.mjs'), TESTS);
  });

  it('gives each test its own data, and a line that replays it alone', async () => {
    const output = await failure({});
    expect(output).not.toContain('reloaded a test');
    expect(seen('first', output)).not.toBe(seen('second', output));

    const [, variable, seed] = /Replay with (\w+)=([\w/]+)/.exec(output)!;
    expect(seen('second', await failure({ [variable!]: seed! }, '-t', 'second'))).toBe(seen('second', output));
    expect(seen('second', await failure({ FAKE_SEED: seed! }, '--browser.enabled=false'))).toBe(seen('second', output));
    expect(seen('second', await failure({}))).not.toBe(seen('second', output));
  });
});
