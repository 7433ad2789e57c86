// These types find what several schemas have in common. Each schema's type comes in a box, `[T]`, so that its own
// branches stay apart from those of the others.
import type { KeysOfAny, Same } from './branches.js';
import type { FieldOf } from './context.js';
import type { IsPlainArray, Leaf } from './leaf.js';

/** Whether `T` is a union. Unlike `HasBranches`, this also counts members that are assignable to each other. */
export type IsUnion<T, Whole = T> = T extends unknown ? (Same<T, Whole> extends true ? false : true) : never;

/** What fits every box. */
export type InEvery<Boxes> = (Boxes extends [infer T] ? (value: T) => void : never) extends (value: infer All) => void
  ? All
  : never;

type InAny<Boxes> = Boxes extends [infer T] ? NonNullable<T> : never;

/** An untyped schema takes anything, so it has no say. */
type Telling<Boxes> = Boxes extends [infer T] ? (unknown extends T ? never : Boxes) : never;

type KeyBoxes<Boxes> = Boxes extends [infer T] ? [KeysOfAny<NonNullable<T>>] : never;

type FieldBoxes<Boxes, Key> = Boxes extends [infer T] ? [FieldOf<T, Key>] : never;

type SharedParts<Boxes, Any = InAny<Boxes>> = [Any] extends [readonly unknown[]]
  ? IsPlainArray<Any> extends true
    ? Shared<FieldBoxes<Boxes, number>>[]
    : InEvery<Boxes>
  : [Extract<Any, Leaf | readonly unknown[]>] extends [never]
    ? { [Key in InEvery<KeyBoxes<Boxes>> & PropertyKey]: Shared<FieldBoxes<Boxes, Key>> }
    : InEvery<Boxes>;

/** The fields that every box has, at any depth, each with the values that all of them take. */
export type Shared<Boxes, Known = Telling<Boxes>> = [Known] extends [never]
  ? unknown
  : IsUnion<Known> extends true
    ? SharedParts<Known> | (InEvery<Known> & (null | undefined))
    : InEvery<Known>;
