import type { Random } from '../../generators/random.js';
import type { Related } from './reference.js';

/** Says which item of a builder's stream is being made, and so fixes all of its random draws. */
export interface ItemAddress {
  /** The item's number among all that the builder has made, from 1. */
  readonly sequence: number;
  /** The item's number within its collection, from 1. */
  readonly position: number;
  /** The random source that every item of the stream shares. */
  readonly streamRandom: Random;
  /** The random source of this item alone. */
  readonly random: Random;
  /** Resolves `ref` values. It is present only while a dataset is built. */
  readonly related: Related | undefined;
  /** When the parent that `per` made this item for was created. */
  readonly notBefore?: number | undefined;
}
