import { expect, it } from 'vitest';
import { fileOf, run } from './run.js';

it('warns once of an optional field that no row can have, and still writes the rows', async () => {
  const zip = { type: 'string', enum: [1234] };
  const stops = { type: 'array', minItems: 2, items: { type: 'object', properties: { zip } } };
  const file = fileOf('route.json', { type: 'object', properties: { stops } });
  const { code, stdout, stderr } = await run(['generate', file, '--count', '5']);
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toHaveLength(5);
  expect(stderr).toMatch(/^fluent-fake: warning: stops\.\*\.zip: left empty[^\n]+\n$/);
});
