/**
 * Recording stops at this many subjects, to bound memory. A search that gets so far is making a large item, and is not
 * stuck.
 */
const MOST_NOTED = 30_000;

/**
 * Records the steps that sites and patterns take to compile, which are charged when their values are discarded. Caches
 * make the real work differ between processes, but a seed must give one result, so each run counts as if they were
 * empty.
 */
export class SetUpCosts {
  readonly #noted = new Map<object, number>();
  readonly #open: { readonly size: number; readonly steps: number }[] = [];

  get isFull(): boolean {
    return this.#noted.size >= MOST_NOTED;
  }

  has(subject: object): boolean {
    return this.#noted.has(subject);
  }

  /** Records that `subject` has cost `steps` in total so far, at a moment when the item held `size` values. */
  note(subject: object, steps: number, size: number): void {
    const added = steps - (this.#noted.get(subject) ?? 0);
    if (added <= 0 || this.isFull) return;
    this.#noted.set(subject, steps);
    this.#open.push({ size, steps: added });
  }

  /** Removes and returns the steps recorded since the item held `size` values. */
  settle(size: number): number {
    let steps = 0;
    while ((this.#open.at(-1)?.size ?? -1) >= size) steps += this.#open.pop()?.steps ?? 0;
    return steps;
  }
}
