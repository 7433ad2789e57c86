import { memoize } from '../values/memoize.js';
import { conditionChoice, negationChoice, unionChoice, type Choice } from './choice.js';
import { areDisjoint } from './emptiness.js';
import { closingShape, evaluatedByClosing, NOTHING_EVALUATED } from './evaluated.js';
import { joined, mergeShapes } from './merge-shapes.js';
import { allOf, ANY, literals, never } from './nodes.js';
import type { Node, Notes, Refined, Shape, Unevaluated } from './tree.js';
import { BY_GUIDE, EXACTLY, fits } from './violation.js';

/** A node as one conjunction: references followed, and all that needs no choice merged into one shape. */
export interface Resolved {
  readonly shape: Shape;
  readonly choices: readonly Choice[];
  /** What cannot be constructed, only checked. */
  readonly filters: readonly Node[];
  /** Outermost first. */
  readonly refinements: readonly Refined[];
  readonly notes: readonly Notes[];
  /** The `unevaluated*` keywords that wait for choices. */
  readonly closers: readonly Unevaluated[];
  /** The parts that hold other schemas. Meeting the same ones again further down is recursion. */
  readonly structures: readonly object[];
}

const OPEN: Resolved = {
  shape: ANY,
  choices: [],
  filters: [],
  refinements: [],
  notes: [],
  closers: [],
  structures: [],
};
const LOOP: Resolved = { ...OPEN, shape: never('the schema refers to itself without ever describing a value') };

const known = new WeakMap<Node, Resolved>();

export function resolve(node: Node): Resolved {
  let resolved = known.get(node);
  if (resolved) return resolved;
  known.set(node, LOOP);
  try {
    resolved = narrowValues(node, flatten(node));
  } finally {
    known.delete(node);
  }
  known.set(node, resolved);
  return resolved;
}

/** What a node demands whichever way its choices go, refinements aside. */
export const settledPart = memoize(({ shape, filters }: Resolved): Node => allOf([shape, ...filters]));

/** The same, but keeping its refinements and notes. */
export const withoutChoices = memoize((resolved: Resolved): Node => {
  const node: Node = { kind: 'all', parts: [settledPart(resolved)] };
  known.set(node, { ...resolved, choices: [], closers: [] });
  return node;
});

function flatten(node: Node): Resolved {
  switch (node.kind) {
    case 'shape': {
      const holdsSchemas =
        node.object?.properties.size ||
        node.object?.entries.length ||
        (node.array ?? node.set ?? node.map ?? node.promise);
      return { ...OPEN, shape: node, structures: holdsSchemas ? [node] : [] };
    }
    case 'ref': {
      const target = resolve(node.target());
      return { ...target, notes: [node.notes, ...target.notes] };
    }
    case 'all':
      return combine(node.parts.map(resolve));
    case 'union':
      return choosing(unionChoice(node, areDisjoint));
    case 'conditional':
      return choosing(conditionChoice(node));
    case 'not':
      return node.opaque ? { ...OPEN, filters: [node] } : choosing(negationChoice(node.node));
    case 'unevaluated':
      return closing(node);
    case 'refined': {
      const inner = resolve(node.inner);
      return { ...inner, refinements: [node, ...inner.refinements] };
    }
  }
}

function choosing(choice: Choice): Resolved {
  const [option] = choice.options;
  if (!option) return { ...OPEN, shape: never('the schema allows no value') };
  return choice.options.length === 1 ? resolve(option) : { ...OPEN, choices: [choice], structures: [choice] };
}

function closing(node: Unevaluated): Resolved {
  const inner = resolve(node.inner);
  const isWaiting = inner.choices.length > 0;
  const closed = isWaiting ? ANY : closingShape(node, inner.shape.evaluates ?? NOTHING_EVALUATED);
  const shape = { ...closed, evaluates: evaluatedByClosing(node) };
  return combine([inner, { ...OPEN, shape, closers: isWaiting ? [node] : [], structures: [node] }]);
}

function combine(parts: readonly Resolved[]): Resolved {
  return {
    shape: mergeShapes(parts.map((part) => part.shape)),
    choices: joined(parts, 'choices'),
    filters: joined(parts, 'filters'),
    refinements: joined(parts, 'refinements'),
    notes: joined(parts, 'notes'),
    closers: joined(parts, 'closers'),
    structures: joined(parts, 'structures'),
  };
}

/** A finite list needs no solving: keep the values that fit, and every other constraint is spent. */
function narrowValues(node: Node, resolved: Resolved): Resolved {
  const { values, assigned, evaluates } = resolved.shape;
  if (!values || (node.kind !== 'all' && node.kind !== 'unevaluated')) return resolved;
  const candidates = assigned ? assignedValues(node) : values;
  const fitting = candidates.filter((value) => fits(node, value, assigned ? EXACTLY : BY_GUIDE));
  const shape =
    fitting.length > 0
      ? { ...literals(fitting), assigned, evaluates }
      : never('none of the listed values fits the rest of the schema');
  return { ...resolved, shape, choices: [], filters: [], closers: [], structures: [] };
}

function assignedValues(node: Node): readonly unknown[] {
  const shapes = node.kind === 'all' ? node.parts.map((part) => resolve(part).shape) : [];
  return shapes.find((shape) => shape.assigned)?.values ?? [];
}
