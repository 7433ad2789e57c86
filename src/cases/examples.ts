import { DeadEnd } from '../errors/dead-end.js';
import { FakeError } from '../errors/fake-error.js';
import { LIMITS } from '../errors/limits.js';
import { keyOf } from '../generators/random.js';
import { writeLogs } from '../plan/finish.js';
import { ItemSearch } from '../plan/item-search.js';
import { findItem, type Item } from '../plan/item.js';
import type { Overlay } from '../plan/overlay.js';
import { withEdits, type Recipe } from '../plan/recipe.js';
import { Run, type Place } from '../plan/run.js';
import { Scope } from '../plan/scope.js';
import type { Edit } from '../plan/step.js';
import { intersect } from '../schema/intersect.js';
import { likelyTypes } from '../schema/navigate.js';
import { ANY } from '../schema/nodes.js';
import { Type, type Node } from '../schema/tree.js';
import type { Verdict } from '../schema/validator.js';
import { fits } from '../schema/violation.js';
import { clone } from '../values/clone.js';
import { pathKey, startsWith, type Path } from '../values/path.js';
import { valuesAt } from '../values/records.js';
import { weightOf } from '../values/weight.js';
import { holdsInstances, isMet, type Example } from './example.js';
import { fillersFor } from './fillers.js';
import { CASE_LIMITS } from './limits.js';
import type { Spot, Wish } from './spot.js';

const PRESENT: Wish = { node: ANY };
const DEFINED: Wish = { node: { ...ANY, types: ANY.types & ~Type.undefined } };
const CANDIDATES = 8;
const STEPS_PER_SEARCH = 100;
const STEPS_PER_MADE_VALUE = 4;
const STEPS_PER_LEVEL = 40;
const FIELDS_PER_STEP = 2;
const STEPS_PER_EDIT = 5;
const SAMPLE = 0x5a391e;

/** Finds valid variants of one item, and counts the work that they take. */
export class Examples {
  readonly typical: Example;
  readonly recipe: Recipe;
  #latest: Example;
  #work = 0;

  constructor(
    recipe: Recipe,
    readonly place: Place,
  ) {
    const item = typicalItem(recipe, place);
    writeLogs(item);
    // A schema that is hard as it stands is as hard with one value fixed.
    const effort = Math.min(
      CASE_LIMITS.effortPerCase + 4 * Math.max(0, LIMITS.effort - item.run.effort),
      LIMITS.effort,
    );
    this.recipe = { ...recipe, logs: [], effort };
    this.typical = this.#latest = this.#example(item.input, item.run, () => findItem(recipe, place).input);
  }

  get isSpent(): boolean {
    return this.#work > CASE_LIMITS.work;
  }

  /** Cases times values is what a list costs, so a large schema gets small inputs sooner than fewer cases. */
  get #isThrifty(): boolean {
    return this.#work > CASE_LIMITS.fullWork && this.typical.size > CASE_LIMITS.fullSize;
  }

  /** A valid input that honours the steps and meets the wish at the spot. */
  find(spot: Spot, wish: Wish = PRESENT): Example | undefined {
    if (wish !== 'absent' && 'value' in wish && !fits(spot.site.node, wish.value, { exact: true, waived: [] })) return;
    const isAny = wish !== 'absent' && 'node' in wish && wish.node === ANY;
    for (const route of spot.routes) {
      const edits = [...route, ...editsFor(spot.path, wish)];
      this.#work += STEPS_PER_EDIT * edits.length;
      const known = [this.typical, this.#latest].filter((example) => edits.every((edit) => isMet(edit, example)));
      const reused = known.find((example) => !this.#isThrifty || example.isSparse);
      const found = reused ?? this.#searchAt(spot, edits) ?? known[0];
      // An input at one edge is not reused, or a test that fails for that edge would carry another's label.
      if (found && (isAny || wish === DEFINED)) this.#latest = found;
      if (found) return found;
    }
    // Where a schema recurs, the value that the plan likes best is undefined.
    return isAny && likelyTypes(spot.site.node) & Type.undefined ? this.find(spot, DEFINED) : undefined;
  }

  /** A value for `node` on its own, if one can be made. Each `variant` gives another. */
  sample(spot: Spot, node: Node, variant = 0, overlay?: Overlay): unknown[] {
    if (this.isSpent) return [];
    const { plan, nestedObjects } = this.recipe;
    const run = Object.assign(new Run(plan, this.place), {
      isCareful: true,
      nestedObjects,
      effort: CASE_LIMITS.effortPerCase,
    });
    const random = this.place.random
      .at(SAMPLE)
      .at(keyOf(pathKey(spot.path)))
      .at(variant);
    try {
      return [plan.faker.aside(() => spot.site.branch(node, []).make(random, Scope.atRoot(run), overlay))];
    } catch (error) {
      if (!(error instanceof DeadEnd)) rethrowFault(error);
      return [];
    } finally {
      this.#charge(run, CASE_LIMITS.effortPerCase);
    }
  }

  /** Values on their own that meet the wishes. */
  valuesFor(spot: Spot, wishes: readonly Wish[]): unknown[] {
    return wishes.flatMap((wish) => {
      if (wish === 'absent') return [];
      return 'value' in wish ? [wish.value] : this.sample(spot, intersect(spot.site.node, wish.node));
    });
  }

  judge(input: unknown, { waived }: Pick<Example, 'waived'>): Verdict {
    this.#work += weightOf(input);
    return this.recipe.plan.source.validator.validate(input, waived);
  }

  /** Whether `input` has every path that the steps assign, and none that they ignore. */
  keepsSteps(input: unknown): boolean {
    return this.recipe.edits.every(({ kind, path }) => {
      const [isUsual, isHeld] = [this.typical.input, input].map((root) => valuesAt(root, path).length > 0);
      return kind === 'ignore' ? isUsual || !isHeld : !isUsual || isHeld || path.some((key) => typeof key === 'symbol');
    });
  }

  #searchAt(spot: Spot, edits: readonly Edit[]): Example | undefined {
    if (this.isSpent) return undefined;
    // Each level on the way is steered anew, and looks at all of its fields, present or not.
    for (let level: Spot | undefined = spot; level; level = level.parent)
      this.#work += STEPS_PER_LEVEL + (level.site.resolved.shape.object?.properties.size ?? 0) / FIELDS_PER_STEP;
    if (!this.#isThrifty) return this.#search(edits, false);
    const sparse = this.#search(edits, true);
    const fillers = fillersFor(sparse?.input, this.typical.input, edits);
    return (fillers.length > 0 ? this.#search([...fillers, ...edits], true) : undefined) ?? sparse;
  }

  #search(edits: readonly Edit[], isSparse: boolean): Example | undefined {
    const { settings } = this.recipe.plan;
    const { min } = settings.arrayLength;
    const mood = isSparse ? { optionals: 0, nulls: settings.nulls, arrayLength: { min, max: min } } : undefined;
    const recipe = { ...withEdits(this.recipe, edits), mood };
    const search = new ItemSearch(recipe, this.place);
    try {
      for (let count = 0; count < CANDIDATES; count++) {
        const input = search.nextCandidate();
        const remake = (): unknown => this.#search(edits, isSparse)?.input;
        const example = { ...this.#example(input, search.run, remake, edits), isSparse };
        const verdict = this.judge(input, example);
        const isFound =
          verdict.kind === 'valid' && edits.every((edit) => isMet(edit, example)) && this.keepsSteps(input);
        if (isFound) return example;
        search.reject(input, verdict.kind === 'invalid' ? verdict.issues : []);
      }
    } catch (error) {
      rethrowFault(error);
    } finally {
      this.#charge(search.run, recipe.effort ?? 0);
    }
    return undefined;
  }

  #example(input: unknown, run: Run, remake: () => unknown, edits: readonly Edit[] = []): Example {
    // Only the user may waive a requirement.
    const waived = run.waived.filter((path) => !edits.some((edit) => edit.path === path));
    const size = run.size + 10;
    return {
      input,
      waived,
      size,
      waivedBelow: (path: Path) => waived.filter((own) => startsWith(own, path)).map((own) => own.slice(path.length)),
      copy: () => ((this.#work += size), holdsInstances(input) ? clone(remake()) : clone(input)),
    };
  }

  #charge(run: Run, effort: number): void {
    this.#work += STEPS_PER_SEARCH + STEPS_PER_MADE_VALUE * run.size + Math.max(0, effort - run.effort);
  }
}

function editsFor(path: readonly string[], wish: Wish): Edit[] {
  if (wish === 'absent') {
    return [
      { kind: 'narrow', path: path.slice(0, -1), node: ANY },
      { kind: 'ignore', path: [...path] },
    ];
  }
  return ['value' in wish ? { kind: 'set', path, value: wish.value } : { kind: 'narrow', path, node: wish.node }];
}

function typicalItem(recipe: Recipe, place: Place): Item {
  try {
    return findItem(recipe, place);
  } catch (error) {
    if (!(error instanceof FakeError) || error.code !== 'ASYNC_REQUIRED') throw error;
    throw new FakeError(
      'ASYNC_REQUIRED',
      'cases are confirmed at once, but the schema has an async refinement, transform or promise; use the schema without it',
    );
  }
}

/** That a variant cannot be made is no fault, even where a computed value fails on it, as on an absent field. */
function rethrowFault(error: unknown): void {
  if (!(error instanceof FakeError) || error.code === 'CYCLE' || error.code === 'INVALID_MODULE') throw error;
}
