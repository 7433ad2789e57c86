import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { PINNED_BUILDS } from './pinned-builds.js';

// A seed's values may change between releases, but only on purpose: read the difference, then run vitest with -u.
it.each(Object.entries(PINNED_BUILDS))('%s', async (_name, build) => {
  expect(inspect(await build(), { depth: null, breakLength: 120, compact: 5 })).toMatchSnapshot();
});
