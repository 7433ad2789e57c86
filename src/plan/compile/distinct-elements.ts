import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import { describeClash, keywordsWhere } from '../../schema/algebra/clash.js';
import { contentKey } from '../../values/equality.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import { MIXED } from '../options/preferences.js';
import { DISTINCT } from '../options/search-limits.js';
import type { EditTree } from '../steps/edit-tree.js';
import { DistinctDraws } from './distinct-draws.js';

/** One position of an array, with all that it takes to make its value again. */
export interface Element {
  readonly index: number;
  readonly site: Site;
  readonly random: Random;
  readonly scope: Scope;
  readonly editTree: EditTree | undefined;
}

/** Fills a list with values that differ. In a tuple, an earlier element gives up a value that a later one needs. */
export class DistinctElements {
  readonly #holders = new Map<string, Element>();
  readonly #drawsBySite = new Map<Site, DistinctDraws>();

  constructor(
    private readonly list: unknown[],
    private readonly random: Random,
    private readonly array: Site,
  ) {}

  add(element: Element, isNeeded: boolean): void {
    let draws = this.#drawsBySite.get(element.site);
    if (!draws) this.#drawsBySite.set(element.site, (draws = new DistinctDraws(this.random, DISTINCT.randomTries)));
    if (this.#takeFree(element, draws)) return;
    if (isNeeded && this.#drawsBySite.size > 1 && this.#takeAny(element, new Set())) return;
    const { keywords, array } = this.array.resolved.shape;
    const demands = keywordsWhere({ uniqueItems: true, minItems: array?.length.min, contains: array?.contains.length });
    const clash = keywords ? ` (${describeClash(demands)})` : '';
    throw new DeadEnd(
      'SEARCH_EXHAUSTED',
      `the elements must differ, but only ${this.#holders.size} different ones were found${clash}; allow fewer elements or more values`,
    );
  }

  /**
   * Gives the element a value that no other holds, if it finds one. The duplicates that it met are added to `taken`.
   */
  #takeFree(element: Element, draws: DistinctDraws, taken?: Map<string, unknown>): boolean {
    const { site, random: usual, scope, editTree } = element;
    const { run } = scope;
    const { size } = run.budget;
    const found = this.#holders.size;
    let random: Random | undefined = usual;
    for (let attempt = 1; random; random = draws.next(attempt++, found)?.(usual)) {
      const source = random;
      const value = run.withPreferences(attempt > DISTINCT.beforeVarying + found ? MIXED : run.preferences, () =>
        site.make(source, scope, editTree),
      );
      const key = contentKey(value);
      if (!this.#holders.has(key) || editTree?.assignment) return this.#hold(element, key, value);
      taken?.set(key, value);
      run.budget.discard(size);
    }
    return false;
  }

  /**
   * Gives the element a value, if need be by taking another element's and finding that one a new value, as in bipartite
   * matching.
   */
  #takeAny(element: Element, asked: Set<Site>): boolean {
    asked.add(element.site);
    const taken = new Map<string, unknown>();
    if (this.#takeFree(element, new DistinctDraws(this.random, DISTINCT.randomTries), taken)) return true;
    for (const [key, value] of taken) {
      const holder = this.#holders.get(key) as Element;
      if (holder.editTree?.assignment || asked.has(holder.site)) continue;
      if (this.#takeAny(holder, asked)) return this.#hold(element, key, value);
    }
    return false;
  }

  #hold(element: Element, key: string, value: unknown): true {
    this.#holders.set(key, element);
    this.list[element.index] = value;
    return true;
  }
}
