import type { Random } from '../generators/random.js';
import type { RecordNumbers, RecordPlace } from '../plan/steps/item-address.js';
import { pathKey } from '../values/path.js';
import type { Counter } from './counter.js';

/** What a build's nested records need from the stream of its items. */
export interface NumberSource {
  /** The counter of a nested builder's chain, and the source that its ids start from. */
  counterOf(factory: object): { readonly counter: Counter; readonly streamRandom: Random };
  /** Takes `count` numbers, and returns how many were taken before them. */
  take(counter: Counter, count: number): number;
  /** Makes the items up to this position that have not been made, as a slice skips them. */
  catchUp(position: number): void;
}

/** A shorter collection has no blocks, and so no gaps. Making the items before a slice of it costs little. */
const FEWEST_FOR_BLOCKS = 500;
/** Blocks that reach beyond this are not set aside, or an endless collection would leave its factories no numbers. */
const MOST_SET_ASIDE = 2 ** 30;

/**
 * Numbers the records that are nested in the items of one build. The first item takes its numbers one by one. In a long
 * collection each later item has a block as large as the first had room for, so a slice needs no other
 * item than the first. A record that does not fit in its block takes a number after all blocks, in the order of the items.
 */
export class BuildNumbers {
  /** For each counter, the records at each place of the first item, and the room for them. */
  readonly #first = new WeakMap<Counter, Map<string, { count: number; room: number }>>();
  readonly #blocks = new WeakMap<Counter, { readonly start: number; readonly size: number }>();

  constructor(
    readonly source: NumberSource,
    private readonly count: number,
  ) {}

  /** The sequence number of an item's record, given how many the item has taken from this counter. */
  next(counter: Counter, position: number, taken: number, { pattern, room }: RecordPlace): number {
    if (position === 1) {
      const places = this.#first.get(counter) ?? new Map<string, { count: number; room: number }>();
      this.#first.set(counter, places.set(pattern, { count: (places.get(pattern)?.count ?? 0) + 1, room }));
    } else {
      const { start, size } = this.#blocksOf(counter);
      if (taken < size) return start + (position - 2) * size + taken + 1;
      this.source.catchUp(position - 1);
    }
    return this.source.take(counter, 1) + 1;
  }

  #blocksOf(counter: Counter): { readonly start: number; readonly size: number } {
    this.source.catchUp(1);
    let blocks = this.#blocks.get(counter);
    if (blocks) return blocks;
    const places = [...(this.#first.get(counter)?.values() ?? [])];
    const wanted = places.reduce((sum, { count, room }) => sum + Math.max(count, room), 0);
    const hasBlocks = this.count >= FEWEST_FOR_BLOCKS && wanted * this.count <= Math.max(MOST_SET_ASIDE, this.count);
    const size = hasBlocks ? wanted : 0;
    blocks = { start: this.source.take(counter, size * (this.count - 1)), size };
    this.#blocks.set(counter, blocks);
    return blocks;
  }
}

/** The numbers of one item's records. Each place keeps its number, however often the item is generated. */
export class ItemNumbers implements RecordNumbers {
  #numbers: Map<Counter, Map<string, number>> | undefined;

  constructor(
    private readonly items: { readonly numbers: BuildNumbers },
    private readonly position: number,
  ) {}

  at(factory: object, place: RecordPlace): ReturnType<RecordNumbers['at']> {
    const build = this.items.numbers;
    const { counter, streamRandom } = build.source.counterOf(factory);
    const numbers = (this.#numbers ??= new Map()).get(counter) ?? new Map<string, number>();
    const key = pathKey(place.path);
    const sequence = numbers.get(key) ?? build.next(counter, this.position, numbers.size, place);
    this.#numbers.set(counter, numbers.set(key, sequence));
    // A record's own root may be a builder too, so an empty step keeps the two places apart.
    const within = ({ path, pattern, room }: RecordPlace): RecordPlace => ({
      path: [...place.path, '', ...path],
      pattern: place.pattern + pattern,
      room: place.room * room,
    });
    return { sequence, streamRandom, records: { at: (inner, below) => this.at(inner, within(below)) } };
  }
}
