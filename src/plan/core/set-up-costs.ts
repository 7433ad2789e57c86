/** Past this many, a search has either ended or is making a large item in good order. */
const MOST_NOTED = 30_000;

/**
 * The steps that sites and patterns take to prepare, owed once the values that needed them are thrown away. Caches
 * spare a warm process that work, but a seed must end alike in both, so each run counts as if they were empty.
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

  /** Notes that `subject` has taken `steps` in all, when the item held `size` values. */
  note(subject: object, steps: number, size: number): void {
    const added = steps - (this.#noted.get(subject) ?? 0);
    if (added <= 0 || this.isFull) return;
    this.#noted.set(subject, steps);
    this.#open.push({ size, steps: added });
  }

  /** The steps noted since the item held `size` values, which are owed only once. */
  settle(size: number): number {
    let steps = 0;
    while ((this.#open.at(-1)?.size ?? -1) >= size) steps += this.#open.pop()?.steps ?? 0;
    return steps;
  }
}
