import type { Random } from '../../../generators/random.js';
import { leavesIn } from '../../../values/records.js';

export const MARK_LENGTH = 8;
/** No server can coerce this to a number, a boolean, a date or an id. */
export const NONSENSE = 'not valid';
/** An id from here up belongs to no row, yet fits 32 bits. */
const UNUSED_IDS = 1_900_000_000;
const LETTERS = new RegExp(`[a-z]{${MARK_LENGTH},}`, 'g');

export function lettersFrom(random: Random): string {
  return Array.from({ length: MARK_LENGTH }, () => String.fromCharCode(random.between(97, 122))).join('');
}

/**
 * The random words and ids that this run has made up. A value that holds one names nothing that was there before,
 * and a record that shows one came from this run.
 */
export class Marks {
  readonly #all = new Set<string>();

  word(random: Random): string {
    return this.add(lettersFrom(random));
  }

  number(random: Random): number {
    return this.add(random.between(UNUSED_IDS, UNUSED_IDS + 99_999_999));
  }

  /** Takes a whole value, which must be too random to repeat by chance. */
  add<Value extends string | number>(value: Value): Value {
    this.#all.add(String(value).toLowerCase());
    return value;
  }

  /** The marks in a value, at any depth. */
  in(value: unknown): string[] {
    return leavesIn(value, (leaf) => typeof leaf === 'string' || typeof leaf === 'number').flatMap(({ leaf }) => {
      const text = String(leaf).toLowerCase();
      const words = (text.match(LETTERS) ?? []).flatMap((run) =>
        Array.from({ length: run.length - MARK_LENGTH + 1 }, (_, at) => run.slice(at, at + MARK_LENGTH)),
      );
      return [...new Set([text, ...words])].filter((part) => this.#all.has(part));
    });
  }

  /** Whether a value holds one of `own`, the marks of one row. */
  showsAny(value: unknown, own: ReadonlySet<string>): boolean {
    return this.in(value).some((mark) => own.has(mark));
  }

  isFresh(value: unknown): boolean {
    return value === NONSENSE || this.in(value).length > 0;
  }
}
