import { intersect } from '../../schema/algebra/intersect.js';
import { ANY, ANY_ARRAY, ANY_NUMBER, ANY_SIZE, shapeOf, typeNames } from '../../schema/tree/nodes.js';
import { resolve, isEmpty } from '../../schema/algebra/resolve.js';
import { stringFault } from '../../schema/check/string-rules.js';
import { Type, type Shape } from '../../schema/tree/tree.js';
import { show } from '../../values/show.js';
import { boundsOf, SIDES } from '../constraints/bounds.js';
import { CASE_LIMITS } from '../limits.js';
import { nearestFitting, nearestMultiple, tidy } from '../constraints/neighbours.js';
import { brief } from '../targets/option-names.js';
import { ofSize, sizeBoundsOf } from '../constraints/sizes.js';
import { describesType, ownShape, wholeShape, type CaseTarget, type ValueRequest } from '../targets/case-target.js';

/** One boundary to show, such as a minimum. The case is made from the first of `requests` that can be met. */
export interface EdgeCase {
  readonly label: string;
  readonly requests: readonly ValueRequest[];
  /** Whether the case is left until all others are made, so that the limits cut it first. */
  readonly isLowPriority?: boolean;
}

/** The edges of the value itself, as opposed to those of its members and options. */
export function edgesOf(caseTarget: CaseTarget): EdgeCase[] {
  return [
    ...listedEdges(caseTarget),
    ...typeEdges(caseTarget),
    ...boundEdges(caseTarget),
    ...stepEdges(caseTarget),
    ...bigintStepEdges(caseTarget),
    ...sizeEdges(caseTarget),
    ...containsEdges(caseTarget),
    ...mimeEdges(caseTarget),
  ];
}

function valued(label: string, values: readonly unknown[]): EdgeCase {
  return { label, requests: values.map((value) => ({ value })) };
}

function narrowed(label: string, node: Shape): EdgeCase {
  return { label, requests: [{ node }] };
}

function listedEdges(caseTarget: CaseTarget): EdgeCase[] {
  const { values: listed } = ownShape(caseTarget);
  // A discriminator's constant needs no case, since the case for its union option already shows it.
  if (listed?.length === 1 && caseTarget.role !== 'option' && caseTarget.tags.length > 0) return [];
  const values = listed ?? [
    ...(describesType(caseTarget, 'boolean') ? [true, false] : []),
    ...(describesType(caseTarget, 'null') ? [null] : []),
  ];
  return values
    .filter((value) => value !== undefined || caseTarget.role !== 'optional')
    .map((value, at) => ({ ...valued(brief(show(value)), [value]), isLowPriority: at >= CASE_LIMITS.priorityMembers }));
}

function typeEdges(caseTarget: CaseTarget): EdgeCase[] {
  const { preferred, values, types } = ownShape(caseTarget);
  const meant = values || preferred !== types ? [] : typeNames(preferred & wholeShape(caseTarget).types);
  const named = meant.length > 1 ? meant.filter((type) => type !== 'null' && type !== 'boolean') : [];
  return named.map((type) => narrowed(type, shapeOf(type)));
}

function boundEdges(caseTarget: CaseTarget): EdgeCase[] {
  return boundsOf(caseTarget).map(({ keyword, limit, side, inside }) => {
    const nearness = /exclusive/i.test(keyword) ? `just ${side === 'min' ? 'above' : 'below'} ` : '';
    return valued(`${nearness}${keyword} ${limit}`, inside);
  });
}

/**
 * For `multipleOf`, an odd multiple, which a check with twice the step would refuse. For a number without a step, a
 * fraction.
 */
function stepEdges(caseTarget: CaseTarget): EdgeCase[] {
  if (!describesType(caseTarget, 'number')) return [];
  const rules = wholeShape(caseTarget).number ?? ANY_NUMBER;
  if (!rules.integer && rules.multiplesOf.length === 0)
    return [narrowed('a fraction', shapeOf('number', { number: { ...ANY_NUMBER, notMultiplesOf: [1] } }))];
  return (ownShape(caseTarget).number?.multiplesOf ?? []).map((step) => {
    const odd = { ...rules, notMultiplesOf: [...rules.notMultiplesOf, tidy(2 * step)] };
    const start = Math.min(Math.max(0, rules.min), rules.max);
    const values = [nearestFitting(odd, start, 1), nearestFitting(odd, start, -1)];
    return valued(
      `multipleOf ${step}`,
      values.filter((value) => value !== undefined),
    );
  });
}

function bigintStepEdges(caseTarget: CaseTarget): EdgeCase[] {
  const step = describesType(caseTarget, 'bigint') ? ownShape(caseTarget).bigint?.multipleOf : undefined;
  if (!step) return [];
  const { min, max } = wholeShape(caseTarget).bigint ?? {};
  const even = nearestMultiple(2n * step, min ?? max ?? 0n, 1);
  return [valued(`multipleOf ${step}n`, [even + step, even - step, even - 3n * step])];
}

function sizeEdges(caseTarget: CaseTarget): EdgeCase[] {
  const { string } = wholeShape(caseTarget);
  const bounds = sizeBoundsOf(caseTarget);
  return bounds.flatMap(({ type, side, keyword, size }) => {
    const isExact = bounds.filter((other) => other.type === type && other.size === size).length > 1;
    if (isExact && side === 'max') return [];
    const label = size === 0 ? 'empty' : `${isExact ? `${keyword} and max${keyword.slice(3)}` : keyword} ${size}`;
    if (type === 'string' && size === 0) return string && stringFault(string, '') ? [] : [valued(label, [''])];
    const node = ofSize(type, size);
    return isEmpty(intersect(caseTarget.site.node, node)) ? [] : [narrowed(label, node)];
  });
}

function containsEdges(caseTarget: CaseTarget): EdgeCase[] {
  return (describesType(caseTarget, 'array') ? (ownShape(caseTarget).array?.contains ?? []) : []).flatMap(
    ({ node, count }) =>
      SIDES.filter((side) => count[side] <= CASE_LIMITS.elements).map((side) => {
        const contains = [{ node, count: { min: count[side], max: count[side] } }];
        return narrowed(`${side}Contains ${count[side]}`, shapeOf('array', { array: { ...ANY_ARRAY, contains } }));
      }),
  );
}

function mimeEdges(caseTarget: CaseTarget): EdgeCase[] {
  return (ownShape(caseTarget).file?.mimeTypes ?? []).map((type) =>
    narrowed(type, shapeOf('file', { file: { size: ANY_SIZE, mimeTypes: [type] } })),
  );
}

/** The cases that choose a target's union option, or that have its optional field present and absent. */
export function presenceEdges(caseTarget: CaseTarget): EdgeCase[] {
  if (caseTarget.name !== undefined)
    return [
      {
        label: caseTarget.name,
        requests: [resolve(caseTarget.focus).shape.types === Type.undefined ? { value: undefined } : { node: ANY }],
      },
    ];
  if (caseTarget.role !== 'optional') return [];
  const substantial = { ...ANY, types: ANY.types & ~(Type.null | Type.undefined) };
  return [
    { label: 'present', requests: [{ node: substantial }, { node: ANY }] },
    ...(caseTarget.site.segment === caseTarget.path.at(-1) ? [{ label: 'absent', requests: ['absent' as const] }] : []),
  ];
}
