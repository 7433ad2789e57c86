import { expect, inject, it } from 'vitest';
import { createProject, run } from './project.js';

// The first and last of Zod 3.25 that the peer range allows, and the first Zod 4. The shared project has the newest.
it.each(['3.25.28', '3.25.76', '4.0.0'])('works with only Zod %s installed', async (version) => {
  const project = await createProject(inject('scratch'), [inject('tarball'), `zod@${version}`]);
  const copies = JSON.parse(await run(project, ['npm', 'query', '#zod']));
  expect(copies).toMatchObject([{ version }]);

  const imported = JSON.parse(await run(project, ['node', 'print.mjs']));
  expect(imported.jsonSchema).toEqual(JSON.parse(inject('expected')).jsonSchema);
  expect(JSON.parse(await run(project, ['node', 'print.cjs']))).toEqual(imported);
});
