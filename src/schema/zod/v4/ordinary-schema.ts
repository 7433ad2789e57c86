import type { $ZodCheck, $ZodType } from 'zod/v4/core';
import { installedCore } from './installed-core.js';

/** A small schema with the kinds of field that most have, if Zod 4 is at hand. */
export function ordinarySchema(): object | undefined {
  const z = installedCore();
  if (!z) return undefined;
  const text = (...checks: $ZodCheck<string>[]): $ZodType => new z.$ZodString({ type: 'string', checks });
  const object = (shape: Record<string, $ZodType>): $ZodType => new z.$ZodObject({ type: 'object', shape });
  return object({
    id: z._uuid(z.$ZodUUID),
    title: text(z._maxLength(80)),
    kind: new z.$ZodEnum({ type: 'enum', entries: { first: 'first', second: 'second' } }),
    count: z._int(z.$ZodNumberFormat),
    isPublic: z._boolean(z.$ZodBoolean),
    updatedAt: z._date(z.$ZodDate),
    owner: object({
      name: text(),
      email: new z.$ZodOptional({ type: 'optional', innerType: z._email(z.$ZodEmail) }),
      city: text(),
    }),
    notes: new z.$ZodArray({ type: 'array', element: text() }),
  });
}
