import { memoize } from '../../values/memoize.js';
import { conditionChoice, furtherChoice, negationChoice, unionChoice, type Choice } from './choice.js';
import { countClash, describeClash } from './clash.js';
import { unevaluatedShape, evaluatedByKeyword, isKeyEvaluated, NOTHING_EVALUATED } from '../tree/evaluated.js';
import { mergeShapes } from './merge-shapes.js';
import { allOf, ANY, literals, never } from '../tree/nodes.js';
import { Type, type Node, type Annotations, type Refined, type Shape, type Unevaluated } from '../tree/tree.js';
import type { Issue } from '../validator.js';
import { SKIP_REFINEMENTS, RUN_REFINEMENTS, violation } from '../check/violation.js';
import { joined } from '../../values/lists.js';
import { createEmptinessTests } from './emptiness.js';

/** A node as one conjunction: references followed, and all that needs no choice merged into one shape. */
export interface Resolved {
  readonly shape: Shape;
  readonly choices: readonly Choice[];
  /** Constraints from which no value can be generated directly, so that candidates must be tested against them. */
  readonly filters: readonly Node[];
  /** The refinements that apply, outermost first. */
  readonly refinements: readonly Refined[];
  readonly annotations: readonly Annotations[];
  /** The `unevaluated*` keywords that cannot be turned into constraints until the choices are made. */
  readonly pendingUnevaluated: readonly Unevaluated[];
  /**
   * The parts that contain other schemas. The plan detects recursion by meeting the same parts again deeper in a value.
   */
  readonly structures: readonly object[];
}

const OPEN: Resolved = {
  shape: ANY,
  choices: [],
  filters: [],
  refinements: [],
  annotations: [],
  pendingUnevaluated: [],
  structures: [],
};
const LOOP: Resolved = { ...OPEN, shape: never('the schema refers to itself without ever describing a value') };

const known = new WeakMap<Node, Resolved>();

export function resolve(node: Node): Resolved {
  let resolved = known.get(node);
  if (resolved) return resolved;
  known.set(node, LOOP);
  try {
    resolved = narrowValues(node, countProperties(flatten(node)));
  } finally {
    known.delete(node);
  }
  known.set(node, resolved);
  return resolved;
}

/** The constraints that hold whichever options are chosen, without the refinements. */
export const settledPart = memoize(({ shape, filters }: Resolved): Node => allOf([shape, ...filters]));

export const { isEmpty, areDisjoint, possibleTypes } = createEmptinessTests(resolve, settledPart);

/** Like `settledPart`, but the result keeps the refinements and annotations. */
export const withoutChoices = memoize((resolved: Resolved): Node => {
  const node: Node = { kind: 'all', parts: [settledPart(resolved)] };
  known.set(node, { ...resolved, choices: [], pendingUnevaluated: [] });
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
      return { ...target, annotations: [node.annotations, ...target.annotations] };
    }
    case 'all':
      return combine(node.parts.map(resolve));
    case 'union':
      return flattenChoice(unionChoice(node, areDisjoint));
    case 'conditional':
      return flattenChoice(conditionChoice(node));
    case 'not':
      return node.opaque
        ? { ...OPEN, filters: [node] }
        : flattenChoice(negationChoice(node.node), 'the schema allows no value, as "not" rules out every one');
    case 'unevaluated':
      return flattenUnevaluated(node);
    case 'refined': {
      const inner = resolve(node.inner);
      return { ...inner, refinements: [node, ...inner.refinements] };
    }
  }
}

function flattenChoice(choice: Choice, whyNone = 'the schema allows no value'): Resolved {
  const [option] = choice.options;
  if (!option) return { ...OPEN, shape: never(whyNone) };
  return choice.options.length === 1 ? resolve(option) : { ...OPEN, choices: [choice], structures: [choice] };
}

function flattenUnevaluated(written: Unevaluated): Resolved {
  const node = withFurtherOptions(written);
  const inner = resolve(node.inner);
  const isWaiting = inner.choices.length > 0;
  const closed = isWaiting ? ANY : unevaluatedShape(node, inner.shape.evaluates ?? NOTHING_EVALUATED);
  const shape = { ...closed, evaluates: evaluatedByKeyword(node) };
  return combine([inner, { ...OPEN, shape, pendingUnevaluated: isWaiting ? [node] : [], structures: [written] }]);
}

/**
 * `unevaluated*` may forbid keys or elements that no matching schema describes. If a minimum size or `required` needs
 * more of them, this lets the value match several `anyOf` options at once, so that it can use the members of each.
 */
function withFurtherOptions(node: Unevaluated): Unevaluated {
  const { shape, choices } = resolve(node.inner);
  const { object, array, evaluates = NOTHING_EVALUATED } = shape;
  const lacksKeys =
    object &&
    (object.size.min > evaluates.keys.length || [...object.required].some((key) => !isKeyEvaluated(evaluates, key)));
  if (!(node.properties && lacksKeys) && !(node.items && array && array.length.min > evaluates.elements)) return node;
  const further = choices
    .filter(({ kind, options, plainOptions }) => kind === 'union' && options === plainOptions)
    .flatMap(({ options }) => options.map(furtherChoice));
  if (further.length === 0) return node;
  const open: Node = { kind: 'all', parts: [] };
  known.set(open, { ...OPEN, choices: further });
  return { ...node, inner: allOf([node.inner, open]) };
}

function countProperties(resolved: Resolved): Resolved {
  const { shape } = resolved;
  const reason = shape.keywords && shape.types === Type.object && shape.object && countClash(shape.object);
  return reason ? { ...resolved, shape: { ...shape, types: 0, preferred: 0, reason } } : resolved;
}

function combine(parts: readonly Resolved[]): Resolved {
  return {
    shape: mergeShapes(parts.map((part) => part.shape)),
    choices: joined(parts, 'choices'),
    filters: joined(parts, 'filters'),
    refinements: joined(parts, 'refinements'),
    annotations: joined(parts, 'annotations'),
    pendingUnevaluated: joined(parts, 'pendingUnevaluated'),
    structures: joined(parts, 'structures'),
  };
}

/**
 * For a node with a finite list of values, keeps the values that fit. The node's choices and filters are then no longer
 * needed.
 */
function narrowValues(node: Node, resolved: Resolved): Resolved {
  const { values, assigned, evaluates, keywords } = resolved.shape;
  if (!values || (node.kind !== 'all' && node.kind !== 'unevaluated')) return resolved;
  const candidates = assigned ? assignedValues(node) : values;
  const issues = candidates.map((value) => violation(node, value, assigned ? RUN_REFINEMENTS : SKIP_REFINEMENTS));
  const fitting = candidates.filter((_, at) => !issues[at]);
  const shape =
    fitting.length > 0
      ? { ...literals(fitting), assigned, evaluates, keywords }
      : never(
          `none of the listed values fits the rest of the schema${keywords && !assigned ? ` (${listClash(keywords, issues)})` : ''}`,
        );
  return { ...resolved, shape, choices: [], filters: [], pendingUnevaluated: [], structures: [] };
}

function listClash(keywords: readonly string[], issues: readonly (Issue | undefined)[]): string {
  const lists = keywords.filter((keyword) => keyword === 'enum' || keyword === 'const');
  // If there are no issues, no value was tested, which means that the lists have no value in common.
  const others = issues.length > 0 ? issues.flatMap((issue) => issue?.keyword ?? []) : lists;
  return describeClash([...lists, ...others]);
}

function assignedValues(node: Node): readonly unknown[] {
  const shapes = node.kind === 'all' ? node.parts.map((part) => resolve(part).shape) : [];
  return shapes.find((shape) => shape.assigned)?.values ?? [];
}
