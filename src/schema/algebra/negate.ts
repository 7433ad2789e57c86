import { memoize } from '../../values/memoize.js';
import { evaluableIn, isKeyEvaluated } from '../tree/evaluated.js';
import {
  allOf,
  ANY,
  ANY_ARRAY,
  ANY_NUMBER,
  ANY_OBJECT,
  ANY_STRING,
  literals,
  NEVER,
  type ShapeRules,
} from '../tree/nodes.js';
import {
  JSON_TYPES,
  Type,
  type ArrayRules,
  type EntryRule,
  type Node,
  type NumberRules,
  type ObjectRules,
  type Range,
  type Shape,
  type StringRules,
  type TypeName,
  type Unevaluated,
  type Union,
} from '../tree/tree.js';

const MOST_PAIRED_OPTIONS = 8;

export const not = memoize((node: Node): Node => (node === ANY ? NEVER : { kind: 'not', node }));

/**
 * Negates `node` as a list of alternative constraints from which values can be generated. The smallest changes come
 * first.
 */
export const waysToBreak: (node: Node) => readonly Node[] = memoize((node: Node): readonly Node[] => {
  switch (node.kind) {
    case 'shape':
      return breakShape(node);
    case 'ref':
      return waysToBreak(node.target());
    case 'all':
      return node.parts.flatMap(waysToBreak);
    case 'union':
      return [allOf(node.options.map(not)), ...(node.exclusive ? fitSeveral(node) : [])];
    case 'not':
      return [node.node];
    case 'conditional':
      return [allOf([node.test, not(node.then)]), allOf([not(node.test), not(node.otherwise)])];
    case 'unevaluated':
      return [
        ...waysToBreak(node.inner),
        ...withUnevaluated(node).map((way) => allOf([way, filter(node)])),
        allOf([only('object', { object: { ...ANY_OBJECT, someEntries: [{ key: ANY, value: ANY }] } }), filter(node)]),
        filter(node),
      ];
    case 'refined':
      return [...waysToBreak(node.inner).map((way) => allOf([way, filter(node)])), filter(node)];
  }
});

function filter(node: Node): Node {
  return { kind: 'not', node, opaque: true };
}

// The result has no preferred type, since `not: { minLength: 2 }` does not mean that its author wants strings.
function only(type: TypeName, rules: ShapeRules): Shape {
  return { kind: 'shape', types: Type[type], preferred: 0, ...rules };
}

/**
 * Shapes that break `unevaluated*`: first with a key or element that nothing evaluates, then with each that only some
 * options evaluate.
 */
function withUnevaluated({ inner, properties, items }: Unevaluated): Shape[] {
  const { keys, patterns, elements } = evaluableIn(inner);
  const certain = evaluableIn(inner, false);
  const ways: Shape[] = [];
  if (properties && !certain.everyKey) {
    const value = not(properties);
    const others = keysCoveredBy({ kind: 'remaining', declared: new Set(keys), patterns, value });
    const doubtful = keys.filter((key) => !isKeyEvaluated(certain, key));
    for (const key of [others, ...doubtful.map((name) => literals([name]))])
      ways.push(only('object', { object: { ...ANY_OBJECT, someEntries: [{ key, value }] } }));
  }
  if (items && certain.elements < Infinity) {
    for (const index of new Set([elements < Infinity ? elements : certain.elements, certain.elements]))
      ways.push(withElement(index, not(items)));
  }
  return ways;
}

function withElement(index: number, node: Node): Shape {
  const prefix = [...Array<Node>(index).fill(ANY), node];
  return only('array', { array: { ...ANY_ARRAY, length: { min: index + 1, max: Infinity }, prefix } });
}

function fitSeveral(union: Union): Node[] {
  if (union.options.length > MOST_PAIRED_OPTIONS) return [filter(union)];
  return union.options.flatMap((option, at) => union.options.slice(at + 1).map((other) => allOf([option, other])));
}

function breakShape(shape: Shape): Node[] {
  if (
    shape.values?.length &&
    shape.types === literals(shape.values).types &&
    !shape.string &&
    !shape.number &&
    !shape.array &&
    !shape.object &&
    !shape.excluded
  ) {
    return [{ ...ANY, excluded: shape.values }];
  }
  const { string, number, array, object, bigint, date, set, map, file } = shape;
  return [
    ...(object ? breakObject(object) : []),
    ...(array ? breakArray(array) : []),
    ...(string ? breakString(string) : []),
    ...(number ? breakNumber(number) : []),
    ...(shape.values ? [{ ...ANY, excluded: shape.values }] : []),
    ...(shape.excluded ? [{ ...literals(shape.excluded), preferred: 0 }] : []),
    ...otherTypes(shape),
    ...((bigint ?? date ?? set ?? map ?? file) ? [filter(shape)] : []),
  ];
}

function otherTypes({ types, keywords }: Shape): Shape[] {
  const others = (keywords ? JSON_TYPES : ANY.types) & ~types;
  return others === 0 ? [] : [{ ...ANY, types: others, keywords: keywords && ['not', ...keywords] }];
}

function outside({ min, max }: Range): Range[] {
  return [...(min > 0 ? [{ min: 0, max: min - 1 }] : []), ...(max < Infinity ? [{ min: max + 1, max: Infinity }] : [])];
}

function breakString(rules: StringRules): Node[] {
  const string = (narrowed: Partial<StringRules>): Shape =>
    only('string', { string: { ...ANY_STRING, countsUnits: rules.countsUnits, ...narrowed } });
  const { prefixes, suffixes, infixes } = rules;
  const formats = rules.formats.filter((format) => format.test);
  const hasOpaqueRules = prefixes.length + suffixes.length + infixes.length + formats.length > 0;
  return [
    ...rules.patterns.map((pattern) => string({ negatedPatterns: [pattern] })),
    ...rules.negatedPatterns.map((pattern) => string({ patterns: [pattern] })),
    ...outside(rules.length).map((length) => string({ length })),
    ...(hasOpaqueRules ? [allOf([string({}), filter(string({ prefixes, suffixes, infixes, formats }))])] : []),
  ];
}

function breakNumber(rules: NumberRules): Node[] {
  const narrowings: Partial<NumberRules>[] = [
    ...[...(rules.integer ? [1] : []), ...rules.multiplesOf].map((step) => ({ notMultiplesOf: [step] })),
    ...(rules.max < Infinity ? [{ min: rules.max, minExclusive: !rules.maxExclusive }] : []),
    ...(rules.min > -Infinity ? [{ max: rules.min, maxExclusive: !rules.minExclusive }] : []),
    ...rules.notMultiplesOf.map((step) => ({ multiplesOf: [step] })),
  ];
  return narrowings.map((narrowed) => only('number', { number: { ...ANY_NUMBER, ...narrowed } }));
}

function breakArray(rules: ArrayRules): Node[] {
  const array = (narrowed: Partial<ArrayRules>): Shape => only('array', { array: { ...ANY_ARRAY, ...narrowed } });
  const atLeast = (min: number): Range => ({ min, max: Infinity });
  const breakAt = (index: number, node: Node): Shape => withElement(index, not(node));
  const breakRest = (): Shape =>
    rules.prefix.length > 0
      ? breakAt(rules.prefix.length, rules.rest)
      : array({ contains: [{ node: not(rules.rest), count: atLeast(1) }] });
  return [
    ...(rules.rest === ANY ? [] : [breakRest()]),
    ...rules.prefix.flatMap((node, index) => (node === ANY ? [] : [breakAt(index, node)])),
    ...rules.contains.flatMap(({ node, count }) =>
      outside(count).map((other) => array({ contains: [{ node, count: other }] })),
    ),
    ...outside(rules.length).map((length) => array({ length })),
    ...(rules.unique ? [allOf([array({ length: atLeast(2) }), filter(array({ unique: true }))])] : []),
  ];
}

function breakObject(rules: ObjectRules): Node[] {
  const object = (narrowed: Partial<ObjectRules>): Shape => only('object', { object: { ...ANY_OBJECT, ...narrowed } });
  const withEntry = (key: Node, value: Node): Shape => object({ someEntries: [{ key, value }] });
  return [
    ...[...rules.required].map((key) => object({ properties: new Map([[key, NEVER]]) })),
    ...rules.entries
      .filter((rule) => rule.value !== ANY)
      .map((rule) => withEntry(keysCoveredBy(rule), not(rule.value))),
    ...[...rules.properties].map(([key, node]) =>
      object({ required: new Set([key]), properties: new Map([[key, not(node)]]) }),
    ),
    ...(rules.keys ? [withEntry(not(rules.keys), ANY)] : []),
    ...outside(rules.size).map((size) => object({ size })),
    ...(rules.someEntries?.length ? [filter(object({ someEntries: rules.someEntries }))] : []),
  ];
}

export const keysCoveredBy = memoize((rule: EntryRule): Shape => {
  if (rule.kind === 'matching') return only('string', { string: { ...ANY_STRING, patterns: [rule.pattern] } });
  return only('string', { excluded: [...rule.declared], string: { ...ANY_STRING, negatedPatterns: rule.patterns } });
});
