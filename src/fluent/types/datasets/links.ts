// A link is a `ref` or `per` that a builder holds: the path of its field, and the part and the path that it names.
// Steps carry the links in their `Kind`, and `dataset` checks them against its parts.
import type { Standing } from '../choices.js';
import type { Reference } from './reference.js';

declare const links: unique symbol;
export declare const refuses: unique symbol;

/** A marker that carries a builder's links to `dataset`. */
export interface HasLinks<Links> {
  readonly [links]: Links;
  readonly [refuses]?: (problem: never) => void;
}

/** What a builder without links has. */
export type Unlinked = NonNullable<unknown>;

/** With `Unlinked` among them, all sets of links fit each other, so that links never keep two builders apart. */
type Holding<Links> = [Links] extends [never] ? Unlinked : { links?: Links | Unlinked };

export type LinksIn<K> = 'links' extends keyof K ? Extract<K['links'], [string, unknown]> : never;

/** A builder's last type argument. */
export type Held<K> = 'links' extends keyof K ? Holding<LinksIn<K>> : Unlinked;

/** The kind without its links, for use after a step whose paths the compiler cannot see. */
export type Bare<K> = K extends 'single' ? 'single' : K extends 'collection' ? 'collection' : K;

/** In a generic helper only the last branch is known, as `Mark` is not inferred there. The links are then forgotten. */
type Adding<K, Links> = [1, Links] extends [infer Mark, unknown]
  ? Mark extends 1
    ? Bare<K> & Holding<Links>
    : never
  : Bare<K>;

/**
 * The kind after a step that replaces the links at `Paths`. The references in a partial are not searched for, as that
 * would leave the builder's type open wherever a generic helper assigns a value of a type parameter.
 */
export type Replacing<K, Paths> = 'links' extends keyof K ? Adding<K, Standing<LinksIn<K>, Paths>> : K;

/** The kind after `Value` is assigned to `Path`. */
export type Linked<K, Path, Value> = [1, Value] extends [infer Mark, Reference<infer Name, infer Key>]
  ? Mark extends 1
    ? Adding<K, Standing<LinksIn<K>, Path> | [Path, [Name, Key]]>
    : never
  : Replacing<K, Path>;

/** The links of a collection that is made from a single builder, for each row of `Parent` if there is one. */
export type Collected<Links, Parent> = [Parent] extends [never]
  ? Links
  : Holding<LinksIn<Links> | ['', [Parent, string]]>;
