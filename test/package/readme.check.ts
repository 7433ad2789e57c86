import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, it } from 'vitest';
import { CHECKOUT, createProject, run } from './project.js';

it.each([
  ['the tarball', inject('tarball')],
  ['the last commit, through git', `git+${pathToFileURL(CHECKOUT).href}`],
])("runs the README's first example when installed from %s", async (_source, specifier) => {
  const project = await createProject(inject('scratch'), [specifier, 'zod']);
  const readme = readFileSync(join(project, 'node_modules/fluent-fake/README.md'), 'utf8');
  const [, code, output] = /^```ts\n([^]*?)^```\n\n```text output\n([^]*?)^```/m.exec(readme)!;
  writeFileSync(join(project, 'example.mjs'), code!);
  expect(await run(project, ['node', 'example.mjs'])).toBe(output);
});
