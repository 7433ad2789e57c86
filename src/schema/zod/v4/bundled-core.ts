import {
  $ZodNever,
  $ZodObject,
  $ZodOptional,
  $ZodString,
  $ZodUnion,
  $ZodUnknown,
  locales,
  regexes,
  registry,
  toJSONSchema,
  util,
  type $ZodConfig,
  type $ZodType,
} from 'zod/v4/core';
import type { Annotations } from '../../tree/tree.js';

/** Recent releases of Zod keep these on the global object. The bundled copy only reads them. */
interface SharedByZod {
  readonly __zod_globalConfig?: $ZodConfig;
  readonly __zod_globalRegistry?: { get(schema: $ZodType): Annotations['keywords'] };
}

const shared = globalThis as SharedByZod;

/** The parts of Zod's core that this library uses. None of them parses a schema of the user's. */
export const BUNDLED_CORE = {
  $ZodNever,
  $ZodObject,
  $ZodOptional,
  $ZodString,
  $ZodUnion,
  $ZodUnknown,
  registry,
  toJSONSchema,
  config: (): $ZodConfig => shared.__zod_globalConfig ?? {},
  globalRegistry: { get: (schema: $ZodType): Annotations['keywords'] => shared.__zod_globalRegistry?.get(schema) },
  locales: { en: locales.en },
  util: { finalizeIssue: util.finalizeIssue },
  regexes: {
    email: regexes.email,
    guid: regexes.guid,
    uuid: regexes.uuid,
    date: regexes.date,
    datetime: regexes.datetime,
  },
};
