import type { Raw } from '../../plan/steps/raw.js';
import type { IsPlainArray, Leaf, TupleNesting } from './leaf.js';

/** A whole object or array, in which a member at any depth may be raw. A class with private members has no such form. */
export type WithRaw<T, Nesting extends 0[] = []> = T extends Leaf
  ? never
  : T extends readonly unknown[]
    ? IsPlainArray<T> extends true
      ? readonly (T[number] | Raw | WithRaw<T[number]>)[]
      : Nesting extends TupleNesting
        ? never
        : { readonly [K in keyof T]: T[K] | Raw | WithRaw<T[K], [...Nesting, 0]> }
    : { [K in keyof T]: T[K] } extends T
      ? { [K in keyof T]: T[K] | Raw | WithRaw<T[K]> }
      : never;
