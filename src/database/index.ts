import { entry } from '../errors/call-site.js';
import { database as databaseCall } from './database.js';

export const database = /* @__PURE__ */ entry(databaseCall);

export type { Database, SeedOptions } from './types.js';
