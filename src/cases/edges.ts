import { isEmpty } from '../schema/emptiness.js';
import { intersect } from '../schema/intersect.js';
import { ANY, ANY_ARRAY, ANY_NUMBER, ANY_SIZE, shapeOf, typeNames } from '../schema/nodes.js';
import { resolve } from '../schema/resolve.js';
import { stringFault } from '../schema/string-rules.js';
import { Type, type Shape } from '../schema/tree.js';
import { show } from '../values/show.js';
import { boundsOf, SIDES } from './bounds.js';
import { CASE_LIMITS } from './limits.js';
import { nearestFitting, nearestMultiple, tidy } from './neighbours.js';
import { brief } from './option-names.js';
import { ofSize, sizeBoundsOf } from './sizes.js';
import { concerns, ownShape, wholeShape, type Spot, type Wish } from './spot.js';

/** What a boundary case is to show. The first wish that can be met makes it. */
export interface Edge {
  readonly label: string;
  readonly wishes: readonly Wish[];
  /** It can wait until all else has its cases. */
  readonly isSpare?: boolean;
}

/** The edges of the value itself, as opposed to those of its members and options. */
export function edgesOf(spot: Spot): Edge[] {
  return [
    ...listedEdges(spot),
    ...typeEdges(spot),
    ...boundEdges(spot),
    ...stepEdges(spot),
    ...bigintStepEdges(spot),
    ...sizeEdges(spot),
    ...containsEdges(spot),
    ...mimeEdges(spot),
  ];
}

function valued(label: string, values: readonly unknown[]): Edge {
  return { label, wishes: values.map((value) => ({ value })) };
}

function narrowed(label: string, node: Shape): Edge {
  return { label, wishes: [{ node }] };
}

function listedEdges(spot: Spot): Edge[] {
  const { values: listed } = ownShape(spot);
  // The constant that marks an option shows in that option's own case.
  if (listed?.length === 1 && spot.role !== 'option' && spot.tags.length > 0) return [];
  const values = listed ?? [
    ...(concerns(spot, 'boolean') ? [true, false] : []),
    ...(concerns(spot, 'null') ? [null] : []),
  ];
  return values
    .filter((value) => value !== undefined || spot.role !== 'optional')
    .map((value, at) => ({ ...valued(brief(show(value)), [value]), isSpare: at >= CASE_LIMITS.urgentMembers }));
}

function typeEdges(spot: Spot): Edge[] {
  const { preferred, values, types } = ownShape(spot);
  const meant = values || preferred !== types ? [] : typeNames(preferred & wholeShape(spot).types);
  const named = meant.length > 1 ? meant.filter((type) => type !== 'null' && type !== 'boolean') : [];
  return named.map((type) => narrowed(type, shapeOf(type)));
}

function boundEdges(spot: Spot): Edge[] {
  return boundsOf(spot).map(({ keyword, limit, side, inside }) => {
    const nearness = /exclusive/i.test(keyword) ? `just ${side === 'min' ? 'above' : 'below'} ` : '';
    return valued(`${nearness}${keyword} ${limit}`, inside);
  });
}

/** A value that a coarser step would refuse. */
function stepEdges(spot: Spot): Edge[] {
  if (!concerns(spot, 'number')) return [];
  const rules = wholeShape(spot).number ?? ANY_NUMBER;
  if (!rules.integer && rules.multiplesOf.length === 0)
    return [narrowed('a fraction', shapeOf('number', { number: { ...ANY_NUMBER, notMultiplesOf: [1] } }))];
  return (ownShape(spot).number?.multiplesOf ?? []).map((step) => {
    const odd = { ...rules, notMultiplesOf: [...rules.notMultiplesOf, tidy(2 * step)] };
    const start = Math.min(Math.max(0, rules.min), rules.max);
    const values = [nearestFitting(odd, start, 1), nearestFitting(odd, start, -1)];
    return valued(
      `multipleOf ${step}`,
      values.filter((value) => value !== undefined),
    );
  });
}

function bigintStepEdges(spot: Spot): Edge[] {
  const step = concerns(spot, 'bigint') ? ownShape(spot).bigint?.multipleOf : undefined;
  if (!step) return [];
  const { min, max } = wholeShape(spot).bigint ?? {};
  const even = nearestMultiple(2n * step, min ?? max ?? 0n, 1);
  return [valued(`multipleOf ${step}n`, [even + step, even - step, even - 3n * step])];
}

function sizeEdges(spot: Spot): Edge[] {
  const { string } = wholeShape(spot);
  const bounds = sizeBoundsOf(spot);
  return bounds.flatMap(({ type, side, keyword, size }) => {
    const isExact = bounds.filter((other) => other.type === type && other.size === size).length > 1;
    if (isExact && side === 'max') return [];
    const label = size === 0 ? 'empty' : `${isExact ? `${keyword} and max${keyword.slice(3)}` : keyword} ${size}`;
    if (type === 'string' && size === 0) return string && stringFault(string, '') ? [] : [valued(label, [''])];
    const node = ofSize(type, size);
    return isEmpty(intersect(spot.site.node, node)) ? [] : [narrowed(label, node)];
  });
}

function containsEdges(spot: Spot): Edge[] {
  return (concerns(spot, 'array') ? (ownShape(spot).array?.contains ?? []) : []).flatMap(({ node, count }) =>
    SIDES.filter((side) => count[side] <= CASE_LIMITS.elements).map((side) => {
      const contains = [{ node, count: { min: count[side], max: count[side] } }];
      return narrowed(`${side}Contains ${count[side]}`, shapeOf('array', { array: { ...ANY_ARRAY, contains } }));
    }),
  );
}

function mimeEdges(spot: Spot): Edge[] {
  return (ownShape(spot).file?.mimeTypes ?? []).map((type) =>
    narrowed(type, shapeOf('file', { file: { size: ANY_SIZE, mimeTypes: [type] } })),
  );
}

/** Whether a spot is there at all: its option taken, or its optional field present and absent. */
export function presenceEdges(spot: Spot): Edge[] {
  if (spot.name !== undefined)
    return [
      {
        label: spot.name,
        wishes: [resolve(spot.focus).shape.types === Type.undefined ? { value: undefined } : { node: ANY }],
      },
    ];
  if (spot.role !== 'optional') return [];
  const substantial = { ...ANY, types: ANY.types & ~(Type.null | Type.undefined) };
  return [
    { label: 'present', wishes: [{ node: substantial }, { node: ANY }] },
    ...(spot.site.segment === spot.path.at(-1) ? [{ label: 'absent', wishes: ['absent' as const] }] : []),
  ];
}
