import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { CHECKOUT, run } from './project.js';

const tarball = inject('tarball');

it('satisfies publint', async () => {
  expect(await run(CHECKOUT, ['npx', '--no', '--', 'publint', 'run', tarball, '--strict'])).toContain('All good');
});

it('satisfies attw', async () => {
  expect(await run(CHECKOUT, ['npx', '--no', '--', 'attw', tarball])).toContain('No problems found');
});

it('carries the licences of what it bundles', () => {
  const notices = readFileSync(
    join(inject('project'), 'node_modules/fluent-fake/dist/THIRD-PARTY-NOTICES.txt'),
    'utf8',
  );
  for (const name of ['@faker-js/faker', 'ajv', 'ajv-formats', 'devalue', 'zod-to-json-schema']) {
    expect(notices).toContain(readFileSync(join(CHECKOUT, 'node_modules', name, 'LICENSE'), 'utf8').trim());
  }
});
