// Makes Zod 3 schemas with the classes of a given one, since importing `zod/v3` would slow every Zod 4 user's start.
import { memoize } from '../../../values/memoize.js';
import type { Schema } from '../definition.js';
import { construct, type Parsed, type ParseInput } from './internals.js';

interface Methods {
  optional(): Schema;
  or(other: unknown): Schema;
}

type ZodType = new (def: object) => Methods;

/** No method of a schema leads to `ZodUnknown`, so this stands in for it, once for each copy of Zod. */
const unknownClassOf = memoize(
  (base: ZodType): ZodType =>
    class extends base {
      _parse({ data }: ParseInput): Parsed {
        return { status: 'valid', value: data };
      }
    },
);

function baseClassOf(schema: object): ZodType {
  const parent = Object.getPrototypeOf(schema) as object;
  return Object.hasOwn(parent, '_getOrReturnCtx') ? (parent.constructor as ZodType) : baseClassOf(parent);
}

export function unknown(like: Schema): Schema & Methods {
  return new (unknownClassOf(baseClassOf(like)))({ typeName: 'ZodUnknown' }) as Schema & Methods;
}

export function optional(innerType: Schema): Schema {
  return construct(unknown(innerType).optional(), { innerType });
}

export function union(like: Schema, options: readonly Schema[]): Schema {
  return construct(unknown(like).or(like), { options });
}
