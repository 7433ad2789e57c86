import {
  $ZodArray,
  $ZodBoolean,
  type $ZodCheck,
  $ZodDate,
  $ZodEmail,
  $ZodEnum,
  $ZodNumberFormat,
  $ZodObject,
  $ZodOptional,
  $ZodString,
  type $ZodType,
  $ZodUUID,
  _boolean,
  _date,
  _email,
  _int,
  _maxLength,
  _uuid,
} from 'zod/v4/core';

/** A small schema with the kinds of field that most have. It needs only Zod's core, which every user has loaded. */
export function ordinarySchema(): object {
  const text = (...checks: $ZodCheck<string>[]): $ZodType => new $ZodString({ type: 'string', checks });
  const object = (shape: Record<string, $ZodType>): $ZodType => new $ZodObject({ type: 'object', shape });
  return object({
    id: _uuid($ZodUUID),
    title: text(_maxLength(80)),
    kind: new $ZodEnum({ type: 'enum', entries: { first: 'first', second: 'second' } }),
    count: _int($ZodNumberFormat),
    isPublic: _boolean($ZodBoolean),
    updatedAt: _date($ZodDate),
    owner: object({
      name: text(),
      email: new $ZodOptional({ type: 'optional', innerType: _email($ZodEmail) }),
      city: text(),
    }),
    notes: new $ZodArray({ type: 'array', element: text() }),
  });
}
