import { ANY_NUMBER } from '../../schema/tree/nodes.js';
import type { BigIntRules, NumberRules, Range, StringFormat } from '../../schema/tree/tree.js';
import { show } from '../../values/show.js';
import { nearestFitting, nearestMultiple, nextDouble, type Direction } from './neighbours.js';
import { describesType, ownShape, wholeShape, type CaseTarget } from '../targets/case-target.js';

/** A minimum or maximum of ordered values, with the values on either side of it, best first. */
export interface Bound {
  readonly keyword: string;
  readonly limit: string;
  readonly side: BoundSide;
  readonly inside: readonly unknown[];
  readonly outside: readonly unknown[];
}

export type BoundSide = 'min' | 'max';

export const SIDES: readonly BoundSide[] = ['min', 'max'];
const INWARDS: Readonly<Record<BoundSide, Direction>> = { min: 1, max: -1 };
const OUTWARDS: Readonly<Record<BoundSide, Direction>> = { min: -1, max: 1 };
const KEYWORDS = { min: 'minimum', max: 'maximum' };
const EXCLUSIVE_KEYWORDS = { min: 'exclusiveMinimum', max: 'exclusiveMaximum' };
/** Limits of this size only keep a number representable, so they get no cases. */
const IMPLICIT_LIMITS = [Number.MAX_SAFE_INTEGER, Number.MAX_VALUE, Infinity];
/**
 * The limits of 64-bit integers, rounded to doubles. Each prints as a number beyond the true limit, so the next double
 * inwards is used.
 */
const ROUNDED = [-(2 ** 63), 2 ** 63, 2 ** 64];
const DAY = 86_400_000;

/** The bounds that the target's own schema sets, except those that a tighter bound from elsewhere overrides. */
export function boundsOf(caseTarget: CaseTarget): Bound[] {
  const [own, whole] = [ownShape(caseTarget), wholeShape(caseTarget)];
  return SIDES.flatMap((side) => {
    const binds = (type: 'number' | 'bigint' | 'date'): boolean =>
      describesType(caseTarget, type) && own[type]?.[side] === whole[type]?.[side];
    return [
      ...(whole.number && binds('number') ? numberBound(whole.number, side) : []),
      ...(whole.bigint && binds('bigint') ? bigintBound(whole.bigint, side) : []),
      ...(whole.date && binds('date') ? dateBound(whole.date, side) : []),
      ...(describesType(caseTarget, 'string') ? (own.string?.formats ?? []) : []).flatMap((format) =>
        formatBound(format, side),
      ),
    ];
  });
}

/** The least or the greatest number that fits. */
export function outermostNumber(rules: NumberRules, side: BoundSide): number | undefined {
  const limit = rules[side];
  return nearestFitting(rules, ROUNDED.includes(limit) ? nextDouble(limit, INWARDS[side]) : limit, INWARDS[side]);
}

function numberBound(rules: NumberRules, side: BoundSide): Bound[] {
  const limit = rules[side];
  if (IMPLICIT_LIMITS.includes(Math.abs(limit))) return [];
  const isExclusive = rules[`${side}Exclusive`];
  const beyond = isExclusive ? limit : nextDouble(limit, OUTWARDS[side]);
  const unbounded = { ...rules, min: ANY_NUMBER.min, max: ANY_NUMBER.max };
  const inside = outermostNumber(rules, side);
  return [
    {
      keyword: (isExclusive ? EXCLUSIVE_KEYWORDS : KEYWORDS)[side],
      limit: String(limit),
      side,
      inside: inside === undefined ? [] : [inside],
      // A value a whole unit outside is the fallback, since a validator may round the nearest one or accept it under
      // another union option.
      outside: [beyond, limit + OUTWARDS[side]].map(
        (start) => nearestFitting(unbounded, start, OUTWARDS[side]) ?? start,
      ),
    },
  ];
}

function bigintBound(rules: BigIntRules, side: BoundSide): Bound[] {
  const { [side]: limit, multipleOf = 1n } = rules;
  if (limit === undefined) return [];
  const inside = [nearestMultiple(multipleOf, limit, INWARDS[side])];
  const outside = [nearestMultiple(multipleOf, limit + BigInt(OUTWARDS[side]), OUTWARDS[side])];
  return [{ keyword: KEYWORDS[side], limit: show(limit), side, inside, outside }];
}

function dateBound(range: Range, side: BoundSide): Bound[] {
  const [inside, outside] = [new Date(range[side]), new Date(range[side] + OUTWARDS[side])];
  if (Number.isNaN(outside.getTime())) return [];
  return [{ keyword: KEYWORDS[side], limit: show(inside), side, inside: [inside], outside: [outside] }];
}

/**
 * The bound from a keyword such as `formatMinimum`. The format's test is run on the limit to learn whether it is
 * exclusive.
 */
function formatBound({ name, options, test }: StringFormat, side: BoundSide): Bound[] {
  const limit = options?.span?.[side] ?? Infinity;
  if (!test || !Number.isFinite(limit)) return [];
  const isDay = name === 'date';
  const textAt = (steps: number): string =>
    new Date(limit + steps * OUTWARDS[side] * (isDay ? DAY : 1000)).toISOString().slice(0, isDay ? 10 : undefined);
  const past = test(textAt(0)) ? 1 : 0;
  const keyword = `format${past ? '' : 'Exclusive'}${side === 'min' ? 'Minimum' : 'Maximum'}`;
  return [{ keyword, limit: textAt(0), side, inside: [textAt(past - 1)], outside: [textAt(past)] }];
}
