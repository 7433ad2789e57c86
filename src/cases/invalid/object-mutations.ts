import { intersect } from '../../schema/algebra/intersect.js';
import { keysCoveredBy } from '../../schema/algebra/negate.js';
import { ANY, ANY_OBJECT, shapeOf } from '../../schema/tree/nodes.js';
import { resolve, isEmpty } from '../../schema/algebra/resolve.js';
import type { Node, ObjectRules } from '../../schema/tree/tree.js';
import { fits } from '../../schema/check/violation.js';
import { withValueAt, type Fields } from '../../values/records.js';
import { startingFrom, type Mutation, type MutatedValue } from './mutation.js';
import { pastLabel } from './collection-mutations.js';
import type { Examples } from '../examples.js';
import { fieldTarget, freeKey, isLeftOut } from '../targets/member-targets.js';
import { ofSize, sizeBoundsOf } from '../constraints/sizes.js';
import {
  describesType,
  ownShape,
  hasKeyword,
  wholeShape,
  type CaseTarget,
  type ValueRequest,
} from '../targets/case-target.js';
import { propertyNode } from '../../schema/algebra/property-node.js';

const OBJECT = shapeOf('object');
const UNKNOWN_KEY = 'unexpected';

export function objectMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  const own = describesType(caseTarget, 'object') ? (ownShape(caseTarget).object ?? ANY_OBJECT) : undefined;
  return own
    ? [
        ...missingFields(caseTarget, examples, own),
        ...extraKeys(caseTarget, examples, own),
        ...countMutations(caseTarget, examples),
      ]
    : [];
}

/** The object with one more entry, whose value fits what applies to that key, if any can. */
export function withEntry(caseTarget: CaseTarget, examples: Examples, current: unknown, key: string): MutatedValue {
  const rules = { ...(wholeShape(caseTarget).object ?? ANY_OBJECT), keys: undefined };
  const [value = 'extra'] = examples.sample(caseTarget, propertyNode(rules, key), 0, caseTarget.editTree?.child(key));
  return { value: withValueAt(current, [key], value), below: [key] };
}

/**
 * Requests for a starting object that can gain or lose one property without also breaking `minProperties` or
 * `maxProperties`.
 */
export function roomFor(caseTarget: CaseTarget, change: 1 | -1): ValueRequest[] {
  const { min, max } = (wholeShape(caseTarget).object ?? ANY_OBJECT).size;
  const isTight = change > 0 ? max < Infinity : min > 0;
  return startingFrom(
    ...(isTight ? [ofSize('object', Math.max(min, min - change), Math.min(max, max - change))] : []),
    OBJECT,
  );
}

function missingFields(caseTarget: CaseTarget, examples: Examples, own: ObjectRules): Mutation[] {
  // A condition's branch that is a bare shape comes from `dependentRequired` or `dependencies`, so the case names that
  // keyword.
  const isDependent =
    caseTarget.role === 'option' && caseTarget.focus.kind === 'shape' && caseTarget.parent !== undefined;
  const dependency =
    isDependent &&
    ['dependentRequired', 'dependencies'].find((name) => hasKeyword(caseTarget.parent as CaseTarget, name));
  const starts = roomFor(caseTarget, -1);
  return [...own.required]
    .filter((key) => !caseTarget.editTree?.child(key)?.isDemanded && !isLeftOut(fieldTarget(caseTarget, key), examples))
    .map((key) => ({
      label: 'missing',
      keyword: dependency || 'required',
      starts,
      candidates: (current) => [{ value: withValueAt(current, [key], undefined), below: [key] }],
    }));
}

function extraKeys(caseTarget: CaseTarget, examples: Examples, own: ObjectRules): Mutation[] {
  const starts = roomFor(caseTarget, 1);
  const adding = (label: string, keyword: string, keyIn: (current: Fields) => string | undefined): Mutation => ({
    label,
    keyword,
    starts,
    candidates(current) {
      const key = keyIn(current as Fields);
      return key === undefined || caseTarget.editTree?.child(key)?.ignore
        ? []
        : [withEntry(caseTarget, examples, current, key)];
    },
  });
  const unknownKey = (source: Node) => (current: Fields) => {
    const allowed = intersect(source, wholeShape(caseTarget).object?.keys ?? ANY);
    const isFree = fits(allowed, UNKNOWN_KEY) && !(UNKNOWN_KEY in current);
    return isFree
      ? UNKNOWN_KEY
      : (freeKey(caseTarget, examples, allowed, current) ?? freeKey(caseTarget, examples, source, current));
  };
  const isClosedLate = resolve(caseTarget.focus).pendingUnevaluated.some(
    ({ properties }) => properties && isEmpty(properties),
  );
  const closer =
    hasKeyword(caseTarget, 'unevaluatedProperties') && !hasKeyword(caseTarget, 'additionalProperties')
      ? 'unevaluatedProperties'
      : 'additionalProperties';
  return [
    ...own.entries
      .filter(({ value }) => isEmpty(value))
      .map((rule) =>
        adding('extra key', rule.kind === 'matching' ? 'patternProperties' : closer, unknownKey(keysCoveredBy(rule))),
      ),
    ...(isClosedLate ? [adding('extra key', 'unevaluatedProperties', unknownKey(ANY))] : []),
    ...[...own.properties].filter(([, node]) => isEmpty(node)).map(([key]) => adding('not allowed', 'not', () => key)),
  ];
}

function countMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  const rules = wholeShape(caseTarget).object ?? ANY_OBJECT;
  function* fewer(current: unknown): Generator<MutatedValue> {
    const keys = Object.keys(current as Fields).filter((key) => !caseTarget.editTree?.child(key)?.isDemanded);
    const key = keys.findLast((name) => !rules.required.has(name)) ?? keys.at(-1);
    if (key !== undefined) yield { value: withValueAt(current, [key], undefined) };
  }
  function* more(current: unknown): Generator<MutatedValue> {
    const isOpen = (key: string | undefined): key is string =>
      key !== undefined &&
      !Object.hasOwn(current as Fields, key) &&
      !isEmpty(propertyNode(rules, key)) &&
      !isLeftOut(fieldTarget(caseTarget, key), examples);
    const sources = [...rules.entries.map(keysCoveredBy), ANY].map((source) => intersect(source, rules.keys ?? ANY));
    const key =
      [...rules.properties.keys()].find(isOpen) ??
      sources.map((source) => freeKey(caseTarget, examples, source, current as Fields)).find(isOpen);
    yield { value: withEntry(caseTarget, examples, current, key ?? UNKNOWN_KEY).value };
  }
  return sizeBoundsOf(caseTarget)
    .filter(({ type, side, size }) => type === 'object' && (side === 'max' || size > 0))
    .map((bound) => ({
      label: pastLabel(bound),
      keyword: bound.keyword,
      starts: startingFrom(ofSize('object', bound.size)),
      candidates: bound.side === 'min' ? fewer : more,
    }));
}
