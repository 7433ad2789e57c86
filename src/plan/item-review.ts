import { FakeError } from '../errors/fake-error.js';
import { isMisread, misreadingsIn } from '../schema/misreadings.js';
import type { Verdict } from '../schema/validator.js';
import { formatPath } from '../values/path.js';
import { valueAt } from '../values/records.js';
import { completeParse } from './complete-parse.js';
import { withIgnoredDefaults } from './ignored-defaults.js';
import { ItemSearch } from './item-search.js';
import type { Item } from './item.js';
import { withNestedInstances } from './nested-instances.js';
import { readableInputs, type Replacement } from './readable-inputs.js';
import { withEdits, type Recipe } from './recipe.js';
import type { Place, Run } from './run.js';
import type { Edit } from './step.js';

const MOST_REPLACEMENTS = 6;
const NO_PATHS: readonly string[][] = [];

/**
 * Decides what a verdict means for the search. A valid input is still drawn again where a transform makes NaN or an
 * invalid date of it, or where Ajv rejects what Zod accepts.
 */
export class ItemReview {
  search: ItemSearch;
  /** The first item that only Ajv objected to. */
  #disputed: Item | undefined;
  #misreading: FakeError | undefined;
  #replacements = 0;
  #hasThrown = false;
  /** Zod's tree shows each transform, so there the search itself gets the first go at one that throws. */
  #mendsThrows: boolean;
  /** The search as it was before anything was replaced. */
  #original: ItemSearch | undefined;

  constructor(
    private readonly recipe: Recipe,
    private readonly place: Place,
    private readonly verdicts?: Map<string, Verdict>,
  ) {
    this.search = new ItemSearch(recipe, place, verdicts);
    this.#mendsThrows = !recipe.plan.source.parses;
  }

  /** The item, or undefined where the search goes on. It changes nothing before its last async verdict has come. */
  consider(input: unknown, first: Verdict): Item | undefined {
    const { search } = this;
    const { source } = this.recipe.plan;
    const verdict = completeParse(input, first, search.run);
    if (verdict.kind !== 'valid') {
      const issues = verdict.kind === 'invalid' ? verdict.issues : [];
      const hasThrown = issues[0]?.cause !== undefined && source.converts?.() === true;
      this.#hasThrown ||= hasThrown;
      if (!hasThrown || !this.#mendsThrows || !this.#replaceInputs(input, search.givenTest(input)))
        search.reject(input, issues);
      return undefined;
    }
    const misreadings = source.converts?.() ? misreadingsIn(verdict.output) : NO_PATHS;
    if (misreadings.length === 0 && !verdict.dispute && !verdict.isPartial) return this.#item(input, verdict.output);

    const isGiven = search.givenTest(input);
    const ours = misreadings.filter((path) => !isMisread(valueAt(input, path)));
    if (ours.length > 0 && this.#replaceInputs(input, isGiven)) return undefined;
    const unwanted = ours.find((path) => !this.#mayBeMeant(input, path, isGiven));
    if (unwanted) {
      const what = typeof valueAt(verdict.output, unwanted) === 'object' ? 'an invalid date' : 'NaN';
      const problem = `a transform gave ${what} for every input that was tried; assign one that it can read, or add a rule`;
      this.#misreading = new FakeError('SEARCH_EXHAUSTED', problem, { path: placeIn(input, unwanted) });
      return this.#redraw();
    }
    const { dispute, isPartial } = verdict;
    const item = this.#item(input, verdict.output, [
      ...misreadings.map((path) => `${nameOf(path)}: NaN or an invalid date, kept as it was asked for`),
      ...(isPartial ? ['(root): some transforms may not have run, as the schema needs an ignored field'] : []),
      ...(dispute ? [`${nameOf(dispute.path)}: ${dispute.message}, but Zod accepts the value and decides`] : []),
    ]);
    if (!dispute || isGiven(dispute.path)) return item;
    this.#disputed ??= item;
    return this.#redraw();
  }

  /** What is left when the search fails: an item that Zod accepted, or undefined where another search takes over. */
  recover(error: unknown): Item | undefined {
    if (!(error instanceof FakeError) || error.code === 'ASYNC_REQUIRED') throw error;
    if (this.#disputed) return this.#disputed;
    if (this.#hasThrown && !this.#mendsThrows && error.code === 'SEARCH_EXHAUSTED') {
      this.#mendsThrows = true;
      this.search = new ItemSearch(this.recipe, this.place, this.verdicts);
      return undefined;
    }
    if (!this.#original) throw this.#misreading ?? error;
    // The replacements count as assigned, and may be what stood in the way.
    [this.search, this.#original, this.#replacements] = [this.#original, undefined, MOST_REPLACEMENTS];
    this.search.replay();
    return undefined;
  }

  #redraw(): Item | undefined {
    if (this.search.redraw()) return undefined;
    return this.#disputed ?? this.recover(this.#misreading);
  }

  /** Starts again with the replacements as steps, so that computed fields and the log see them. All other draws stay. */
  #replaceInputs(input: unknown, isGiven: (path: readonly string[]) => boolean): boolean {
    if (this.#replacements >= MOST_REPLACEMENTS) return false;
    const { run, recipe } = this.search;
    const { overlay } = recipe;
    const parse = (trial: unknown): Verdict =>
      completeParse(trial, run.verdictOn(recipe.plan.source.validator, trial, run.waived), run);
    const texts = readableInputs(input, run, parse, (path) => isGiven(path) || overlay?.touches(path) === true);
    this.#replacements++;
    if (texts.length === 0) return false;
    this.#original ??= this.search;
    this.search = this.search.restartedWith(withEdits(recipe, texts.map(asEdit)));
    return true;
  }

  #mayBeMeant(input: unknown, path: readonly string[], isGiven: (path: readonly string[]) => boolean): boolean {
    const { plan, overlay } = this.recipe;
    const place = placeIn(input, path);
    const isUsers = overlay?.touches(place) || (isGiven(place) && !this.search.recipe.overlay?.assignedAt(place));
    const held = valueAt(input, place);
    const isDefault = plan.source.parses && !(held instanceof Set || held instanceof Map) && !plan.transformsAt(path);
    return isUsers || isDefault || misreadingsIn(input).length > 0 || plan.source.asksForNaN?.() === true;
  }

  #item(input: unknown, parsed: unknown, notes?: readonly string[]): Item {
    const { run, mutatedKeys } = this.search;
    return { recipe: this.recipe, input, output: outputOf(input, parsed, run), run, mutatedKeys, notes };
  }
}

function asEdit({ path, value }: Replacement): Edit {
  return { kind: 'draw', path, label: 'a value that its transform can read', draw: () => value };
}

/** As much of an output's path as the input has. */
function placeIn(input: unknown, path: readonly string[]): readonly string[] {
  return path.length === 0 || valueAt(input, path) !== undefined ? path : placeIn(input, path.slice(0, -1));
}

function nameOf(path: readonly string[]): string {
  return formatPath(path) || '(root)';
}

function outputOf(input: unknown, parsed: unknown, run: Run): unknown {
  if (run.instances.length > 0 && parsed !== input) return withNestedInstances(input, parsed, run);
  return run.ignored.length > 0 && parsed === input && !run.plan.source.parses
    ? withIgnoredDefaults(input, run)
    : parsed;
}
