import { isSchema, type Definition, type Schema } from './definition.js';
import { definitionOf } from './editions.js';

export type Member =
  | { readonly kind: 'data'; readonly schema: object }
  | {
      readonly kind: 'method';
      /** The schema of the arguments, which is a tuple or an array. */
      readonly args: object | undefined;
      /** The schema of the result. For an asynchronous method it is the schema inside the promise. */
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

export function readMember(schema: Schema): Member {
  const definition = unwrap(schema, ['alias', 'lazy', 'optional', 'exactOptional', 'nonoptional', 'nullable']);
  if (definition.type !== 'function') return { kind: 'data', schema };
  const { args, result } = definition;
  const returned = result && unwrap(result, ['alias', 'lazy']);
  if (returned?.type === 'promise') return { kind: 'method', args, result: returned.inner, isAsync: true };
  return { kind: 'method', args, result, isAsync: false };
}

/**
 * Classifies a method's result schema: `nothing` for void, `anything` if it is missing or unconstrained, and otherwise
 * `value`.
 */
export function demandOf(result: Schema | undefined): 'nothing' | 'anything' | 'value' {
  const definition = result && unwrap(result, ['alias', 'lazy']);
  if (!definition || (definition.type === 'any' && definition === definitionOf(result) && !definition.checks.length))
    return 'anything';
  return definition.type === 'scalar' && definition.name === 'undefined' ? 'nothing' : 'value';
}

function unwrap(schema: Schema, wrappers: readonly Definition['type'][]): Definition {
  const seen = new Set<Definition>();
  let definition = definitionOf(schema);
  while (wrappers.includes(definition.type) && 'inner' in definition && definition.inner && !seen.has(definition)) {
    seen.add(definition);
    definition = definitionOf(definition.inner);
  }
  return definition;
}
