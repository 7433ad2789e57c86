import { isEqual } from '../../values/equality.js';
import { memoize } from '../../values/memoize.js';
import type { Validator } from '../validator.js';
import { anything, copy, optional, plainUnion, switching } from './copy.js';
import { isSchema, type Definition, type Schema } from './definition.js';
import { definitionOf, holdsThroughout, notesOf } from './editions.js';
import { zodValidator } from './validator.js';

export type Member =
  | { readonly kind: 'data'; readonly schema: object }
  | {
      readonly kind: 'method';
      /** A tuple or an array schema. */
      readonly args: object | undefined;
      /** Without its promise, where the method is asynchronous. */
      readonly result: object | undefined;
      readonly isAsync: boolean;
    };

/** The members of a Zod object, told apart as data and methods. Undefined for anything else. */
export function readContract(schema: unknown): ReadonlyMap<string, Member> | undefined {
  if (!isSchema(schema)) return undefined;
  const definition = unwrap(schema, ['alias', 'lazy']);
  if (definition.type !== 'object') return undefined;
  return new Map([...definition.fields()].map(([name, field]) => [name, readMember(field)]));
}

function readMember(schema: Schema): Member {
  const definition = unwrap(schema, ['alias', 'lazy', 'optional', 'exactOptional', 'nonoptional', 'nullable']);
  if (definition.type !== 'function') return { kind: 'data', schema };
  const { args, result } = definition;
  const returned = result && unwrap(result, ['alias', 'lazy']);
  if (returned?.type === 'promise') return { kind: 'method', args, result: returned.inner, isAsync: true };
  return { kind: 'method', args, result, isAsync: false };
}

/** What a method's result schema asks for: `nothing` is void, and `anything` is a result left open. */
export function demandOf(result: Schema | undefined): 'nothing' | 'anything' | 'value' {
  const definition = result && unwrap(result, ['alias', 'lazy']);
  if (!definition || (definition.type === 'any' && definition === definitionOf(result) && !definition.checks.length))
    return 'anything';
  return definition.type === 'scalar' && definition.name === 'undefined' ? 'nothing' : 'value';
}

/** Judges what a schema gives, not what it takes. Nothing can be said of what a transform returns, so that passes. */
export const outputValidator: (schema: Schema) => Validator = memoize((schema) => zodValidator(outputSide(schema)));

const CONVERSIONS: readonly Definition['type'][] = ['transform', 'success', 'pipe', 'preprocess', 'default'];

const outputSide: (schema: Schema) => Schema = memoize((schema) => {
  if (holdsThroughout(schema, ({ type, coerces }) => !coerces && !CONVERSIONS.includes(type))) return schema;
  const definition = definitionOf(schema);
  switch (definition.type) {
    case 'transform':
    case 'success':
      return optional(anything(schema));
    case 'pipe':
      return outputSide(definition.to);
    case 'preprocess':
      return outputSide(definition.inner);
    case 'default': {
      // A default need not fit the schema that it stands in for.
      const [open, inner] = [anything(schema), outputSide(definition.inner)];
      return switching(schema, (value) => (isEqual(value, notesOf(schema).default?.()) ? open : inner));
    }
    case 'union':
      return plainUnion(schema, definition.options.map(outputSide));
    case 'function':
      return schema;
    default:
      return copy(schema, outputSide, definition.coerces ? { coerce: false } : {});
  }
});

function unwrap(schema: Schema, wrappers: readonly Definition['type'][]): Definition {
  const seen = new Set<Definition>();
  let definition = definitionOf(schema);
  while (wrappers.includes(definition.type) && 'inner' in definition && definition.inner && !seen.has(definition)) {
    seen.add(definition);
    definition = definitionOf(definition.inner);
  }
  return definition;
}
