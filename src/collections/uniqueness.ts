import type { Random } from '../generators/random.js';
import { mayChangeOutput, type Item } from '../plan/item/item.js';
import { withEdits, type CompiledChain } from '../plan/item/compiled-chain.js';
import { withRaws } from '../plan/item/raw-values.js';
import type { Edit } from '../plan/steps/step.js';
import { pathKey, type Path } from '../values/path.js';
import { valueAt } from '../values/records.js';
import { show } from '../values/show.js';
import type { Section } from './sections.js';
import { UniqueKey } from './unique-key.js';

const REDRAWS = 400;
const REDRAW = 0x2ed2a;

interface Repeat {
  readonly key: UniqueKey;
  readonly paths: readonly (readonly string[])[];
}

/** Keeps the values seen so far in one collection. */
export class Uniqueness {
  readonly #keys: readonly UniqueKey[];
  #repeats: readonly Repeat[] = [];
  #varied = new Map<string, { readonly edits: readonly Edit[]; readonly attempt: number }>();
  /** How often the whole of the present item has been drawn again. */
  #redraws = 0;

  constructor(uniques: readonly (readonly Path[])[], sections: readonly Section[], random: Random) {
    this.#keys = uniques.map((paths, at) => new UniqueKey(paths, sections, random.at(~at)));
  }

  /**
   * Records the item's keys if all are new. Otherwise it returns a chain that makes the item again with the duplicates
   * redrawn.
   */
  admit(made: Item, compiledChain: CompiledChain): CompiledChain | undefined {
    const item = made.raws.length > 0 ? { ...made, output: withRaws(made.output, made.raws) } : made;
    if (this.#repeats.length === 0 && this.#admitPlain(item)) return undefined;
    const found = this.#keys.map((key) => ({ key, occurrences: key.occurrencesIn(item) }));
    const repeats = found.flatMap(({ key, occurrences }): Repeat[] => {
      const own = new Set<string>();
      const isTaken = (content: string): boolean => key.seen.has(content) || own.size === own.add(content).size;
      return occurrences
        .filter((occurrence) => isTaken(occurrence.content) || key.isReservedForAnother(occurrence, item))
        .map(({ paths }) => ({ key, paths }));
    });
    // Enumerating a field's values can yield null. That counts as a failed redraw, since the user asked for unique
    // values.
    const blanked = this.#repeats.filter(({ paths }) => paths.some((path) => valueAt(item.input, path) === null));
    this.#repeats = [...repeats, ...blanked];
    if (this.#repeats.length > 0) {
      const stuck = this.#repeats.find((repeat) => !this.#vary(repeat, item));
      return withEdits(
        compiledChain,
        stuck ? this.#redraw(stuck.key) : [...this.#varied.values()].flatMap(({ edits }) => edits),
      );
    }
    for (const { key, occurrences } of found) for (const { content } of occurrences) key.seen.add(content);
    this.#varied = new Map();
    this.#redraws = 0;
    return undefined;
  }

  /** Checks the result of an admitted item, where the user's code may have changed it since. */
  confirm(item: Item, result: unknown): void {
    if (mayChangeOutput(item)) for (const key of this.#keys) key.confirm(result);
  }

  /** A quick way to record an item whose keys are all plain and new, as most are. */
  #admitPlain(item: Item): boolean {
    const contents: string[] = [];
    for (const key of this.#keys) {
      const content = key.plainContentIn(item);
      if (content === undefined || key.seen.has(content)) return false;
      contents.push(content);
    }
    this.#keys.forEach((key, at) => key.seen.add(contents[at] as string));
    return true;
  }

  /** Adds edits that redraw the duplicate values. Returns false when they have no draws left. */
  #vary({ key, paths }: Repeat, { input, output, compiledChain: { editTree } }: Item): boolean {
    const isAssigned = (path: readonly string[]): boolean => editTree?.assignedAt(path)?.assignment?.kind === 'set';
    const isIgnored = (path: readonly string[]): boolean =>
      path.reduce((above, name) => (above?.ignore ? above : above?.child(name)), editTree)?.ignore !== undefined;
    const free = paths.filter((path) => !isAssigned(path) && !isIgnored(path));
    if (free.length === 0) {
      const [path = []] = paths;
      const value = show(valueAt(input, path) ?? valueAt(output, path));
      throw key.failure(
        isAssigned(path)
          ? `more than one item is assigned ${value}; assign it by a function, or limit it to one position with section()`
          : `more than one item holds its default ${value}; do not ignore it`,
      );
    }
    return free.every((path) => {
      const earlier = this.#varied.get(pathKey(path));
      const attempt = (earlier?.attempt ?? 0) + 1;
      const vary = free.length === 1 ? key.draws.next(attempt, key.taken) : key.draws.jointly(attempt, key.taken);
      if (!vary || this.#redraws > 0) return false;
      const isDefault = valueAt(input, path) === undefined || earlier?.edits[0]?.kind === 'require';
      const required: Edit[] = isDefault ? [{ kind: 'require', path }] : [];
      this.#varied.set(pathKey(path), { edits: [...required, { kind: 'vary', path, vary }], attempt });
      return true;
    });
  }

  /**
   * Redraws the whole item, as a last resort. A duplicate may be forced from outside, by a union option, a condition or
   * a field that it must equal.
   */
  #redraw(key: UniqueKey): Edit[] {
    const redraw = ++this.#redraws;
    if (redraw > REDRAWS) throw key.tooFew(key.seen.size);
    return [{ kind: 'vary', path: [], vary: (usual) => usual.at(REDRAW).at(redraw) }];
  }
}
