import type { UntypedRow } from '../context.js';

declare const parent: unique symbol;

/**
 * Stands for the size of a collection in which each row of the dataset's part `Name` has its own children.
 * @example Fake(Line).createCollection(per('orders', [1, 4])).assign('orderId', ref('orders', 'id'))
 */
export interface Per<Name extends string = string> {
  readonly [parent]: Name;
}

/** How many children a parent has: a number, `[min, max]`, a weight for each count, or a function of the parent. */
export type PerCount<Parent = UntypedRow> = ChildCount | ((parent: Parent) => ChildCount);

type ChildCount = number | readonly [min: number, max: number] | Weights;

/** An array has numeric keys too, so `length` is ruled out. */
type Weights = { readonly [count: number]: number; readonly length?: never };
