import { explainedByCycle } from '../../errors/cycles.js';
import { FakeError, type FakeErrorCode } from '../../errors/fake-error.js';
import { isMisread, misreadingsIn } from '../../schema/callbacks/misreadings.js';
import type { Issue, Verdict } from '../../schema/validator.js';
import { formatPath, startsWith } from '../../values/path.js';
import { valueAt } from '../../values/records.js';
import type { ItemContext, Run } from '../core/run.js';
import { TRANSFORM_INPUTS } from '../options/search-limits.js';
import type { ItemAddress } from '../steps/item-address.js';
import type { Edit } from '../steps/step.js';
import { withEdits, type CompiledChain } from './compiled-chain.js';
import { completeParse } from './complete-parse.js';
import { withIgnoredDefaults } from './ignored-defaults.js';
import { ItemSearch } from './item-search.js';
import type { Item } from './item.js';
import { withNestedInstances } from './nested-instances.js';
import { rawsIn } from './raw-values.js';
import { readableInputs, type Replacement } from './readable-inputs.js';

const RULED_OUT: readonly FakeErrorCode[] = [
  'INVALID_ASSIGNMENT',
  'SEARCH_EXHAUSTED',
  'UNSATISFIABLE',
  'LIMIT_EXCEEDED',
];
const NO_PATHS: readonly string[][] = [];

/**
 * Decides what a verdict means for the search. A valid input is still drawn again where a transform makes NaN or an
 * invalid date of it, or where Ajv rejects what Zod accepts.
 */
export class ItemReview {
  search: ItemSearch;
  /** The first item that Zod accepted and Ajv rejected. It is used if no better one is found. */
  #disputed: Item | undefined;
  #misreading: FakeError | undefined;
  #replacements = 0;
  #hasThrown = false;
  #hasExcusedRaws = false;
  /**
   * Whether to replace inputs when a transform throws. For Zod this starts as false, since the refinement search can
   * see the transform and tries first.
   */
  #replacesOnThrow: boolean;
  /** The search from before any transform's input was replaced. It is resumed if the search with replacements fails. */
  #original: ItemSearch | undefined;

  constructor(
    readonly compiledChain: CompiledChain,
    private readonly itemAddress: ItemAddress,
    private readonly context: ItemContext,
  ) {
    this.search = new ItemSearch(compiledChain, itemAddress, context);
    this.#replacesOnThrow = !compiledChain.plan.schema.parses;
  }

  /**
   * Returns the item, or undefined if the search must go on. It can be called again after an async check interrupts it.
   */
  consider(input: unknown, first: Verdict): Item | undefined {
    const verdict = completeParse(input, first, this.search.run);
    if (verdict.kind !== 'valid') return this.#reject(input, verdict.kind === 'invalid' ? verdict.issues : []);
    const misreadings = this.compiledChain.plan.schema.converts?.() ? misreadingsIn(verdict.output) : NO_PATHS;
    if (misreadings.length === 0 && !verdict.dispute && !verdict.isPartial) return this.#item(input, verdict.output);
    return this.#weigh(input, verdict, misreadings);
  }

  #reject(input: unknown, issues: readonly Issue[]): undefined {
    const { search } = this;
    const hasThrown = issues[0]?.cause !== undefined && this.compiledChain.plan.schema.converts?.() === true;
    this.#hasThrown ||= hasThrown;
    if (!hasThrown || !this.#replacesOnThrow || !this.#replaceInputs(input, search.givenTest(input)))
      search.reject(input, issues);
    return undefined;
  }

  /** Decides on a valid input whose output is in some doubt. */
  #weigh(input: unknown, verdict: Verdict & { kind: 'valid' }, misreadings: readonly string[][]): Item | undefined {
    const { search } = this;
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
    // A property test must meet all that Zod accepts, such as a price of 0.29, which Ajv finds no multiple of 0.01.
    if (!dispute || this.compiledChain.plan.settings.isHostile || isGiven(dispute.path)) return item;
    if (search.run.findings.exceeded.some((path) => startsWith(dispute.path, path))) return item;
    this.#disputed ??= item;
    return this.#redraw();
  }

  /**
   * Handles a failed search. Returns an item that Zod accepted, or undefined if another search takes over; otherwise it
   * throws.
   */
  recover(thrown: unknown): Item | undefined {
    const error = explainedByCycle(thrown, () => this.search.givenValues);
    if (!(error instanceof FakeError) || error.code === 'ASYNC_REQUIRED') throw error;
    if (this.#disputed) return this.#disputed;
    if (RULED_OUT.includes(error.code) && this.#excuseRaws()) return undefined;
    if (this.#hasThrown && !this.#replacesOnThrow && error.code === 'SEARCH_EXHAUSTED') {
      this.#replacesOnThrow = true;
      this.search = new ItemSearch(this.search.compiledChain, this.itemAddress, this.context);
      return undefined;
    }
    if (!this.#original) throw this.#misreading ?? error;
    // The replaced inputs act as assignments and may have caused the failure, so the search resumes without them.
    [this.search, this.#original, this.#replacements] = [this.#original, undefined, TRANSFORM_INPUTS.restarts];
    this.search.replay();
    return undefined;
  }

  /** A raw value may suit its field and yet break a rule of the object around it. The search then starts without it. */
  #excuseRaws(): boolean {
    const { run, compiledChain } = this.search;
    const fixed = run.findings.raws.filter(({ isRepairable }) => !isRepairable);
    if (fixed.length === 0 || this.#hasExcusedRaws) return false;
    this.#hasExcusedRaws = true;
    const edits = fixed.map(({ path, raw }): Edit => ({ kind: 'standIn', path, raw }));
    this.search = new ItemSearch(withEdits(compiledChain, edits), this.itemAddress, this.context);
    return true;
  }

  #redraw(): Item | undefined {
    if (this.search.redraw()) return undefined;
    return this.#disputed ?? this.recover(this.#misreading);
  }

  /**
   * Restarts the attempt with readable inputs as edits, so that computed fields and the log see them. All other draws
   * stay the same.
   */
  #replaceInputs(input: unknown, isGiven: (path: readonly string[]) => boolean): boolean {
    if (this.#replacements >= TRANSFORM_INPUTS.restarts) return false;
    const { run, compiledChain } = this.search;
    const { editTree } = compiledChain;
    const parse = (trial: unknown): Verdict =>
      completeParse(trial, run.verdictOn(compiledChain.plan.schema.validator, trial, run.findings.waived), run);
    const texts = readableInputs(input, run, parse, (path) => isGiven(path) || editTree?.touches(path) === true);
    this.#replacements++;
    if (texts.length === 0) return false;
    this.#original ??= this.search;
    this.search = this.search.restartedWith(withEdits(compiledChain, texts.map(asEdit)));
    return true;
  }

  /** Whether the NaN or invalid date at `path` may be intended, because the user or the schema supplied it. */
  #mayBeMeant(input: unknown, path: readonly string[], isGiven: (path: readonly string[]) => boolean): boolean {
    const { plan, editTree } = this.compiledChain;
    const inputPath = placeIn(input, path);
    const isUsers =
      editTree?.touches(inputPath) ||
      (isGiven(inputPath) && !this.search.compiledChain.editTree?.assignedAt(inputPath));
    const held = valueAt(input, inputPath);
    const isDefault = plan.schema.parses && !(held instanceof Set || held instanceof Map) && !plan.transformsAt(path);
    return isUsers || isDefault || misreadingsIn(input).length > 0 || plan.schema.asksForNaN?.() === true;
  }

  #item(input: unknown, parsed: unknown, notes?: readonly string[]): Item {
    const { run, generated, mutatedKeys } = this.search;
    const { compiledChain } = this;
    const output = outputOf(input, parsed, run);
    return { compiledChain, generated, input, output, run, raws: rawsIn(input, run), mutatedKeys, notes };
  }
}

function asEdit({ path, value }: Replacement): Edit {
  return { kind: 'draw', path, label: 'a value that its transform can read', draw: () => value };
}

/** The longest prefix of an output's path that exists in the input. */
function placeIn(input: unknown, path: readonly string[]): readonly string[] {
  return path.length === 0 || valueAt(input, path) !== undefined ? path : placeIn(input, path.slice(0, -1));
}

function nameOf(path: readonly string[]): string {
  return formatPath(path) || '(root)';
}

function outputOf(input: unknown, parsed: unknown, run: Run): unknown {
  if (run.findings.instances.length > 0 && parsed !== input) return withNestedInstances(input, parsed, run);
  return run.findings.ignored.length > 0 && parsed === input && !run.plan.schema.parses
    ? withIgnoredDefaults(input, run)
    : parsed;
}
