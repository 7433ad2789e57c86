import { runCallback } from '../../errors/callback.js';
import { DeadEnd } from '../../errors/dead-end.js';
import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import type { Random } from '../../generators/random.js';
import { assignablePart } from '../../schema/algebra/assignable.js';
import type { Issue } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { once } from '../../values/memoize.js';
import { startsWith, type Path } from '../../values/path.js';
import { getField, isObject, leavesIn, valueAt, withValueAt } from '../../values/records.js';
import { OutOfEffort } from '../core/budget.js';
import { ItemCache } from '../core/item-cache.js';
import { Run, type ItemContext } from '../core/run.js';
import { Scope } from '../core/scope.js';
import { Trace, type TraceEntry } from '../core/trace.js';
import { Computations } from '../edits/computations.js';
import { givenDeadEnd, remedyFor } from '../edits/given-checks.js';
import { patch } from '../edits/patch.js';
import { refuseCopy } from '../edits/returned-copy.js';
import { rulesAt } from '../inspect/site-rules.js';
import { MINIMAL, preferencesFor } from '../options/preferences.js';
import { ITEM } from '../options/search-limits.js';
import { isComputed, type EditTree } from '../steps/edit-tree.js';
import type { ItemAddress } from '../steps/item-address.js';
import { isRaw, type RawValue } from '../steps/raw.js';
import { withInputsRestored } from '../steps/restored-inputs.js';
import type { CompiledChain } from './compiled-chain.js';

const RETRY = 0x2e721;
const NO_KEYS: readonly string[] = [];

/**
 * Makes the attempts at one valid input. The first assumes that refinements and assignments hold. If validation fails,
 * the second repeats the same draws but checks each value as it is made. Only later attempts use new draws.
 */
export class ItemSearch {
  run: Run;
  /** The top-level fields that a mutating `assign` changed. */
  mutatedKeys = NO_KEYS;
  /** The latest candidate, before any function changed it in place. */
  generated: unknown;
  #candidate: unknown;
  #attempt = 0;
  #random: Random;
  #effort: number;
  #isLastResort = false;
  /** The total size of all failed attempts. Bounding it gives a large item fewer attempts. */
  #remade = 0;
  /** The validator's latest issue with an assigned value. Errors prefer it, since it has the user's own message. */
  #assignmentFailure: DeadEnd | undefined;
  readonly #computations: Computations | undefined;

  constructor(
    readonly compiledChain: CompiledChain,
    private readonly itemAddress: ItemAddress,
    private readonly context: ItemContext = { cache: new ItemCache() },
  ) {
    const { editTree, edits } = compiledChain;
    this.#computations = editTree && edits.some(isComputed) ? this.#computationsOf(editTree) : undefined;
    this.#effort = compiledChain.effort ?? LIMITS.effort;
    this.#random = this.#firstRandom;
    this.run = this.#newRun(false);
  }

  /** The values that the user gave, and the latest candidate, which may hold others. */
  get givenValues(): { path: Path; value: unknown }[] {
    return [
      ...this.compiledChain.edits.filter((edit) => edit.kind === 'set'),
      ...(this.#computations?.values ?? []),
      { path: [], value: this.#candidate },
    ];
  }

  get #firstRandom(): Random {
    return this.context.host?.random ?? this.itemAddress.random;
  }

  /** The next input to put to the validator. */
  nextCandidate(): unknown {
    for (;;) {
      try {
        const input = this.#computations ? this.#generateConsistently(this.#computations) : this.#generate(this.run);
        this.generated = input;
        return (this.#candidate = this.compiledChain.mutations.length > 0 ? this.#mutate(input) : input);
      } catch (error) {
        this.#recover(error);
      }
    }
  }

  /** Starts the next attempt after the validator rejected `input`, or throws if none is left. */
  reject(input: unknown, issues: readonly Issue[]): void {
    const { editTree, mutations, plan } = this.compiledChain;
    const assigned = issues.find(({ path }) => editTree?.assignedAt(path));
    const issue = assigned ?? issues[0] ?? { path: [], keyword: '', message: 'was rejected' };
    const isUsers = assigned !== undefined || mutations.length > 0;
    const remedy = remedyFor(issue.path, editTree, plan);
    this.#assignmentFailure = isUsers
      ? givenDeadEnd(issue, valueAt(input, issue.path), 'the assigned value', remedy)
      : undefined;
    if (this.#advance(isUsers && this.#attempt > 0 ? ITEM.attemptsPerDeadEnd : 1)) return;
    if (this.#assignmentFailure) throw toError(this.#assignmentFailure);
    const problem = `no candidate passed validation (${issue.message}); assign it or add a rule`;
    throw new FakeError('SEARCH_EXHAUSTED', problem, {
      path: assignablePart(this.compiledChain.plan.schema.tree, issue.path),
      ...causeOf(issue),
    });
  }

  /** Starts an attempt with new draws although the input was valid. Returns false if no attempt is left. */
  redraw(): boolean {
    return this.#advance(this.#attempt === 0 ? 2 : 1);
  }

  /** A copy of this search at the same attempt, for a chain with other steps. */
  restartedWith(compiledChain: CompiledChain): ItemSearch {
    const search = new ItemSearch(compiledChain, this.itemAddress, this.context);
    [search.#attempt, search.#random, search.#effort] = [this.#attempt, this.#random, this.#effort];
    search.#isLastResort = this.#isLastResort;
    search.replay();
    return search;
  }

  /** Returns a test of whether a step or one of the user's rules gave the value at a path of `input`. */
  givenTest(input: unknown): (path: readonly string[]) => boolean {
    const { editTree, mutations, plan } = this.compiledChain;
    const traced = once(() => {
      const trace = new Trace();
      const run = this.#newRun(false, trace);
      this.#computations?.start(run);
      const generated = this.#generate(run);
      return { generated, fromRules: trace.entries.filter(isFromUserRule) };
    });
    const needsTrace = mutations.length > 0 || plan.settings.rules.some(({ isBuiltIn }) => !isBuiltIn);
    return (path) => {
      if (editTree?.assignedAt(path)) return true;
      if (!needsTrace) return false;
      const { generated, fromRules } = traced();
      const isMutated = mutations.length > 0 && !isEqual(valueAt(generated, path), valueAt(input, path));
      return isMutated || fromRules.some((entry) => startsWith(path, entry.path));
    };
  }

  /** Restarts the attempt with the same draws, as an async build does after awaiting a check. */
  replay(): void {
    this.run = this.#newRun(false);
  }

  #computationsOf(editTree: EditTree): Computations {
    return new Computations(editTree, () => this.#generate(this.#newRun(true)));
  }

  #recover(error: unknown): void {
    if (error instanceof OutOfEffort && !this.#isLastResort) {
      // Optional parts may have used up the budget, so the smallest possible value gets one try with a fresh budget.
      this.#isLastResort = true;
      this.#effort = (this.compiledChain.effort ?? LIMITS.effort) / 4;
      return this.replay();
    }
    if (!(error instanceof DeadEnd)) throw error;
    const isFinal = error.isCertain || (error.code === 'INVALID_ASSIGNMENT' && this.#attempt > 1);
    if (!isFinal && this.#advance(error.code === 'INVALID_ASSIGNMENT' ? 1 : ITEM.attemptsPerDeadEnd)) return;
    const assignmentFailure = this.#assignmentFailure;
    throw toError(
      assignmentFailure?.code === error.code && isEqual(assignmentFailure.path, error.path) ? assignmentFailure : error,
    );
  }

  #advance(attempts: number): boolean {
    this.#attempt += attempts;
    this.#remade += this.run.budget.size;
    if (this.#attempt >= ITEM.attempts || this.#remade > LIMITS.size) return false;
    this.#effort = this.run.budget.effort - this.run.budget.size;
    this.#random = this.#firstRandom.at(RETRY).at(this.#attempt);
    this.#computations?.forgetReaders();
    this.replay();
    return true;
  }

  #newRun(isPreview: boolean, trace?: Trace): Run {
    const { cache, host } = this.context;
    const { plan, logs, nestedObjects, preferences = host?.preferences ?? plan.settings } = this.compiledChain;
    const needsTrace = !isPreview && (logs.length > 0 || plan.hasFinishingRules);
    return new Run(plan, this.itemAddress, {
      preferences: this.#isLastResort ? MINIMAL : preferencesFor(this.#attempt, preferences),
      validatesEagerly: this.#attempt > 0 || host?.isNarrowed === true,
      redraws: this.#attempt > 1 || host?.scope?.isRedrawn ? 1 : 0,
      isPreview,
      nestedObjects,
      effort: this.#effort,
      computations: this.#computations,
      cache,
      host,
      trace: trace ?? (needsTrace ? new Trace() : undefined),
    });
  }

  #generate(run: Run): unknown {
    const { plan, editTree } = this.compiledChain;
    const { host } = this.context;
    // Nothing has drawn from a derived source yet, so a preview and the item itself get the same draws. A record starts
    // from its place's own source, as a value that the outer schema made there would.
    const random = this.#attempt > 1 ? this.#random.at(0) : (host?.random.unused() ?? this.itemAddress.random.at(0));
    const { source } = plan.faker;
    try {
      return (host?.root ?? plan.root).make(random, Scope.atRoot(run), editTree);
    } finally {
      plan.faker.source = source;
    }
  }

  #generateConsistently(computations: Computations): unknown {
    for (let round = 1; ; round++) {
      computations.start(this.run);
      const { notBefore } = computations;
      const input = this.#generate(this.run);
      if (round === ITEM.recomputations) return computations.pinReads(input);
      // A reference in a list picks its row during generation, which may be after the dates were drawn.
      const hasLaterParent = computations.notBefore > notBefore;
      if (!computations.forgetStale(input) && !hasLaterParent) return input;
      this.replay();
    }
  }

  #mutate(generated: unknown): unknown {
    const { mutations, construction, logs } = this.compiledChain;
    let input = clone(generated);
    for (const { change, later } of mutations) {
      refuseCopy(
        input,
        runCallback(() => change(input), 'the function given to assign'),
      );
      // The function may have stored an object of its own, which items must not share.
      input = clone(withInputsRestored(input, [], this.compiledChain.plan.schema));
      for (const { path, leaf } of leavesIn(input, isRaw)) {
        const held = clone(valueAt(generated, path));
        this.run.findings.noteRaw({ path, raw: leaf as RawValue, held, isRepairable: false });
        input = withValueAt(input, path, held);
      }
      if (later) input = patch(input, later, this.run, () => clone(generated));
    }
    if ((construction || logs.length > 0) && isObject(input)) {
      this.mutatedKeys = Object.keys(input).filter((key) => !isEqual(getField(input, key), getField(generated, key)));
    }
    return input;
  }
}

function isFromUserRule({ site, source }: TraceEntry): boolean {
  const { value, suggestions } = rulesAt(site);
  return (
    value !== undefined || suggestions.some((suggestion) => !suggestion.rule.isBuiltIn && suggestion.source === source)
  );
}

function causeOf({ cause }: { readonly cause?: unknown }): { cause?: unknown } {
  return cause === undefined ? {} : { cause };
}

function toError(failure: DeadEnd): FakeError {
  return new FakeError(failure.code, failure.problem, { path: failure.path, ...causeOf(failure) });
}
