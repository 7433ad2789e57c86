import { resolve } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { allOf, ANY_NUMBER, ANY_STRING, literals, NEVER, shapeOf } from '../../schema/tree/nodes.js';
import { Type, type Range, type Shape, type StringRules } from '../../schema/tree/tree.js';
import type { Fields } from '../../values/records.js';
import { failures, valueOf, type Condition, type Constant, type Operator, type Test } from './condition.js';
import { decimalShape, numberShape } from './numbers.js';
import { orderingOf, resolutionOf } from './stored-values.js';

/**
 * The shapes within `shape` whose values meet a condition on their column, given the rest of the `row`. They may allow
 * too much, as the finished row is judged by the checks themselves.
 */
export function narrowed(shape: Shape, condition: Condition, row: Fields = {}): Shape[] {
  if (!('parts' in condition)) return [byTest(shape, condition, row)].filter(({ types }) => types !== 0);
  if (condition.kind === 'or') return condition.parts.flatMap((part) => narrowed(shape, part, row));
  return condition.parts.reduce((shapes, part) => shapes.flatMap((one) => narrowed(one, part, row)), [shape]);
}

function byTest(shape: Shape, test: Test, row: Fields): Shape {
  const { column, functions } = test.left;
  const passing = (values: readonly unknown[]): Shape =>
    literals(
      values.filter((value) => fits(shape, value) && failures(test, { ...row, [column.key]: value }).length === 0),
    );
  if (test.kind === 'null') return test.isNegated ? shape : NEVER;
  if (shape.values || shape.types === Type.boolean) return passing(shape.values ?? [true, false]);
  if (test.kind === 'match') return text(shape, { [test.isNegated ? 'negatedPatterns' : 'patterns']: [test.pattern] });
  const isPlain = !functions.includes('length') && /^(number|text)$/.test(orderingOf(column) ?? '');
  if (test.kind === 'in')
    return test.isNegated || !isPlain ? shape : passing(test.values.map((one) => typed(shape, one)));

  const { operator, right } = test;
  if (typeof right === 'object' && right.column === column) {
    const [change] = [...functions, ...right.functions];
    const banned = change === 'lower' ? /[A-ZÀ-Þ]/ : change === 'upper' ? /[a-zß-ÿ]/ : undefined;
    return banned && operator === '=' ? text(shape, { negatedPatterns: [banned] }) : shape;
  }
  const limit = valueOf(right, row);
  if (limit === undefined) return shape;
  if (operator === '<>') return limit === '' ? text(shape, { length: { min: 1, max: Infinity } }) : shape;
  if (functions.includes('length')) {
    const { min, max } = rangeOf(operator, Number(limit), 1);
    return text(shape, { length: { min: Math.max(0, min), max } });
  }
  if (isPlain) return operator === '=' ? passing([typed(shape, limit)]) : bounded(shape, operator, limit);
  if (orderingOf(column) !== 'instant') return shape;
  return within(shape, rangeOf(operator, Number(limit), resolutionOf(column)));
}

function typed({ types }: Shape, value: Constant): unknown {
  if (types === Type.string) return String(value);
  if (types !== Type.bigint) return Number(value);
  return Number.isInteger(Number(value)) ? BigInt(value) : undefined;
}

/** The multiples of `step` that stand in this relation to `limit`. */
function rangeOf(operator: Operator, limit: number, step: number): Range {
  const [below, above] = [Math.floor(limit / step), Math.ceil(limit / step)];
  return {
    min: operator.includes('<') ? -Infinity : (operator === '>' ? below + 1 : above) * step,
    max: operator.includes('>') ? Infinity : (operator === '<' ? above - 1 : below) * step,
  };
}

function bounded(shape: Shape, operator: Operator, limit: Constant): Shape {
  const [isLower, isStrict] = [operator.includes('>'), !operator.includes('=')];
  const side = isLower ? 'min' : 'max';
  if (shape.types === Type.bigint) {
    const shift = !isStrict ? 0n : isLower ? 1n : -1n;
    const end = typeof limit === 'bigint' ? limit + shift : BigInt(rangeOf(operator, Number(limit), 1)[side]);
    return both(shape, shapeOf('bigint', { bigint: { [side]: end } }));
  }
  const bound = numberShape({ [side]: Number(limit), [`${side}Exclusive`]: isStrict });
  const decimal = shape.string?.formats[0]?.options;
  if (!decimal?.amount) return both(shape, bound);
  const amounts = both(numberShape(decimal.amount), bound);
  return amounts.types === 0 ? NEVER : decimalShape(amounts.number ?? ANY_NUMBER, decimal.precision);
}

function within(shape: Shape, range: Range): Shape {
  const [format] = shape.string?.formats ?? [];
  if (!format) return both(shape, shapeOf('date', { date: range }));
  const { min, max } = format.options?.span ?? range;
  const span = { min: Math.max(min, range.min), max: Math.min(max, range.max) };
  const formats = [{ ...format, options: { ...format.options, span } }];
  return span.min > span.max ? NEVER : { ...shape, string: { ...ANY_STRING, ...shape.string, formats } };
}

function text(shape: Shape, rules: Partial<StringRules>): Shape {
  return both(shape, shapeOf('string', { string: { ...ANY_STRING, ...rules } }));
}

function both(left: Shape, right: Shape): Shape {
  return resolve(allOf([left, right])).shape;
}
