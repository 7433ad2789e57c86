import { memoize } from '../../../values/memoize.js';
import { allOf, ANY, ANY_ARRAY, anyOf, literals, NEVER, ref, shapeOf } from '../../tree/nodes.js';
import { ALL_TYPES, Type, type Node, type Ref, type Shape, type TypeName } from '../../tree/tree.js';
import { mayBeAbsent } from '../absence.js';
import { isZod4, type Check, type Definition, type Schema } from '../definition.js';
import { definitionOf, annotationsOf } from '../editions.js';
import { limitsIn } from '../meta-limits.js';
import { hintFor } from './conversion-hints.js';
import { guessInputs } from '../../callbacks/guess-inputs.js';
import { readPooledIntersection } from './intersection.js';
import { readObject, readRecord } from './objects.js';
import { survivingOverwrites } from './overwrites.js';
import { decimalSource } from '../../tree/decimal.js';
import { readPipe } from './pipes.js';
import { readLimit } from './read-limit.js';
import { refined } from './refined.js';
import { rulesFor, sizeOf } from './rules.js';
import { readTemplate } from './template.js';

/** Converts the input side of a Zod schema to a node. Each schema has one node, which is read on first use. */
export const readSchema: (schema: Schema) => Ref = memoize((schema) => {
  const annotations = annotationsOf(schema);
  const limits = limitsIn(annotations).map((limit) => readLimit(limit));
  return ref(() => readLevel(schema), limits.length > 0 ? { ...annotations, limits } : annotations);
});

const DEFINED: Shape = { kind: 'shape', types: ALL_TYPES & ~Type.undefined, preferred: 0 };
const HOLD_THEIR_CHECKS = ['scalar', 'array', 'tuple', 'set', 'map'];

function readLevel(schema: Schema): Node {
  const definition = definitionOf(schema);
  const { checks, coerces } = definition;
  const node = readStructure(schema, definition);
  if (node.kind === 'refined' && node.transforms) return node;
  const visible = checks.filter((check) => check.kind !== 'opaque' && check.kind !== 'overwrite');
  // Zod Mini can put any check on any schema, such as a length on a union.
  const stray = HOLD_THEIR_CHECKS.includes(definition.type) ? [] : visible;
  if (node.kind === 'refined') return stray.length > 0 ? { ...node, inner: allOf([node.inner, anyType(stray)]) } : node;
  if (stray.length > 0) return refined(schema, allOf([node, anyType(stray)]));
  return coerces || visible.length < checks.length ? refined(schema, node) : node;
}

function anyType(checks: readonly Check[]): Shape {
  const rules = (['string', 'number', 'bigint', 'array'] as const).map((type) => rulesFor(type, checks));
  return Object.assign({ ...ANY }, ...rules) as Shape;
}

function readStructure(schema: Schema, definition: Definition): Node {
  const read = readSchema;
  const { checks } = definition;
  switch (definition.type) {
    case 'scalar':
      return readScalar(definition.name, checks);
    case 'any':
      return ANY;
    case 'never':
      return NEVER;
    case 'literal':
      return definition.values.length > 0 ? literals(definition.values) : NEVER;
    case 'template':
      return readTemplate(schema, definition.pattern, definition.parts);
    case 'array':
      return shapeOf('array', { array: { ...ANY_ARRAY, length: sizeOf(checks), rest: read(definition.element) } });
    case 'tuple': {
      const { items, rest } = definition;
      const min = isZod4(schema) ? items.findLastIndex((item) => !mayBeAbsent(item)) + 1 : items.length;
      const length = sizeOf(checks, { min, max: rest ? Infinity : items.length });
      const prefix = items.map(read);
      return shapeOf('array', { array: { ...ANY_ARRAY, length, prefix, rest: rest ? read(rest) : NEVER } });
    }
    case 'set':
      return shapeOf('set', { set: { size: sizeOf(checks), element: read(definition.element) } });
    case 'map':
      return shapeOf('map', {
        map: { size: sizeOf(checks), key: read(definition.key), value: read(definition.value) },
      });
    case 'object':
      return readObject(definition, read);
    case 'record':
      return readRecord(schema, definition, read);
    case 'union': {
      const options = definition.options.map(read);
      return definition.isExclusive && options.length > 1
        ? { kind: 'union', options, exclusive: true }
        : anyOf(options);
    }
    case 'intersection': {
      const sides = [definition.left, definition.right];
      return definition.poolsKeys ? readPooledIntersection(sides, read) : allOf(sides.map(read));
    }
    case 'alias':
    case 'lazy':
    case 'exactOptional':
      return read(definition.inner);
    case 'optional':
    case 'default':
      return anyOf([read(definition.inner), shapeOf('undefined')]);
    case 'nullable':
      return anyOf([read(definition.inner), shapeOf('null')]);
    case 'nonoptional':
      return allOf([read(definition.inner), DEFINED]);
    default:
      return readCode(schema, definition);
  }
}

function readScalar(type: TypeName, checks: readonly Check[]): Node {
  if (type === 'string') return shapeOf(type, rulesFor(type, survivingOverwrites(checks)));
  const whole = shapeOf(type, rulesFor(type, checks));
  const at = checks.findIndex((check) => check.kind === 'overwrite');
  // Zod's `overwrite` changes the value between checks, so an input may be valid though it fits only the checks before
  // it. Such inputs are the second option.
  return at > 0 && at < checks.length - 1 ? anyOf([whole, shapeOf(type, rulesFor(type, checks.slice(0, at)))]) : whole;
}

/** Reads the types that run code during a parse, such as `catch`, transforms and pipes. */
function readCode(schema: Schema, definition: Definition): Node {
  const read = readSchema;
  switch (definition.type) {
    case 'catch':
      return refined(schema, read(definition.inner), { masked: true });
    case 'success':
      return refined(schema, read(definition.inner), { transforms: true, masked: true });
    case 'promise': {
      const guide = shapeOf('promise', { promise: { value: read(definition.inner) } });
      // Zod 3 checks a promise's value only after the parse has returned, so `masked` asks for a separate check.
      return refined(schema, guide, { transforms: true, masked: !isZod4(schema) });
    }
    case 'function': {
      const guide = shapeOf('function', { function: { result: definition.result ? read(definition.result) : ANY } });
      return refined(schema, guide, { transforms: true, masked: true });
    }
    case 'preprocess': {
      const target = read(definition.inner);
      return refined(schema, target, { transforms: true, target, encode: guessInputs });
    }
    case 'transform': {
      const { inner, convert } = definition;
      const { guide, target } = inner ? hintFor(inner, read(inner), convert) : { guide: ANY };
      return refined(schema, guide, { transforms: true, ...(target && { target, encode: guessInputs }) });
    }
    case 'pipe':
      return readPipe(schema, definition, read);
    default: {
      const instanceOf = 'instanceOf' in definition ? definition.instanceOf?.() : undefined;
      return refined(schema, ANY, { instanceOf, ...decimalSource(instanceOf) });
    }
  }
}
