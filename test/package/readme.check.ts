import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, it } from 'vitest';
import { CHECKOUT, createProject, run } from './project.js';

/** A repository of the files as they stand, committed or not. */
async function gitUrl(): Promise<string> {
  const copy = join(inject('scratch'), 'repository');
  const filter = (path: string) => !['.git', 'node_modules', 'dist'].includes(basename(path));
  cpSync(CHECKOUT, copy, { recursive: true, filter });
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const command of ['init', 'add --all', 'commit --message=test'])
    await run(copy, [...git, ...command.split(' ')]);
  return `git+${pathToFileURL(copy).href}`;
}

it.each([
  ['the tarball', async () => inject('tarball')],
  ['git', gitUrl],
])("runs the README's first example when installed from %s", async (_source, specifier) => {
  const project = await createProject(inject('scratch'), [await specifier(), 'zod']);
  const readme = readFileSync(join(project, 'node_modules/fluent-fake/README.md'), 'utf8');
  const [, code, output] = /^```ts\n([^]*?)^```\n\n```text output\n([^]*?)^```/m.exec(readme)!;
  writeFileSync(join(project, 'example.mjs'), code!);
  expect(await run(project, ['node', 'example.mjs'])).toBe(output);
});

it("passes the README's first test, with the set-up line as it is shown", async () => {
  const project = inject('project');
  const folder = join(project, 'readme');
  mkdirSync(folder);
  const readme = readFileSync(join(project, 'node_modules/fluent-fake/README.md'), 'utf8');
  for (const [, code, name] of readme.matchAll(/^```ts fragment\n(\/\/ (\w+\.(?:config|test)\.ts)[^]*?)^```/gm))
    writeFileSync(join(folder, name!), code!);
  const report = JSON.parse(await run(folder, ['npx', '--no', '--', 'vitest', 'run', '--reporter=json']));
  expect(report).toMatchObject({ numPassedTests: 1, numFailedTests: 0 });
});
