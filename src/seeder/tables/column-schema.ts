import { compileFit } from '../../schema/algebra/quick-fit.js';
import { fits, RUN_REFINEMENTS } from '../../schema/check/violation.js';
import { allOf, ANY, ANY_STRING, anyOf, literals, never, ref, shapeOf } from '../../schema/tree/nodes.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import type { Check, NeededValue } from './checks.js';
import { bytes, typeOfColumn } from './column-types.js';
import { failures, keysIn, type Condition } from './condition.js';
import type { ColumnDescription, TableDescription } from './description.js';
import { narrowed } from './narrow.js';
import { ordinaryNumbers } from './numbers.js';
import { guided } from './validators.js';

const LOWER_CASE = shapeOf('string', { string: { ...ANY_STRING, negatedPatterns: [/[A-Z]/] } });

export interface ColumnSchema {
  /** The values to generate, with null if the column takes it. */
  readonly node: Node;
  /** The same without null or annotations, for a check between columns to narrow further. */
  readonly core: Node;
  /** Whether a value suits the column's type. */
  readonly accepts: (value: unknown) => boolean;
}

export interface ColumnDemands {
  readonly checks: readonly Check[];
  readonly needed: readonly NeededValue[];
  /** What the user's own schema asks of this column. */
  readonly refinement: Node | undefined;
}

export function columnSchema(
  description: ColumnDescription,
  table: TableDescription,
  { checks, needed, refinement = ANY }: ColumnDemands,
): ColumnSchema {
  const { key, default: given } = description;
  const type = typeOfColumn(description, table.dialect);
  const whole = type?.node ?? ANY;
  const parts = checks.map(({ condition }) => condition).filter((part) => keysIn(part).join() === key);
  const own: Condition = { kind: 'and', parts };
  const usual = type?.guide ?? whole;
  const shapes = usual.kind === 'shape' && type ? narrowed(usual, own) : [usual];
  const core = shapes.length > 0 ? anyOf(shapes) : never("no value passes the column's checks");

  // Values in one case that differ at all also differ whatever their case.
  const isCaseless = table.caselessKeys.includes(key) && isFreeText(core);
  const guide = isCaseless
    ? allOf([core, LOWER_CASE])
    : parts.length === 0 && !type?.guide
      ? ordinaryNumbers(core)
      : core;
  const guiding = type?.isBytes ? bytes(guide) : guide !== core || type?.guide ? guided(whole, guide) : guide;
  const value = allOf([guiding, refinement]);
  const isNullable = description.isNullable && failures(own, {}).length === 0 && fits(refinement, null);
  const every = !isNullable ? value : shapes.length > 0 ? anyOf([value, shapeOf('null')]) : shapeOf('null');

  const isUnknown = !type && refinement === ANY;
  const fixed = isUnknown && isNullable ? { value: null } : description.usual;
  const node = fixed && fits(every, fixed.value) ? guided(every, literals([fixed.value])) : every;

  const needs = needed.filter(({ keys }) => keys[0] === key);
  if (isUnknown && !isNullable) needs.push({ keys: [key], reason: `the type "${description.type.sql}" is not known` });
  const annotations = {
    origins: [description.origin],
    needs,
    ...(given && 'value' in given && { default: () => given.value }),
  };
  const fitsType = whole.kind === 'shape' ? compileFit(whole) : (one: unknown) => fits(whole, one, RUN_REFINEMENTS);
  return {
    node: ref(() => node, annotations),
    core,
    accepts: (one) => (one === null ? description.isNullable : one !== undefined && fitsType(one)),
  };
}

function isFreeText(node: Node): boolean {
  return node.kind === 'shape' && node.types === Type.string && !node.values && !node.string?.formats.length;
}
