import type { Fields } from '../../values/records.js';
import type { ColumnDescription } from './description.js';
import { comparable } from './stored-values.js';

export type Operator = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type Constant = string | number | bigint | boolean;
export type TextFunction = 'length' | 'trim' | 'lower' | 'upper';

/** A column, with the functions that are applied to it, innermost first. */
export interface Operand {
  readonly column: ColumnDescription;
  readonly functions: readonly TextFunction[];
}

/** A test of one operand. Its constants are in the form that `valueOf` gives. */
export type Test = { readonly left: Operand } & (
  | { readonly kind: 'compare'; readonly operator: Operator; readonly right: Operand | Constant }
  | { readonly kind: 'in'; readonly values: readonly Constant[]; readonly isNegated: boolean }
  | { readonly kind: 'match'; readonly pattern: RegExp; readonly isNegated: boolean }
  | { readonly kind: 'null'; readonly isNegated: boolean }
);

/** A check, with every `not` moved into its tests. */
export type Condition = Test | { readonly kind: 'and' | 'or'; readonly parts: readonly Condition[] };

const OPPOSITES = { '=': '<>', '<>': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;
export const MIRRORED = { '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const FUNCTIONS: Readonly<Record<TextFunction, (text: string) => Constant>> = {
  length: (text) => [...text].length,
  trim: (text) => text.replace(/^ +| +$/g, ''),
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
};

export function negated(condition: Condition): Condition {
  if ('parts' in condition)
    return { kind: condition.kind === 'and' ? 'or' : 'and', parts: condition.parts.map(negated) };
  if (condition.kind === 'compare') return { ...condition, operator: OPPOSITES[condition.operator] };
  return { ...condition, isNegated: !condition.isNegated };
}

/** The conditions that must all hold. */
export function conjunctsOf(condition: Condition): Condition[] {
  return condition.kind === 'and' ? condition.parts.flatMap(conjunctsOf) : [condition];
}

export function keysIn(condition: Condition): string[] {
  if ('parts' in condition) return [...new Set(condition.parts.flatMap(keysIn))];
  const right = condition.kind === 'compare' && typeof condition.right === 'object' ? [condition.right] : [];
  return [...new Set([condition.left, ...right].map(({ column }) => column.key))];
}

/** An operand's value in a row, as the database compares it. It is undefined for null. */
export function valueOf(operand: Operand | Constant, row: Fields): Constant | undefined {
  if (typeof operand !== 'object') return operand;
  const value = row[operand.column.key];
  if (value === null || value === undefined) return undefined;
  return operand.functions.reduce((text, name) => FUNCTIONS[name](String(text)), comparable(operand.column, value));
}

/** The tests that make a row fail. As in SQL, a comparison with null passes. Of an `or`, the nearest option counts. */
export function failures(condition: Condition, row: Fields): Test[] {
  if (!('parts' in condition)) return passes(condition, row) ? [] : [condition];
  const lists = condition.parts.map((part) => failures(part, row));
  return condition.kind === 'and' ? lists.flat() : lists.reduce((a, b) => (b.length <= a.length ? b : a));
}

function passes(test: Test, row: Fields): boolean {
  const value = valueOf(test.left, row);
  if (test.kind === 'null') return (value === undefined) !== test.isNegated;
  if (value === undefined) return true;
  if (test.kind === 'match') return test.pattern.test(String(value)) !== test.isNegated;
  if (test.kind === 'in') return test.values.some((other) => holds(value, '=', other)) !== test.isNegated;
  const other = valueOf(test.right, row);
  return other === undefined || holds(value, test.operator, other);
}

function holds(left: Constant, operator: Operator, right: Constant): boolean {
  return operator.includes(left < right ? '<' : left > right ? '>' : '=');
}
