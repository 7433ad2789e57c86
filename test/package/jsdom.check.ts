import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { WEB_GLOBALS } from '../support/web-globals.js';
import { createProject, run } from './project.js';

describe.each([29, 30])('under Jest %i', (version) => {
  let project: string;
  const jest = async (environment: string, file: string) => {
    const options = ['--json', `--env=${environment}`, '--setupFilesAfterEnv=fluent-fake/jest'];
    return JSON.parse(await run(project, ['npx', '--no', '--', 'jest', file, ...options]));
  };

  beforeAll(async () => {
    const tools = [`jest@${version}`, `jest-environment-jsdom@${version}`, 'jest-fixed-jsdom'];
    project = await createProject(inject('scratch'), [inject('tarball'), 'zod@latest', ...tools]);
    writeFileSync(join(project, 'expected.json'), inject('expected'));
    writeFileSync(join(project, 'web-globals.json'), JSON.stringify(WEB_GLOBALS));
  });

  it('works in jsdom with no polyfill', async () => {
    const report = await jest('jsdom', 'jsdom.test.js');
    expect(report).toMatchObject({ numPassedTests: 3 + WEB_GLOBALS.length, numFailedTests: 0 });
  });

  it('serves the mock in the environment that its error names', async () => {
    expect(await jest('jest-fixed-jsdom', 'jest.test.js')).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
  });
});
