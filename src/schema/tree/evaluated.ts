import { ANY, ANY_ARRAY, ANY_OBJECT, anyOf } from './nodes.js';
import type { Evaluated, Node, Shape, Unevaluated } from './tree.js';
import { joined } from '../../values/lists.js';

export const NOTHING_EVALUATED: Evaluated = { keys: [], patterns: [], everyKey: false, elements: 0, contains: [] };

export function isKeyEvaluated({ everyKey, keys, patterns }: Evaluated, key: string): boolean {
  return everyKey || keys.includes(key) || patterns.some((pattern) => pattern.test(key));
}

/** The keys and elements that an `unevaluated*` keyword itself evaluates, as seen by an enclosing `unevaluated*`. */
export function evaluatedByKeyword({ properties, items }: Unevaluated): Evaluated {
  return { ...NOTHING_EVALUATED, everyKey: properties !== undefined, elements: items ? Infinity : 0 };
}

/**
 * The keys and elements that `node` always evaluates. `withOptions` adds those that only some union options or branches
 * evaluate.
 */
export function evaluableIn(node: Node, withOptions = true): Evaluated {
  const parts = new Set([node]);
  const found: Evaluated[] = [];
  const add = (nodes: readonly Node[]): void => nodes.forEach((part) => parts.add(part));
  for (const part of parts) {
    if (part.kind === 'shape' && part.evaluates) found.push(part.evaluates);
    if (part.kind === 'ref') add([part.target()]);
    if (part.kind === 'all') add(part.parts);
    if (part.kind === 'union' && withOptions) add(part.options);
    if (part.kind === 'conditional' && withOptions) add([part.test, part.then, part.otherwise]);
    if (part.kind !== 'unevaluated') continue;
    found.push(evaluatedByKeyword(part));
    add([part.inner]);
  }
  return mergeEvaluated(found);
}

/** `unevaluated*` as plain constraints, once it is known what the rest of the schema evaluates. */
export function unevaluatedShape({ properties, items }: Unevaluated, evaluated: Evaluated): Shape {
  const { keys, patterns, everyKey, elements, contains } = evaluated;
  const closesObject = properties && !everyKey;
  const closesArray = items && elements < Infinity;
  return {
    ...ANY,
    object: closesObject
      ? { ...ANY_OBJECT, entries: [{ kind: 'remaining', declared: new Set(keys), patterns, value: properties }] }
      : undefined,
    array: closesArray
      ? { ...ANY_ARRAY, prefix: Array<Node>(elements).fill(ANY), rest: anyOf([items, ...contains]) }
      : undefined,
  };
}

export function mergeEvaluated(parts: readonly Evaluated[]): Evaluated {
  return {
    keys: joined(parts, 'keys'),
    patterns: joined(parts, 'patterns'),
    everyKey: parts.some((part) => part.everyKey),
    elements: parts.reduce((most, part) => Math.max(most, part.elements), 0),
    contains: joined(parts, 'contains'),
  };
}
