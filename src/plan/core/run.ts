import { Pending } from '../../errors/callback.js';
import { DeadEnd } from '../../errors/dead-end.js';
import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import { Random } from '../../generators/random.js';
import type { Issue, Validator, Verdict } from '../../schema/validator.js';
import { contentKey } from '../../values/equality.js';
import { identityOf } from '../../values/identity.js';
import { pathKey, startsWith, type Path } from '../../values/path.js';
import { weightOf } from '../../values/weight.js';
import type { Computations } from '../edits/computations.js';
import type { Preferences } from '../options/preferences.js';
import type { Omission } from '../inspect/omissions.js';
import type { Plan } from './plan.js';
import type { Related } from '../steps/reference.js';
import { SetUpCosts } from './set-up-costs.js';
import type { Site } from './site.js';

/** Which item is being made. */
export interface ItemAddress {
  readonly sequence: number;
  readonly position: number;
  /** The same for every item of the stream. */
  readonly streamRandom: Random;
  /** This item's own address. */
  readonly random: Random;
  /** Present while a dataset is built. */
  readonly related: Related | undefined;
}

export interface Visit {
  readonly site: Site;
  readonly path: readonly string[];
  /** The step, rule or generator that made the value. */
  readonly source: string;
}

const STEPS_PER_VALUE = 8;
const STEPS_PER_VERDICT = 10;
const STEPS_PER_JUDGED_VALUE = 2;
const STEPS_PER_ISSUE = 15;
const STEPS_PER_FAILURE = 30;
const STEPS_PER_SITE = 60;
const STEPS_PER_FIELD = 10;
const EARNED_PER_VALUE = 100;
const NO_PATHS: readonly Path[] = [];

export class OutOfEffort extends FakeError {}

export function asyncRequired(): FakeError {
  return new FakeError(
    'ASYNC_REQUIRED',
    'the schema has an async refinement, transform or promise; end the chain with buildAsync()',
  );
}

/** The state of one attempt to generate one item. */
export class Run {
  preferences: Preferences;
  /** Whether refinements and assigned values are checked where they stand, and not only with the whole item. */
  validatesEagerly = false;
  /** Whether this run only shows `self` to a computed value. */
  isPreview = false;
  /** Whether an earlier option of some union may take the value, and strip what was assigned. */
  isShadowed = false;
  nestedObjects: boolean;
  /** The number of values made and kept. */
  size = 0;
  /** The steps that may still be spent on values that are thrown away. */
  effort: number = LIMITS.effort;
  /** Set by whatever made the latest value, where that was not plain generation. */
  lastSource: string | undefined = undefined;
  /** Kept by path, only where a log or a finishing rule needs it. */
  visits: Map<string, Visit> | undefined = undefined;
  computations: Computations | undefined = undefined;
  /** The verdicts awaited so far. Only an async build has them. */
  verdicts: Map<string, Verdict> | undefined = undefined;
  /** Sites where a search has failed, so that the next visit need not repeat it. */
  knownFailures: Map<Site, DeadEnd> | undefined = undefined;
  /** The variants that a search has tried at each site. It holds them, lest what a cache drops change its costs. */
  variants: Map<Site, Map<string, Site>> | undefined = undefined;
  /** Whether something has been thrown away. Until then, a run keeps no account of the sites that it enters. */
  isSearching = false;
  /** The depth of the deepest place that a step has reached. */
  steeredDepth = 0;
  /** Reused for the draws of one scalar after another. */
  scratchRandom = new Random(0, 0);
  ignored = NO_PATHS;
  /** The ignored fields that the schema requires. */
  waived = NO_PATHS;
  /** Where nested builders gave instances. */
  instances = NO_PATHS;
  omissions: Omission[] | undefined = undefined;
  #lastDeadEnd: DeadEnd | undefined = undefined;
  /** The steps that no growth of the item has made up for since. */
  #stalled = 0;
  #largest = 0;
  #setUp: SetUpCosts | undefined = undefined;

  constructor(
    readonly plan: Plan,
    readonly itemAddress: ItemAddress,
  ) {
    this.preferences = plan.settings;
    this.nestedObjects = plan.settings.nestedObjects;
  }

  grow(values: number): void {
    if ((this.size += values) <= LIMITS.size) return;
    throw new DeadEnd('LIMIT_EXCEEDED', `the item would hold more than ${LIMITS.size} values; lower the minimum sizes`);
  }

  /** Takes back what was made since the size was `size`, and counts it as effort. */
  discard(size: number, failure?: DeadEnd): void {
    const wasted = this.size - size;
    this.size = size;
    if (failure && failure.code !== 'UNSATISFIABLE') this.#lastDeadEnd = failure;
    const setUp = this.#setUp?.settle(size) ?? 0;
    this.isSearching = this.#setUp?.isFull !== true;
    this.spend(STEPS_PER_VALUE * wasted + setUp + (failure ? STEPS_PER_FAILURE + (failure.path?.length ?? 0) : 2));
  }

  /** Notes what `site` takes to compile. */
  enter(site: Site): void {
    const setUp = (this.#setUp ??= new SetUpCosts());
    if (setUp.has(site)) return;
    const fields = site.resolved.shape.object?.properties.size ?? 0;
    setUp.note(site, STEPS_PER_SITE + STEPS_PER_FIELD * fields + 2 * site.path.length, this.size);
  }

  /** Notes what a scalar's generator took to prepare. Its container has counted it already, and is the one to pay. */
  prepare(generator: object, steps: number): void {
    (this.#setUp ??= new SetUpCosts()).note(generator, steps, this.size - 1);
  }

  /** As `prepare`, for a generator that found nothing, and so is paid for at once. */
  prepareInVain(generator: object, steps: number): void {
    (this.#setUp ??= new SetUpCosts()).note(generator, steps, Infinity);
  }

  spend(steps: number): void {
    // A large item earns more search, as it may need some for each of its values. It cannot save that up for one.
    const growth = Math.max(0, this.size - this.#largest);
    this.#largest += growth;
    this.#stalled = Math.max(0, this.#stalled - EARNED_PER_VALUE * growth) + steps;
    const isStuck = this.#stalled > LIMITS.effort + STEPS_PER_VALUE * this.#largest;
    if ((this.effort -= steps) + EARNED_PER_VALUE * this.size >= 0 && !isStuck) return;
    const last = this.#lastDeadEnd;
    const problem = last?.problem ?? 'assign the hardest fields, or simplify the schema';
    throw new OutOfEffort('LIMIT_EXCEEDED', `the search reached its limit of ${LIMITS.effort} steps; ${problem}`, {
      path: last?.path,
    });
  }

  /** Gives back a dead end, having discarded what led to it. Any other error goes on. */
  recover(error: unknown, size: number): DeadEnd {
    if (!(error instanceof DeadEnd)) throw error;
    this.discard(size, error);
    return error;
  }

  withPreferences<T>(preferences: Preferences, action: () => T): T {
    const usual = this.preferences;
    this.preferences = preferences;
    try {
      return action();
    } finally {
      this.preferences = usual;
    }
  }

  ignore(path: Path, isRequired: boolean): void {
    if (!this.ignored.includes(path)) this.ignored = [...this.ignored, path];
    if (isRequired && !this.waived.includes(path)) this.waived = [...this.waived, path];
  }

  omit(omission: Omission): void {
    (this.omissions ??= []).push(omission);
  }

  waivedBelow(path: Path): readonly Path[] {
    return this.waived.filter((waived) => startsWith(waived, path)).map((waived) => waived.slice(path.length));
  }

  /** The issues that `validator` finds with the value at `path`. */
  judge(validator: Validator, value: unknown, path: Path): readonly Issue[] | undefined {
    const verdict = this.verdictOn(validator, value, this.waivedBelow(path));
    const issues = verdict.kind === 'invalid' ? verdict.issues : undefined;
    this.spend(STEPS_PER_VERDICT + STEPS_PER_JUDGED_VALUE * weightOf(value) + STEPS_PER_ISSUE * (issues?.length ?? 0));
    return issues;
  }

  /** Never an async one: that interrupts the build, which awaits it or else fails. */
  verdictOn(validator: Validator, value: unknown, waived: readonly Path[]): Verdict {
    const { verdicts } = this;
    const key = verdicts ? `${identityOf(validator)} ${waived.map(pathKey).join()} ${contentKey(value)}` : '';
    const verdict = verdicts?.get(key) ?? validator.validate(value, waived);
    if (verdict.kind !== 'async') return verdict;
    if (!verdicts) throw asyncRequired();
    throw new Pending(validator.validateAsync(value, waived).then((settled) => verdicts.set(key, settled)));
  }
}
