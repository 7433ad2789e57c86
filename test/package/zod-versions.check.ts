import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { createProject, run } from './project.js';

const copiesOfZod = async (project: string) => JSON.parse(await run(project, ['npm', 'query', '#zod']));

/** Bundles `entry` for a browser with the shared project's Vite, and gives the bundle's path. */
async function bundle(project: string, entry: string): Promise<string> {
  const lib = { entry, formats: ['es'], fileName: 'bundle' };
  writeFileSync(
    join(project, 'lib.config.mjs'),
    `export default ${JSON.stringify({ build: { lib, minify: false } })};`,
  );
  await run(project, [
    'node',
    join(inject('project'), 'node_modules/vite/bin/vite.js'),
    'build',
    '-c',
    'lib.config.mjs',
  ]);
  return './dist/bundle.mjs';
}

const printed = async (project: string, module: string) =>
  run(project, [
    'node',
    '--eval',
    `import('${module}').then(({ default: _, ...values }) => console.log(JSON.stringify(values)))`,
  ]).then(JSON.parse);

// The first and last of Zod 3.25 that work, the first Zod 4, and the last that shares no registry. The shared project
// has the newest.
it.each(['3.25.28', '3.25.76', '4.0.0', '4.1.12'])('works with only Zod %s installed', async (version) => {
  const project = await createProject(inject('scratch'), [inject('tarball'), `zod@${version}`]);
  expect(await copiesOfZod(project)).toMatchObject([{ version }]);

  const imported = JSON.parse(await run(project, ['node', 'print.mjs']));
  expect(imported.jsonSchema).toEqual(JSON.parse(inject('expected')).jsonSchema);
  expect(JSON.parse(await run(project, ['node', 'print.cjs']))).toEqual(imported);

  // A bundle has helpers from another version of Zod, which must change no value.
  const entry = `import * as modules from './imported.mjs'; import samples from './samples.cjs';
    export const values = JSON.parse(await samples(modules));`;
  writeFileSync(join(project, 'values.mjs'), entry);
  expect((await printed(project, await bundle(project, 'values.mjs'))).values).toEqual(imported);
});

describe.each([
  { name: 'Zod 3.23', packages: ['zod@3.23.0'], copies: [{ version: '3.23.0' }], program: 'with-zod-3' },
  { name: 'Zod 3.24', packages: ['zod@3.24.4'], copies: [{ version: '3.24.4' }], program: 'with-zod-3' },
  { name: 'no Zod', packages: ['valibot', '@valibot/to-json-schema'], copies: [], program: 'without-zod' },
])('with $name', ({ packages, copies, program }) => {
  let project: string;
  let values: unknown;
  const compile = (compiler: string, ...more: string[]) => {
    const tsc = join(inject('project'), 'node_modules', compiler, 'bin/tsc');
    const flags = ['--strict', '--target', 'es2022', '--module', 'nodenext', '--typeRoots', 'none'];
    return run(project, ['node', tsc, ...flags, ...more, `${program}.mts`, `${program}.cts`]);
  };

  beforeAll(async () => {
    project = await createProject(inject('scratch'), [inject('tarball'), ...packages]);
    for (const type of ['mts', 'cts'])
      copyFileSync(join(project, `${program}.ts`), join(project, `${program}.${type}`));
    await compile('typescript');
    values = await printed(project, `./${program}.mjs`);
  });

  it('installs no other Zod', async () => expect(await copiesOfZod(project)).toMatchObject(copies));

  it('has types in the oldest TypeScript', async () => expect(await compile('typescript-5.4', '--noEmit')).toBe(''));

  it('builds valid values through import', () => expect(values).toMatchObject({ valid: 60 }));

  it('builds the same through require', async () => {
    const script = `console.log(JSON.stringify({ ...require('./${program}.cjs'), default: undefined }))`;
    expect(JSON.parse(await run(project, ['node', '--no-experimental-require-module', '--eval', script]))).toEqual(
      values,
    );
  });

  it('builds the same in a bundle', async () => {
    expect(await printed(project, await bundle(project, `${program}.ts`))).toEqual(values);
  });

  it.each([`${program}.ts`, 'pet.yaml'])('generates rows from %s on the command line', async (file) => {
    const rows = await run(project, [
      'npx',
      '--no',
      '--',
      'fluent-fake',
      'generate',
      file,
      '--count',
      '3',
      '--format',
      'json',
    ]);
    expect(JSON.parse(rows)).toHaveLength(3);
  });
});
