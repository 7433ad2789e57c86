import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { reportOf } from './chromium.js';
import { run } from './project.js';

it('gives the same values from a Vite bundle in Chromium as in Node', async () => {
  const project = inject('project');
  await run(project, ['npx', '--no', '--', 'vite', 'build', '--outDir', 'site']);
  const report = await reportOf(join(project, 'site'), join(inject('scratch'), 'chromium-profile'));
  expect(JSON.parse(report)).toEqual(JSON.parse(inject('expected')));
});
