import { mergeEvaluated } from './merge-shapes.js';
import { ANY, ANY_ARRAY, ANY_OBJECT, anyOf } from '../tree/nodes.js';
import type { Evaluated, Node, Shape, Unevaluated } from '../tree/tree.js';
import { fits, type CheckMode } from '../check/violation.js';

export const NOTHING_EVALUATED: Evaluated = { keys: [], patterns: [], everyKey: false, elements: 0, contains: [] };

export function isKeyEvaluated({ everyKey, keys, patterns }: Evaluated, key: string): boolean {
  return everyKey || keys.includes(key) || patterns.some((pattern) => pattern.test(key));
}

/** What `unevaluated*` itself evaluates, for another one further out. */
export function evaluatedByClosing({ properties, items }: Unevaluated): Evaluated {
  return { ...NOTHING_EVALUATED, everyKey: properties !== undefined, elements: items ? Infinity : 0 };
}

/** The keys and elements of `value` that `node` evaluates, given that the value fits. */
export function evaluatedIn(node: Node, value: unknown, mode: CheckMode): Evaluated {
  const across = (nodes: readonly Node[]): Evaluated =>
    mergeEvaluated(nodes.map((part) => evaluatedIn(part, value, mode)));
  switch (node.kind) {
    case 'shape':
      return node.evaluates ?? NOTHING_EVALUATED;
    case 'ref':
      return evaluatedIn(node.target(), value, mode);
    case 'all':
      return across(node.parts);
    case 'union':
      return across(node.options.filter((option) => fits(option, value, mode)));
    case 'conditional':
      return across(fits(node.test, value) ? [node.test, node.then] : [node.otherwise]);
    case 'unevaluated':
      return mergeEvaluated([across([node.inner]), evaluatedByClosing(node)]);
    default:
      return NOTHING_EVALUATED;
  }
}

/** What `node` evaluates in any value that fits it and, `withOptions`, what it evaluates in some. */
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
    found.push(evaluatedByClosing(part));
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
