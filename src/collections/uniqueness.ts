import { FakeError } from '../errors/fake-error.js';
import type { Random } from '../generators/random.js';
import { DistinctDraws } from '../plan/distinct-draws.js';
import type { Item } from '../plan/item.js';
import { withEdits, type Recipe } from '../plan/recipe.js';
import type { Edit } from '../plan/step.js';
import { contentKey } from '../values/equality.js';
import { formatPath, pathKey, type Path } from '../values/path.js';
import { pathsIn, valueAt } from '../values/records.js';
import { show } from '../values/show.js';

/** How often a repeat is drawn again at random, before plausibility gives way to using the whole domain. */
const RANDOM_TRIES = 24;

interface Repeat {
  readonly key: UniqueKey;
  readonly paths: readonly (readonly string[])[];
}

/** One `unique(…)`. As in SQL, a key with a null or absent part is never a repeat. */
class UniqueKey {
  readonly seen = new Set<string>();
  readonly draws: DistinctDraws;

  constructor(
    readonly paths: readonly Path[],
    random: Random,
  ) {
    this.draws = new DistinctDraws(random, RANDOM_TRIES);
  }

  /** The key's occurrences in an item: one, or one for each element under a wildcard. */
  occurrencesIn({ input, output }: Item): { paths: string[][]; content: string }[] {
    const columns = this.paths.map((path) => pathsIn(input, path));
    const rows = Math.max(...columns.map((column) => column.length));
    return Array.from({ length: rows }, (_, row) =>
      columns.map((column) => column[column.length === 1 ? 0 : row]),
    ).flatMap((paths) => {
      if (paths.some((path) => !path || valueAt(input, path) === null)) return [];
      const found = paths as string[][];
      // The output is what the user compares, and a transform can make two inputs equal.
      return [
        { paths: found, content: contentKey(found.map((path) => valueAt(output, path) ?? valueAt(input, path))) },
      ];
    });
  }
}

/** Keeps the values seen so far in one collection. */
export class Uniqueness {
  readonly #keys: readonly UniqueKey[];
  #repeats: readonly Repeat[] = [];
  #varied = new Map<string, { readonly edit: Edit; readonly attempt: number }>();

  constructor(uniques: readonly (readonly Path[])[], random: Random) {
    this.#keys = uniques.map((paths, at) => new UniqueKey(paths, random.at(~at)));
  }

  /** Takes the item, or gives the recipe to make it again with other draws for the values that repeat. */
  admit(item: Item, recipe: Recipe): Recipe | undefined {
    const found = this.#keys.map((key) => ({ key, occurrences: key.occurrencesIn(item) }));
    const repeats = found.flatMap(({ key, occurrences }): Repeat[] => {
      const own = new Set<string>();
      return occurrences
        .filter(({ content }) => key.seen.has(content) || own.size === own.add(content).size)
        .map(({ paths }) => ({ key, paths }));
    });
    // Walking a domain reaches null too, but nobody who asks for unique values wants that.
    const blanked = this.#repeats.filter(({ paths }) => paths.some((path) => valueAt(item.input, path) === null));
    this.#repeats = [...repeats, ...blanked];
    if (this.#repeats.length > 0) {
      for (const repeat of this.#repeats) this.#vary(repeat, item);
      return withEdits(
        recipe,
        [...this.#varied.values()].map(({ edit }) => edit),
      );
    }
    for (const { key, occurrences } of found) for (const { content } of occurrences) key.seen.add(content);
    this.#varied = new Map();
    return undefined;
  }

  #vary({ key, paths }: Repeat, item: Item): void {
    const free = paths.filter((path) => item.recipe.overlay?.assignedAt(path)?.assignment?.kind !== 'set');
    if (free.length === 0)
      throw exhausted(
        key,
        `every item is assigned ${show(valueAt(item.input, paths[0] ?? []))}; assign it by a function, or aim that step at one position`,
      );
    for (const path of free) {
      const attempt = (this.#varied.get(pathKey(path))?.attempt ?? 0) + 1;
      const vary =
        free.length === 1 ? key.draws.next(attempt, key.seen.size) : key.draws.jointly(attempt, key.seen.size);
      if (!vary)
        throw exhausted(
          key,
          `only ${key.seen.size} different values could be found; make the collection smaller, or allow more values`,
        );
      this.#varied.set(pathKey(path), { edit: { kind: 'vary', path, vary }, attempt });
    }
  }
}

function exhausted({ paths }: UniqueKey, problem: string): FakeError {
  const together = paths.length > 1 ? ` together with ${paths.slice(1).map(formatPath).join(' and ')}` : '';
  return new FakeError('UNIQUE_EXHAUSTED', `it must be unique${together}, but ${problem}`, { path: paths[0] });
}
