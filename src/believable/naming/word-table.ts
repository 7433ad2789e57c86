/** Names with spaces between them, each in lower case and without separators: `'zipcode postalcode'`. */
export type Words = string;

export type WordRow = readonly [value: string, words: Words | undefined];

/** Indexing a table costs about as much as searching its text this many times. */
const SEARCHES_BEFORE_INDEX = 300;

/** Finds the value that claims a word. A small schema asks about a few dozen words of thousands, so it needs no index. */
export class WordTable {
  readonly #text: string;
  #searches = 0;
  #index: ReadonlyMap<string, string> | undefined;

  constructor(private readonly rows: readonly WordRow[]) {
    this.#text = rows.map((row, at) => ` ${row[1] ?? ''} #${at}`).join('#');
  }

  get(word: string): string | undefined {
    if (this.#index || ++this.#searches > SEARCHES_BEFORE_INDEX) return this.index().get(word);
    const found = /^[^ #]+$/.test(word) ? this.#text.indexOf(` ${word} `) : -1;
    if (found < 0) return undefined;
    const mark = this.#text.indexOf('#', found) + 1;
    return this.rows[parseInt(this.#text.slice(mark, mark + 6))]?.[0];
  }

  has(word: string): boolean {
    return this.get(word) !== undefined;
  }

  /** Every word with its value, in the order of the rows. It throws if a word is claimed twice. */
  index(): ReadonlyMap<string, string> {
    return (this.#index ??= uniqueMap(
      this.rows.flatMap((row) => (row[1]?.split(' ') ?? []).filter(Boolean).map((word) => [word, row[0]] as const)),
    ));
  }
}

export function uniqueMap<Value>(entries: readonly (readonly [string, Value])[]): ReadonlyMap<string, Value> {
  const table = new Map<string, Value>();
  // This runs before it is optimised, and then `forEach` and indexes are much faster than `for…of` and destructuring.
  entries.forEach((entry) => {
    if (table.has(entry[0])) throw new Error(`The topics claim the name "${entry[0]}" twice`);
    table.set(entry[0], entry[1]);
  });
  return table;
}
