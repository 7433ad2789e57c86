import { entry } from '../errors/call-site.js';
import { create as createCall } from './create.js';
import { fakeTable as fakeTableCall } from './fake-table.js';
import { seed as seedCall } from './seed.js';

export const create = /* @__PURE__ */ entry(createCall);
export const fakeTable = /* @__PURE__ */ entry(fakeTableCall);
export const seed = /* @__PURE__ */ entry(seedCall);

export type { SeedOptions } from './types.js';
