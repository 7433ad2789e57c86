import type { Random } from '../../generators/random.js';
import type { Related } from './reference.js';

/** Where a nested builder's record lies within the item around it. */
export interface RecordPlace {
  readonly path: readonly string[];
  /** The path with a wildcard for each index, and how many records usually lie at it. */
  readonly pattern: string;
  readonly room: number;
}

/** Numbers the records that builders make within one item, so that no factory gives a number twice. */
export interface RecordNumbers {
  /** `factory` is the builder's chain. The same factory and place always give the same answer. */
  at(factory: object, place: RecordPlace): Pick<ItemAddress, 'sequence' | 'streamRandom' | 'records'>;
}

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
  readonly records: RecordNumbers;
  /** Resolves `ref` values. It is present only while a dataset is built. */
  readonly related: Related | undefined;
  /** Changes the compiled chain of the nested builder's record at a path, as a property test does. */
  readonly adaptRecord?: ((compiledChain: object, path: readonly string[]) => object) | undefined;
  /** When the parent that `per` made this item for was created. */
  readonly notBefore?: number | undefined;
}
