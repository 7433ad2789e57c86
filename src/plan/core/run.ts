import { Pending } from '../../errors/callback.js';
import type { DeadEnd } from '../../errors/dead-end.js';
import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import { Random } from '../../generators/random.js';
import type { Issue, Validator, Verdict } from '../../schema/validator.js';
import { contentKey } from '../../values/equality.js';
import { identityOf } from '../../values/identity.js';
import { pathKey, type Path } from '../../values/path.js';
import { weightOf } from '../../values/weight.js';
import type { Preferences } from '../options/preferences.js';
import { STEP_COSTS } from '../options/search-limits.js';
import type { EditTree } from '../steps/edit-tree.js';
import type { KnownValue } from '../steps/given-value.js';
import type { ItemAddress, RecordNumbers } from '../steps/item-address.js';
import type { PickAt } from '../steps/reference.js';
import { Budget } from './budget.js';
import { Findings } from './findings.js';
import { ItemCache } from './item-cache.js';
import type { Plan } from './plan.js';
import type { Scope } from './scope.js';
import type { Site } from './site.js';
import type { Trace } from './trace.js';

/** The computed assignments of an item, as generators see them. `edits/computations.ts` implements it. */
export interface ComputedValues {
  /** What the item's references have picked so far. */
  readonly picks: PickAt[];
  /** The latest creation among the picked rows, or -Infinity. */
  readonly notBefore: number;
  knownAt(editTree: EditTree, run: Run): KnownValue | undefined;
}

/** The place in an outer item for which a nested builder makes its record. `edits/host.ts` implements it. */
export interface Host {
  /** The builder's root site, as it lies at that place. */
  readonly root: Site;
  /** Lets the record read the fields around it. */
  readonly scope: Scope | undefined;
  readonly random: Random;
  /** Set while the outer item's search wants variety. */
  readonly preferences: Preferences | undefined;
  /** Whether `root` also has the outer schema's constraints, which the builder's own validator does not check. */
  readonly isNarrowed: boolean;
  /** Whether some item around the record is only a preview, in which computed values may be missing. */
  readonly isInPreview: boolean;
  /** How many builders the record is nested in. */
  readonly depth: number;
  /** What the outer item computes for this path of the record. */
  knownAt(path: readonly string[]): KnownValue | undefined;
}

/** What an item is made within. */
export interface ItemContext {
  readonly cache: ItemCache;
  readonly host?: Host | undefined;
}

/** How an attempt starts. Each option sets the member of `Run` that has its name. */
export interface RunOptions extends Partial<ItemContext> {
  readonly preferences?: Preferences;
  readonly validatesEagerly?: boolean;
  readonly isPreview?: boolean;
  readonly redraws?: number;
  readonly nestedObjects?: boolean;
  /** The search steps that the budget starts with. */
  readonly effort?: number;
  readonly computations?: ComputedValues | undefined;
  readonly trace?: Trace | undefined;
}

export function asyncRequired(): FakeError {
  return new FakeError(
    'ASYNC_REQUIRED',
    'the schema has an async refinement, transform or promise; end the chain with buildAsync()',
  );
}

/** What the searches of one run remember. Each run has its own, so that an item never depends on earlier items. */
class SearchMemory {
  /** The sites whose search has failed, so that a later value there fails at once. */
  readonly failures = new Map<Site, DeadEnd>();
  /** The variants tried at each site. Holding them keeps a cache eviction from charging their set-up twice. */
  readonly #variants = new Map<Site, Map<string, Site>>();

  variantsAt(site: Site): Map<string, Site> {
    let variants = this.#variants.get(site);
    if (!variants) this.#variants.set(site, (variants = new Map()));
    return variants;
  }
}

/** The state of one attempt to generate one item. */
export class Run {
  /** Whether this run only makes the `self` that a computed value reads. */
  readonly isPreview: boolean;
  readonly nestedObjects: boolean;
  readonly computations: ComputedValues | undefined;
  readonly cache: ItemCache;
  readonly host: Host | undefined;
  readonly budget: Budget;
  readonly trace: Trace | undefined;
  readonly findings = new Findings();
  /** How many of the values around the current one are being drawn again. */
  redraws: number;
  #preferences: Preferences;
  #validatesEagerly: boolean;
  #editDepth = 0;
  #memory: SearchMemory | undefined;

  constructor(
    readonly plan: Plan,
    readonly itemAddress: ItemAddress,
    options: RunOptions = {},
  ) {
    this.isPreview = options.isPreview ?? false;
    this.nestedObjects = options.nestedObjects ?? plan.settings.nestedObjects;
    this.computations = options.computations;
    this.cache = options.cache ?? new ItemCache();
    this.host = options.host;
    this.budget = new Budget(options.effort ?? LIMITS.effort);
    this.trace = options.trace;
    this.redraws = options.redraws ?? 0;
    this.#preferences = options.preferences ?? plan.settings;
    this.#validatesEagerly = options.validatesEagerly ?? false;
  }

  /** When the youngest of the item's parents was created, if any has a date. */
  get notBefore(): number | undefined {
    if (!this.itemAddress.related) return undefined;
    const latest = Math.max(this.itemAddress.notBefore ?? -Infinity, this.computations?.notBefore ?? -Infinity);
    return latest > -Infinity ? latest : undefined;
  }

  get preferences(): Preferences {
    return this.#preferences;
  }

  /** Whether refinements and assigned values are checked as they are made, and not only with the whole item. */
  get validatesEagerly(): boolean {
    return this.#validatesEagerly;
  }

  /** Whether the run keeps no trace, checks nothing early and wants believable values, as for most items. */
  get isPlain(): boolean {
    return !this.trace && !this.#validatesEagerly && !this.#preferences.isVaried;
  }

  /** The depth of the deepest site that an edit has reached so far. */
  get editDepth(): number {
    return this.#editDepth;
  }

  get memory(): SearchMemory {
    return (this.#memory ??= new SearchMemory());
  }

  noteEditAt(depth: number): void {
    this.#editDepth = Math.max(this.#editDepth, depth);
  }

  withPreferences<T>(preferences: Preferences, action: () => T): T {
    const usual = this.#preferences;
    this.#preferences = preferences;
    try {
      return action();
    } finally {
      this.#preferences = usual;
    }
  }

  withEagerValidation<T>(action: () => T): T {
    const usual = this.#validatesEagerly;
    this.#validatesEagerly = true;
    try {
      return action();
    } finally {
      this.#validatesEagerly = usual;
    }
  }

  /**
   * The issues that `validator` finds in the value at `path`, or undefined if it passes. The budget is charged for the
   * check.
   */
  judge(validator: Validator, value: unknown, path: Path): readonly Issue[] | undefined {
    const verdict = this.verdictOn(validator, value, this.findings.waivedBelow(path));
    const issues = verdict.kind === 'invalid' ? verdict.issues : undefined;
    this.budget.spend(
      STEP_COSTS.validation + STEP_COSTS.validatedValue * weightOf(value) + STEP_COSTS.issue * (issues?.length ?? 0),
    );
    return issues;
  }

  /**
   * Validates `value` synchronously. If the check is async, this throws: `Pending` in an async build, which awaits it
   * and replays the attempt, and `ASYNC_REQUIRED` in any other.
   */
  verdictOn(validator: Validator, value: unknown, waived: readonly Path[]): Verdict {
    const { verdicts } = this.cache;
    if (verdicts) return keptVerdict(verdicts, validator, value, waived);
    const verdict = validator.validate(value, waived);
    if (verdict.kind === 'async') throw asyncRequired();
    return verdict;
  }
}

/** A run with fixed draws that belongs to no item, for finding out something about a plan. */
export function probeRun(plan: Plan): Run {
  const random = new Random(0, 0);
  const records: RecordNumbers = { at: () => ({ sequence: 1, streamRandom: random, records }) };
  const address = { sequence: 1, position: 1, streamRandom: random, random, related: undefined, records };
  return new Run(plan, address, { validatesEagerly: true });
}

function keptVerdict(
  verdicts: Map<string, Verdict>,
  validator: Validator,
  value: unknown,
  waived: readonly Path[],
): Verdict {
  const key = `${identityOf(validator)} ${waived.map(pathKey).join()} ${contentKey(value)}`;
  const verdict = verdicts.get(key) ?? validator.validate(value, waived);
  if (verdict.kind !== 'async') return verdict;
  throw new Pending(validator.validateAsync(value, waived).then((settled) => verdicts.set(key, settled)));
}
