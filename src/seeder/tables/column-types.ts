import { ANY, ANY_ARRAY, ANY_OBJECT, ANY_STRING, literals, shapeOf } from '../../schema/tree/nodes.js';
import { Type, type Node, type Range, type Shape, type StringRules } from '../../schema/tree/tree.js';
import { isObject, isPlainObject } from '../../values/records.js';
import { constantDefaultOf, jsonDefaultOf } from './defaults.js';
import type { ColumnDescription, Dialect, SqlType } from './description.js';
import { bitsOf, integerShape, numberShape, numericShape, realShape } from './numbers.js';
import { INTERVAL, temporalShape } from './times.js';
import { validatorOf } from './validators.js';

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const ADDRESS = new RegExp(`^(?:(?:${OCTET}\\.){3}${OCTET}|[\\da-f:]*:[\\da-f:.]*)(?:/\\d{1,3})?$`, 'i');
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const TEXT_LENGTHS: Readonly<Record<string, number>> = { char: 1, character: 1, binary: 1, tinytext: 255 };
const ANY_VALUE: Shape = { ...ANY, types: ANY.types & ~(Type.null | Type.undefined), preferred: Type.object };

/** What a column may hold. `guide` is set where only a part of those values is generated. */
export interface ColumnType {
  readonly node: Node;
  readonly guide?: Node;
  /** Set for bytes, which are made from the text that `guide` gives. */
  readonly isBytes?: boolean;
}

/** The values of a column, without null. It is undefined for a type that is not known. */
export function typeOfColumn(column: ColumnDescription, dialect: Dialect): ColumnType | undefined {
  const sample = column.type.element ? undefined : jsonDefaultOf(column);
  const found = valuesOf(column.type, dialect, sample ?? constantDefaultOf(column));
  if (!found) return undefined;
  const isJsonText = sample && !found.guide && column.type.mode === 'string';
  if (isJsonText) return { ...found, guide: literals([constantDefaultOf(column)]) };
  return column.type.isLoose ? { node: ANY_VALUE, guide: found.guide ?? found.node } : found;
}

function valuesOf(
  { sql: sqlType, mode, members, element, size }: SqlType,
  dialect: Dialect,
  sample?: unknown,
): ColumnType | undefined {
  if (element) return arrayType(valuesOf(element, dialect), size);
  if (members?.length) return { node: literals(members) };
  const name = /^\w*/.exec(sqlType)?.[0] ?? '';
  const sizes = /\((-?\d+)(?:, *(-?\d+))?\)/.exec(sqlType)?.slice(1).filter(Boolean).map(Number) ?? [];
  if (sqlType.includes('[')) return undefined;
  const type = { name, sizes, sqlType, mode, dialect };
  const geometric = geometricShape(type);
  if (geometric) return { node: geometric };
  if (type.mode === 'json' || /^jsonb?$/.test(name)) return { node: ANY_VALUE, guide: shapeLike(sample) };
  if (/^(bytea|(tiny|medium|long)?blob)$/.test(name) ? mode !== 'bigint' : mode === 'buffer') {
    const length = { min: name === 'binary' ? (sizes[0] ?? 1) : 0, max: sizes[0] ?? Infinity };
    return { node: bytes(text({})), guide: text({ length }), isBytes: true };
  }
  if (/^(vector|halfvec|f32_blob)$/.test(name)) {
    const length = exactly(sizes[0] ?? 3);
    return { node: list(numberShape({}), length), guide: list(numberShape({ min: -1, max: 1 }), length) };
  }
  const node = plainNode(type);
  return node ? { node } : narrowedType(type);
}

interface SplitType {
  readonly name: string;
  readonly sizes: readonly number[];
  readonly sqlType: string;
  readonly mode: string;
  readonly dialect: Dialect;
}

function plainNode({ name, sizes, sqlType, mode, dialect }: SplitType): Node | undefined {
  const isUnsigned = sqlType.includes('unsigned');
  if (mode === 'boolean' || /^bool(ean)?$/.test(name)) return shapeOf('boolean');
  if (mode === 'date' || /^(date|time(stamp)?(tz)?|datetime)$/.test(name))
    return temporalShape(name, sizes[0], mode === 'date', dialect);
  if (dialect === 'mysql' && name === 'serial') return integerShape(64, true, false);
  const bits = bitsOf(name) ?? (name === 'blob' && mode === 'bigint' ? 64 : undefined);
  if (bits) return integerShape(dialect === 'sqlite' ? 64 : bits, isUnsigned, mode === 'bigint');
  if (name === 'numeric' || name === 'decimal')
    return numericShape(dialect === 'mysql' && sizes.length === 0 ? [10] : sizes, isUnsigned, mode);
  if (/^(real|float[48]?|double)$/.test(name))
    return sizes.length === 2 ? numericShape(sizes, isUnsigned, 'number') : realShape(isUnsigned);
  if (name === 'year') return numberShape({ integer: true, min: 1901, max: 2155 });
  if (name === 'uuid') return formatted('uuid', UUID);
  if (name === 'inet') return formatted('ipv4', ADDRESS);
  if (name === 'bit') return text({ length: exactly(sizes[0] ?? 1), patterns: [/^[01]+$/] });
  if (!/^((tiny|medium|long|ci)?text|n?(var)?char|character|(var)?binary)$/.test(name)) return undefined;
  const max = sizes[0] ?? (sqlType.includes('varying') ? undefined : TEXT_LENGTHS[name]) ?? Infinity;
  return text({ length: { min: 0, max } });
}

/** These types have many spellings, of which one is generated. The database judges those that the user assigns. */
function narrowedType({ name, sizes }: SplitType): ColumnType | undefined {
  const patterns = new Map([
    ['interval', INTERVAL],
    ['cidr', new RegExp(`^(?:10\\.${OCTET}|192\\.168)\\.${OCTET}\\.0/24$`)],
    ['macaddr', /^[0-9a-f]{2}(?::[0-9a-f]{2}){5}$/],
    ['macaddr8', /^[0-9a-f]{2}(?::[0-9a-f]{2}){7}$/],
    ['money', /^[1-9]\d{0,2}$/],
    ['varbit', /^[01]$/],
    ['ltree', /^(?:top|main|root)\.[a-z]{4,8}$/],
    ['xml', /^<note>[a-z]{4,12}<\/note>$/],
    ['hstore', /^"[a-z]{4,8}"=>"[a-z]{4,8}"$/],
    ['point', /^\([1-8]\d,[1-8]\d\)$/],
    ...['int4range', 'int8range', 'numrange'].map((range) => [range, /^\[[1-9]\d{0,2},[1-9]\d{3}\)$/] as const),
    ...['daterange', 'tsrange', 'tstzrange'].map(
      (range) => [range, /^\[2024-0[1-6]-[12][0-8],2024-1[0-2]-[12][0-8]\)$/] as const,
    ),
    ['sparsevec', new RegExp(`^\\{1:0\\.\\d{3}[1-9]\\}/${sizes[0] ?? 3}$`)],
  ]);
  const pattern = patterns.get(name);
  return pattern && { node: text({}), guide: text({ patterns: [pattern] }) };
}

/** A JSON column's type is known only to the compiler, so its default is the best sign of what it holds. */
function shapeLike(sample: unknown): Shape {
  // An empty default does not tell what the application would put in it.
  if (isObject(sample) && Object.keys(sample).length === 0) return literals([Array.isArray(sample) ? [] : {}]);
  if (Array.isArray(sample)) return list(shapeLike(sample[0] ?? ''), { min: 0, max: Infinity });
  if (typeof sample === 'string') return text({});
  if (typeof sample === 'number') return numberShape({ integer: Number.isInteger(sample) });
  if (typeof sample === 'boolean') return shapeOf('boolean');
  const fields = isPlainObject(sample) ? Object.entries(sample) : [];
  if (fields.length === 0) return shapeOf('object');
  return record(new Map(fields.map(([key, value]) => [key, value === null ? shapeOf('null') : shapeLike(value)])));
}

function record(properties: ReadonlyMap<string, Node>): Shape {
  return shapeOf('object', { object: { ...ANY_OBJECT, properties, required: new Set(properties.keys()) } });
}

function geometricShape({ name, mode }: SplitType): Shape | undefined {
  if (mode === 'custom' || !/^(point|geometry|line)$/.test(name)) return undefined;
  const any = numberShape({});
  // A line needs a or b to differ from zero.
  const parts = name === 'line' ? { a: { ...any, excluded: [0] }, b: any, c: any } : { x: any, y: any };
  const properties = new Map<string, Node>(Object.entries(parts));
  if (mode === 'json') return record(properties);
  return shapeOf('array', {
    array: { ...ANY_ARRAY, length: exactly(properties.size), prefix: [...properties.values()] },
  });
}

function arrayType(element: ColumnType | undefined, size: number | undefined): ColumnType | undefined {
  if (!element) return undefined;
  let inner = element.isBytes ? element.node : (element.guide ?? element.node);
  // The rows of a PostgreSQL array must all have one length.
  if (inner.kind === 'shape' && inner.array && inner.array.length.max === Infinity)
    inner = list(inner.array.rest, exactly(2));
  const open = { min: 0, max: Infinity };
  const node = list(element.node, open);
  return inner === element.node && !size ? { node } : { node, guide: list(inner, size ? exactly(size) : open) };
}

function exactly(count: number): Range {
  return { min: count, max: count };
}

function list(rest: Node, length: Range): Shape {
  return shapeOf('array', { array: { ...ANY_ARRAY, length, rest } });
}

function text(rules: Partial<StringRules>): Shape {
  return shapeOf('string', { string: { ...ANY_STRING, ...rules } });
}

function formatted(name: string, pattern: RegExp): Shape {
  return text({ formats: [{ name, test: (value) => pattern.test(value) }] });
}

/** One byte for each character of a text, so that the two have one length. */
export function bytes(target: Node): Node {
  return {
    kind: 'refined',
    inner: ANY,
    transforms: false,
    masked: true,
    validator: validatorOf((value) =>
      value instanceof Uint8Array ? undefined : { path: [], keyword: 'type', message: 'must be a Buffer' },
    ),
    target,
    encode(content) {
      const codes = Uint8Array.from(String(content), (character) => character.charCodeAt(0) & 0x7f);
      return [typeof Buffer === 'undefined' ? codes : Buffer.from(codes)];
    },
  };
}
