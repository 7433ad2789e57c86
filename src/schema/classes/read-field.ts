import { isPlainObject } from '../../values/records.js';
import { likelyTypes } from '../algebra/navigate.js';
import { allOf, ANY, ANY_OBJECT, ANY_SIZE, anyOf, literals, shapeOf, typeNames, typeOf } from '../tree/nodes.js';
import { Type, type Node, type TypeName } from '../tree/tree.js';
import { codeOf, list, number, readDecorator } from './decorators.js';
import { nestedClassOf, type Field } from './fields.js';
import type { Class } from './libraries.js';
import { text } from './string-decorators.js';
import { fieldValidator } from './validators.js';

/** Reads a nested class. `tag` is the key and value of a discriminator that it must have. */
export type ReadNested = (target: Class, tag?: readonly [string, string]) => Node;

const TYPES: Readonly<Record<string, TypeName>> = {
  String: 'string',
  Number: 'number',
  Boolean: 'boolean',
  Date: 'date',
  BigInt: 'bigint',
};

/** Describes a field's input, or returns undefined if nothing tells its type. */
export function readField(field: Field, readNested: ReadNested): Node | undefined {
  const declared = declaredNode(field, readNested);
  if (field.decorators.length === 0) return declared;
  const inner = declared ?? text();
  const validator = fieldValidator(field);
  const code = (): string => codeOf(field.decorators);
  if (!field.transform || !wantsText(field, inner))
    return { kind: 'refined', inner, validator, code, transforms: !!field.transform };
  const texts = likelyTypes(inner) === Type.boolean ? literals(['true', 'false']) : text();
  const encode = (output: unknown): string[] => [String(output), JSON.stringify(output)];
  return { kind: 'refined', inner: texts, validator, transforms: true, target: inner, encode };
}

function declaredNode(field: Field, readNested: ReadNested): Node | undefined {
  const { decorators, designType, givenType, initial } = field;
  const read = (each: boolean): Node[] =>
    decorators.filter((decorator) => !!decorator.each === each).map(readDecorator);
  const [own, members] = [read(false), read(true)];
  const nested = nestedNode(field, readNested);
  const isSet = designType === Set || initial instanceof Set;
  const isMap = designType === Map || initial instanceof Map;
  const isList =
    designType === Array ||
    Array.isArray(initial) ||
    (likelyOf(own) ? likelyOf(own) === Type.array : members.length > 0 && !typeNamed(designType));
  if (!isList && !isSet && !isMap) {
    const fallback = typeNamed(givenType) ?? typeNamed(designType);
    return withType([...own, ...members], nested, sampleNode(initial) ?? fallback);
  }
  const sample = Array.isArray(initial) ? sampleNode(initial[0]) : undefined;
  const known = withType(members, nested, typeNamed(givenType) ?? sample);
  if (!known && decorators.length === 0) return undefined;
  const element = known ?? text();
  // class-transformer makes a Set from a list, but only for a field with `@Type`.
  if (isSet && !givenType) return shapeOf('set', { set: { size: ANY_SIZE, element } });
  if (isMap) return shapeOf('map', { map: { size: ANY_SIZE, key: text(), value: element } });
  return allOf([list({ rest: element }), ...own]);
}

/** Adds the field's type to its decorators' constraints, unless those name another type. */
function withType(parts: readonly Node[], nested: Node | undefined, fallback: Node | undefined): Node | undefined {
  const likely = likelyOf(parts);
  if (nested && (!likely || likely === Type.object)) return allOf([nested, ...parts]);
  if (!likely) return parts.length > 0 || fallback ? allOf([fallback ?? text(), ...parts]) : undefined;
  const allowed = parts.reduce((types, part) => types & (part.kind === 'shape' ? part.types : types), ANY.types);
  const [only, ...others] = fallback ? typeNames(likelyTypes(fallback) & allowed) : [];
  const narrows = only && others.length === 0 && parts.every((part) => part.kind !== 'shape' || !part.values);
  return allOf(narrows ? [shapeOf(only), ...parts] : parts);
}

function likelyOf(parts: readonly Node[]): number {
  return parts.reduce((types, part) => types | (part.kind === 'shape' ? part.preferred : 0), 0);
}

function nestedNode(field: Field, readNested: ReadNested): Node | undefined {
  const { discriminator } = field;
  if (discriminator)
    return anyOf(discriminator.subTypes.map(({ name, value }) => readNested(value, [discriminator.property, name])));
  const nested = nestedClassOf(field);
  return nested && readNested(nested);
}

function typeNamed(type: unknown): Node | undefined {
  const name = typeof type === 'function' ? TYPES[type.name] : undefined;
  return name && shapeOf(name);
}

/** Describes the values of the same type as an initial value. */
function sampleNode(sample: unknown): Node | undefined {
  if (typeof sample === 'number')
    return number({ integer: Number.isInteger(sample), min: sample >= 0 ? 0 : -Infinity });
  if (Array.isArray(sample)) {
    const rest = sampleNode(sample[0]);
    return rest && list({ rest });
  }
  if (!isPlainObject(sample)) return typeNamed((sample as object | null | undefined)?.constructor);
  const properties = new Map(
    Object.entries(sample).map(([key, value]) => [key, sampleNode(value) ?? literals([value])]),
  );
  if (properties.size === 0) return undefined;
  return shapeOf('object', { object: { ...ANY_OBJECT, properties, required: new Set(properties.keys()) } });
}

/** Detects a transform that parses text, as for a query string: it cannot take a value of the field's own type. */
function wantsText({ transform }: Field, declared: Node): boolean {
  const sample = [true, 1, ['a'], {}].find((value) => typeOf(value) === likelyTypes(declared));
  if (sample === undefined) return false;
  const gives = (input: unknown): boolean => {
    try {
      const output = transform?.(input, {});
      return sample === true ? output === true : typeOf(output) === typeOf(sample);
    } catch {
      return false;
    }
  };
  return !gives(sample) && gives(JSON.stringify(sample));
}
