import { intersect } from '../../schema/algebra/intersect.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { shapeOf, typeNames, typeOf } from '../../schema/tree/nodes.js';
import { Type } from '../../schema/tree/tree.js';
import { isEqual } from '../../values/equality.js';
import { isPlainObject } from '../../values/records.js';
import { show } from '../../values/show.js';
import { replacing, type Mutation } from './mutation.js';
import { CASE_LIMITS } from '../limits.js';
import { brief } from '../targets/option-names.js';
import { ownShape, hasKeyword, type CaseTarget } from '../targets/case-target.js';
import { isEmpty } from '../../schema/algebra/resolve.js';

/** Mutations to a wrong type and to null. A union option gets none, since another option may accept those values. */
export function typeMutations(caseTarget: CaseTarget): Mutation[] {
  if (caseTarget.role === 'option') return [];
  const isRefused = (value: unknown): boolean =>
    typeNames(typeOf(value)).every((type) => isEmpty(intersect(caseTarget.focus, shapeOf(type))));
  const keyword = ownShape(caseTarget).values && !hasKeyword(caseTarget, 'type') ? listKeyword(caseTarget) : 'type';
  const wrongType: Mutation = {
    label: 'wrong type',
    keyword,
    candidates: (current) =>
      [...lookalikes(current), 'text', 42, true, [], {}].filter(isRefused).map((value) => ({ value })),
  };
  const invalidDate = replacing('invalid date', 'type', () => [new Date(NaN)]);
  return [
    wrongType,
    replacing('null', keyword, () => [null].filter(isRefused)),
    ...(alternativesOf(caseTarget.focus).some(({ shape }) => shape.preferred & Type.date) ? [invalidDate] : []),
  ];
}

/**
 * The same content in another type, such as "5" for 5, which a lenient parser would accept. Each still differs when
 * sent as JSON.
 */
function lookalikes(current: unknown): unknown[] {
  if (typeof current === 'number' || typeof current === 'boolean') return [String(current)];
  if (typeof current === 'bigint' || current instanceof Date) return [Number(current)];
  return isPlainObject(current) ? [[]] : [];
}

/** A value that an enum does not list, and each one that the schema excludes. */
export function listMutations(caseTarget: CaseTarget): Mutation[] {
  const { values, excluded = [] } = ownShape(caseTarget);
  const banned = excluded
    .slice(0, CASE_LIMITS.priorityMembers)
    .map((value) => replacing(`excluded ${brief(show(value))}`, 'not', () => [value]));
  if (!values) return banned;
  const label = values.length === 1 ? `not ${brief(show(values[0]))}` : 'not in enum';
  const outsiders = (): unknown[] =>
    [values.at(-1), values[0], ...values.slice(1, CASE_LIMITS.priorityMembers)]
      .flatMap(nearbyValues)
      .filter((value) => !values.some((listed) => isEqual(listed, value)));
  return [replacing(label, listKeyword(caseTarget), outsiders), ...banned];
}

function listKeyword(caseTarget: CaseTarget): string {
  return hasKeyword(caseTarget, 'const') ||
    (ownShape(caseTarget).values?.length === 1 && !hasKeyword(caseTarget, 'enum'))
    ? 'const'
    : 'enum';
}

/** Values of the same type that differ slightly from `value`. */
function nearbyValues(value: unknown): unknown[] {
  if (typeof value === 'string') return [`${value.slice(0, -1)}x`, `${value}x`, 'unlisted'];
  if (typeof value === 'number') return [value + 1, value - 1, value + 0.5];
  if (typeof value === 'bigint') return [value + 1n, value - 1n];
  if (typeof value === 'boolean') return [!value];
  if (Array.isArray(value)) return [value.slice(1), [...value, 'unlisted']];
  return isPlainObject(value) ? [{ ...value, unlisted: true }] : [];
}
