import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { createProject, run } from './project.js';

const PEERS = ['class-validator', 'class-transformer'];
const WITHOUT_REQUIRE_ESM = '--no-experimental-require-module';

describe.each(['drizzle-orm@0.45', 'drizzle-orm@1.0.0-rc.6'])('with %s and the other optional peers', (drizzle) => {
  let project: string;

  beforeAll(async () => {
    const others = ['zod', 'sql.js', 'reflect-metadata', 'typescript'];
    project = await createProject(inject('scratch'), [inject('tarball'), drizzle, ...PEERS, ...others]);
    for (const copy of ['peer-usage.mts', 'peer-usage.cts'])
      copyFileSync(join(project, 'peer-usage.ts'), join(project, copy));
  });

  it('seeds a database and builds a decorated class, alike through import and require', async () => {
    const imported = JSON.parse(await run(project, ['node', 'print-peers.mjs']));
    expect(imported).toEqual({
      teams: [1, 2].map((id) => ({ id, name: expect.any(String) })),
      seats: [1, 1, 2, 2].map((teamId) => ({ teamId })),
      team: { id: expect.any(Number), name: 'Red' },
      signup: { email: expect.stringContaining('@'), address: { city: expect.any(String) } },
      areInstances: true,
      faults: [],
    });
    // Drizzle 1.0 comes only as ES modules.
    const flags = drizzle.includes('@0.') ? [WITHOUT_REQUIRE_ESM] : [];
    expect(JSON.parse(await run(project, ['node', ...flags, 'print-peers.cjs']))).toEqual(imported);
  });

  it.each([
    ['nodenext', ['--module', 'nodenext', 'peer-usage.mts', 'peer-usage.cts']],
    ['bundler', ['--module', 'esnext', '--moduleResolution', 'bundler', 'peer-usage.ts']],
  ])('types tables and classes under %s', async (_name, args) => {
    // Drizzle's own declarations name every driver, so they compile only with skipLibCheck.
    const flags = ['--noEmit', '--strict', '--target', 'es2022', '--skipLibCheck', '--experimentalDecorators'];
    expect(await run(project, ['node', 'node_modules/typescript/bin/tsc', ...flags, ...args])).toBe('');
  });
});

describe.each(['3', '4'])('with fast-check %s', (version) => {
  let project: string;

  beforeAll(async () => {
    project = await createProject(inject('scratch'), [inject('tarball'), `fast-check@${version}`, 'zod', 'typescript']);
  });

  it.each([
    ['module', 'await import'],
    ['commonjs', 'require'],
  ])('shrinks a failure in code of the type %s', async (type, load) => {
    const code = `const fc = ${load}('fast-check');
      const numbers = (${load}('fluent-fake/fast-check')).arbitrary({ type: 'integer' });
      const { counterexample } = fc.check(fc.property(numbers, (n) => n < 70), { seed: 1 });
      console.log(numbers instanceof fc.Arbitrary, counterexample[0]);`;
    expect(await run(project, ['node', `--input-type=${type}`, '--eval', code])).toBe('true 70\n');
  });

  it('types the arbitraries', async () => {
    const flags = ['--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext', 'property-usage.ts'];
    expect(await run(project, ['node', 'node_modules/typescript/bin/tsc', ...flags])).toBe('');
  });
});

describe('without them', () => {
  const project = inject('project');

  it('installs none of them', async () => {
    const query = '#drizzle-orm, #fast-check, #class-validator, #class-transformer';
    expect(JSON.parse(await run(project, ['npm', 'query', query]))).toEqual([]);
  });

  describe.each([
    ['module', 'await import'],
    ['commonjs', 'require'],
  ])('in code of the type %s', (type, load) => {
    const evaluate = (code: string) => run(project, ['node', `--input-type=${type}`, '--eval', code]);

    it('builds a plain class', async () => {
      const code = `const { Fake } = ${load}('fluent-fake');
        class Settings { retries = 3; name = ''; }
        console.log(Fake(Settings).build() instanceof Settings);`;
      expect(await evaluate(code)).toBe('true\n');
    });

    it('names the driver that a URL needs', async () => {
      const code = `(${load}('fluent-fake/database')).database('postgres://localhost/shop')`;
      await expect(evaluate(code)).rejects.toThrow('install pg or postgres');
    });

    it('says that fluent-fake/drizzle needs drizzle-orm', async () => {
      await expect(evaluate(`${load}('fluent-fake/drizzle')`)).rejects.toThrow(/Cannot find \w+ 'drizzle-orm/);
    });
  });
});
