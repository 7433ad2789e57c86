export { fakeTable } from './fake-table.js';
export { seed } from './seed.js';
export type { SeedOptions } from './types.js';
