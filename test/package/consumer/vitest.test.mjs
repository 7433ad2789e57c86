import { expect, test } from 'vitest';
import expected from './expected.json';
import * as modules from './imported.mjs';
import samples from './samples.cjs';

test('gives the values that Node gives', async () => {
  expect(JSON.parse(await samples(modules))).toEqual(expected);
});
