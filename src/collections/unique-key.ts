import { FakeError } from '../errors/fake-error.js';
import type { Random } from '../generators/random.js';
import { DistinctDraws } from '../plan/compile/distinct-draws.js';
import type { Item } from '../plan/item/item.js';
import type { CompiledChain } from '../plan/item/compiled-chain.js';
import { mostValuesAt } from '../schema/algebra/domain.js';
import { contentKey } from '../values/equality.js';
import { EACH, formatPath, type Path } from '../values/path.js';
import { isObject, pathsIn, valueAt } from '../values/records.js';
import { show } from '../values/show.js';
import type { Section } from './sections.js';

/**
 * How often a duplicate is redrawn at random before the search switches to enumerating all possible values, believable
 * or not.
 */
const RANDOM_TRIES = 24;

export interface Occurrence {
  readonly paths: readonly (readonly string[])[];
  readonly content: string;
}

/** One `unique(…)`. As in SQL, a key with a null or absent part is never a repeat. */
export class UniqueKey {
  readonly seen = new Set<string>();
  readonly draws: DistinctDraws;
  /** The values that `assign` fixes in some section, which generated items must therefore avoid. */
  readonly #reserved: ReadonlySet<string>;
  readonly #inResults = new Set<string>();

  constructor(
    readonly paths: readonly Path[],
    sections: readonly Section[],
    random: Random,
  ) {
    this.draws = new DistinctDraws(random, RANDOM_TRIES);
    this.#reserved = new Set(sections.flatMap(({ compiledChain }) => this.#assignedIn(compiledChain) ?? []));
    const most = this.#capacityIn(sections);
    if (most < (sections.at(-1)?.max ?? 0)) throw this.tooFew(most);
  }

  /** How many values are already used or reserved. */
  get taken(): number {
    return this.seen.size + this.#reserved.size;
  }

  /** The key's content in the common case: no wildcard, nothing reserved, and a scalar given for each field. */
  plainContentIn({ input, output }: Item): string | undefined {
    if (this.#reserved.size > 0) return undefined;
    let content = '';
    for (const path of this.paths) {
      const given = path.includes(EACH) ? undefined : valueAt(input, path as string[]);
      if (given === undefined || given === null) return undefined;
      const value = valueAt(output, path as string[]) ?? given;
      if (isObject(value)) return undefined;
      content += content ? `,${contentKey(value)}` : contentKey(value);
    }
    return content;
  }

  /** The key's occurrences in an item: one, or one for each element under a wildcard. */
  occurrencesIn({ input, output }: Item): Occurrence[] {
    const columns = this.paths.map((path) => {
      const given = pathsIn(input, path);
      // A field that the input leaves out may hold a default.
      return given.length > 0 ? given : pathsIn(output, path).filter((found) => valueAt(output, found) !== null);
    });
    return rowsOf(columns).flatMap((paths) => {
      if (paths.some((path) => valueAt(input, path) === null)) return [];
      // The output is what the user compares, and a transform can make two inputs equal.
      const content = paths.map((path) => contentKey(valueAt(output, path) ?? valueAt(input, path))).join();
      return [{ paths, content }];
    });
  }

  /**
   * Throws if the finished result repeats an earlier key. Only scalars and dates are compared, since an object may hide
   * its state.
   */
  confirm(result: unknown): void {
    for (const paths of rowsOf(this.paths.map((path) => pathsIn(result, path)))) {
      const values = paths.map((path) => valueAt(result, path));
      if (values.some((value) => value === null || (isObject(value) && !(value instanceof Date)))) continue;
      const content = contentKey(values);
      if (this.#inResults.has(content)) {
        const problem = `a constructor, a method or a rule's action gave more than one item ${values.map(show).join(' and ')}`;
        throw this.failure(`${problem}; let it keep the generated value, or assign the field by a function`);
      }
      this.#inResults.add(content);
    }
  }

  isReservedForAnother({ paths }: Occurrence, { input, compiledChain }: Item): boolean {
    if (this.#reserved.size === 0 || this.#assignedIn(compiledChain) !== undefined) return false;
    return this.#reserved.has(contentKey(paths.map((path) => valueAt(input, path))));
  }

  tooFew(found: number): FakeError {
    return this.failure(
      `only ${found} different values could be found; make the collection smaller, or allow more values`,
    );
  }

  failure(problem: string): FakeError {
    const [path, ...others] = this.paths;
    const together = others.length > 0 ? ` together with ${others.map(formatPath).join(' and ')}` : '';
    return new FakeError('UNIQUE_EXHAUSTED', `it must be unique${together}, but ${problem}`, { path });
  }

  #assignedIn({ editTree }: CompiledChain): string | undefined {
    const values = this.paths.map((path) => {
      const covering = path.includes(EACH) ? undefined : editTree?.assignedAt(path as string[]);
      if (covering?.assignment?.kind !== 'set') return undefined;
      return valueAt(covering.assignment.value, path.slice(covering.path.length) as string[]);
    });
    return values.includes(undefined) ? undefined : contentKey(values);
  }

  /** How many different keys the schema allows. It is infinite if a step or rule may leave the key out. */
  #capacityIn(sections: readonly Section[]): number {
    const mayLeaveOut = ({ compiledChain: { plan, edits, mutations, nestedObjects } }: Section): boolean =>
      !nestedObjects ||
      mutations.length > 0 ||
      edits.some(({ kind }) => kind === 'ignore') ||
      plan.settings.rules.some(({ effect }) => effect.kind === 'ignore');
    const tree = sections[0]?.compiledChain.plan.schema.tree;
    if (!tree || sections.some(mayLeaveOut)) return Infinity;
    return this.paths.reduce((product, path) => product * mostValuesAt(tree, path), 1);
  }
}

/**
 * Pairs up the concrete paths of a compound key's fields by index. A field with a single path is paired with every
 * index.
 */
function rowsOf(columns: readonly string[][][]): string[][][] {
  const length = Math.max(...columns.map((column) => column.length));
  return Array.from({ length }, (_, row) => columns.map((column) => column[column.length === 1 ? 0 : row])).filter(
    (paths): paths is string[][] => !paths.includes(undefined),
  );
}
