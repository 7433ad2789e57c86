import { DeadEnd } from '../errors/dead-end.js';
import { candidatePool, platformInstance } from '../generators/candidate-pool.js';
import type { Random } from '../generators/random.js';
import { resolve } from '../schema/resolve.js';
import { Type, type Refined } from '../schema/tree.js';
import { UNWORDED, type Issue } from '../schema/validator.js';
import { fits } from '../schema/violation.js';
import { keysOf, likelyTypes } from '../schema/navigate.js';
import { formatPath, startsWith } from '../values/path.js';
import { isPlainObject } from '../values/records.js';
import { clueSites } from './clue-sites.js';
import { retryRandom } from './filter.js';
import { followIssues } from './follow-issues.js';
import { moodFor } from './mood.js';
import type { Overlay } from './overlay.js';
import { repairsFor } from './repairs.js';
import type { Scope } from './scope.js';
import { rulesAt } from './site-rules.js';
import type { Maker, Site } from './site.js';

const CANDIDATES = 200;
const BEFORE_POOL = 12;
const BEFORE_CLUES = BEFORE_POOL + 1;
const BEFORE_REPAIRS = 3;
const COMPLAINTS = 4;
const REPAIRS = 1500;
const POOL = 0x9001;
const STEPS_PER_POOL = 3000;
const STEPS_PER_CLUE = 100;

/** Searches for a value that passes the code which the tree cannot see into. */
export function refined(site: Site, make: Maker): Maker {
  const { refinements } = site.resolved;
  const isMasked = refinements.some(({ masked }) => masked);
  const targets = refinements.flatMap((refinement) =>
    refinement.target ? [{ refinement, site: site.branch(refinement.target) }] : [],
  );
  return (random, scope, overlay) => {
    const { run } = scope;
    const { isCareful } = run;
    // Most values pass as they are, and the verdict on the whole item will tell.
    if ((!isCareful && !isMasked) || (run.isPreview && overlay?.isComputedBelow)) return make(random, scope, overlay);
    const known = overlay ? undefined : run.hopeless?.get(site);
    if (known) throw known;
    run.isCareful = true;
    try {
      return new Search(site, make, targets, random, scope, overlay).find();
    } finally {
      run.isCareful = isCareful;
    }
  };
}

class Search {
  readonly #path: string[];
  #repairsLeft = REPAIRS;
  #issue: Issue | undefined;
  /** What the first candidates were told. Those that got past a first check show what a later one wants. */
  readonly #complaints = new Set<string>();

  constructor(
    private readonly site: Site,
    private readonly make: Maker,
    private readonly targets: readonly { readonly refinement: Refined; readonly site: Site }[],
    private readonly random: Random,
    private readonly scope: Scope,
    private readonly overlay: Overlay | undefined,
  ) {
    this.#path = site.pathIn(scope);
  }

  find(): unknown {
    const { run } = this.scope;
    const { size } = run;
    for (let attempt = 0; attempt < CANDIDATES; attempt++) {
      for (const candidate of this.#candidates(attempt)) {
        const issues = this.#judge(candidate);
        if (!issues) return candidate;
        this.#issue ??= issues[0];
        if (attempt <= BEFORE_POOL && this.#complaints.size < COMPLAINTS)
          this.#complaints.add(issues[0]?.message ?? '');
        // A computed value may have read the first candidate, so that one is worth keeping.
        if (attempt < BEFORE_REPAIRS && !this.overlay?.isComputedBelow) continue;
        const repaired = this.#follow(candidate, issues, attempt) ?? this.#repair(candidate, issues, attempt);
        if (repaired !== undefined) return repaired;
      }
      run.discard(size);
    }
    throw this.#failure();
  }

  *#candidates(attempt: number): Generator<unknown> {
    const { site, scope, overlay } = this;
    const { run } = scope;
    const isFree = !overlay && !rulesAt(site).value;
    const vary = <T>(action: (random: Random) => T): T =>
      run.inMood(attempt === 0 ? run.mood : moodFor(attempt, run.plan.settings), () =>
        action(retryRandom(this.random, attempt)),
      );
    const hasOtherSources = isFree && this.targets.length > 0;
    const { size } = run;
    try {
      yield vary((random) => this.make(random, scope, overlay));
    } catch (error) {
      const failure = run.recover(error, size);
      if (attempt === 0 && !hasOtherSources) throw failure;
    }
    if (!isFree) return;
    for (const { refinement, site: target } of this.targets) {
      try {
        const output = vary((random) => target.make(random.at(POOL), scope, undefined));
        yield* refinement.encode?.(output) ?? [output];
      } catch (error) {
        run.recover(error, size);
      }
    }
    const isOpaque = resolve(site.node).shape.preferred === 0 && site.resolved.choices.length === 0;
    if (attempt === (isOpaque ? 0 : BEFORE_POOL)) yield* this.#pool();
    if (attempt === BEFORE_CLUES) yield* this.#guesses();
  }

  *#guesses(): Generator<unknown> {
    const { run } = this.scope;
    for (const site of clueSites(this.site, [...this.#complaints].join('\n'))) {
      const { size } = run;
      run.spend(STEPS_PER_CLUE);
      try {
        const guess = site.make(this.random.at(POOL), this.scope, undefined);
        if (fits(this.site.node, guess)) yield guess;
      } catch (error) {
        run.recover(error, size);
      }
    }
  }

  #pool(): unknown[] {
    const { site, scope } = this;
    const classes = site.resolved.refinements.flatMap(({ instanceOf }) =>
      instanceOf ? platformInstance(instanceOf) : [],
    );
    scope.run.spend(STEPS_PER_POOL);
    const pool = candidatePool(likelyTypes(site.node) & ~Type.null, this.random.at(POOL), scope.run.plan.settings.now);
    return [...pool, ...classes].filter((candidate) => fits(site.node, candidate));
  }

  #judge(value: unknown): readonly Issue[] | undefined {
    for (const { validator } of this.site.resolved.refinements) {
      const issues = this.scope.run.judge(validator, value, this.#path);
      if (issues) return issues;
    }
    return undefined;
  }

  #follow(start: unknown, issues: readonly Issue[], attempt: number): unknown {
    const { site, scope } = this;
    if ((attempt >= BEFORE_POOL && attempt !== BEFORE_CLUES) || rulesAt(site).value) return undefined;
    const { size } = scope.run;
    const reading = { exact: false, waived: scope.run.waivedBelow(this.#path) };
    const judge = (value: unknown): readonly Issue[] | undefined =>
      fits(site.node, value, reading) ? this.#judge(value) : [];
    try {
      const random = this.random.at(POOL).at(attempt);
      return followIssues(start, issues, { site, scope, random, judge, isFixed: (path) => this.#isFixed(path) });
    } catch (error) {
      scope.run.recover(error, size);
      return undefined;
    }
  }

  #isFixed(path: readonly string[]): boolean {
    return this.overlay?.touches(path) ?? false;
  }

  /** Climbs from `start` by small changes, each of which must lessen the issues. */
  #repair(start: unknown, startIssues: readonly Issue[], attempt: number): unknown {
    if (!isPlainObject(start) && !Array.isArray(start)) return undefined;
    const { site, scope } = this;
    const { run } = scope;
    const reading = { exact: false, waived: run.waivedBelow(this.#path) };
    const followsGuide = fits(site.node, start, reading);
    let [best, issues]: [unknown, readonly Issue[]] = [start, startIssues];
    let donors = 0;
    const context = {
      isFixed: (path: readonly string[]): boolean => this.#isFixed(path),
      donor: (): unknown => this.#candidates(CANDIDATES + attempt * 16 + (donors++ % 16)).next().value,
      pool: (types: number): unknown[] =>
        attempt === BEFORE_POOL ? candidatePool(types, this.random.at(POOL), run.plan.settings.now) : [],
    };
    for (let isClimbing = true; isClimbing;) {
      isClimbing = false;
      for (const candidate of repairsFor(best, issues[0]?.path ?? [], context)) {
        if (--this.#repairsLeft < 0) return undefined;
        if (followsGuide && !fits(site.node, candidate, reading)) continue;
        const left = this.#judge(candidate);
        if (!left) return candidate;
        if (left.length >= issues.length) continue;
        [best, issues, isClimbing] = [candidate, left, true];
        break;
      }
    }
    return undefined;
  }

  #failure(): DeadEnd {
    const { site, overlay } = this;
    const issue = this.#issue;
    const assigned = overlay?.keys.filter((key) => overlay.child(key)?.assignment) ?? [];
    // A list or a record declares no keys, and has more members than those assigned.
    const declared = keysOf(site.node);
    const isWhollyAssigned = declared.length > 0 && declared.every((key) => assigned.includes(key));
    const isAssigned = issue !== undefined && (isWhollyAssigned || overlay?.assignedAt(issue.path) !== undefined);
    const told = issue && issue.message !== UNWORDED ? ` (${issue.message})` : '';
    const names = assigned.join(' and ');
    const doubt = assigned.length > 0 ? `what is assigned to ${names} may rule it out; if not, ` : '';
    const ignored = this.scope.run.ignored.find((path) => startsWith(path, this.#path));
    const remedy = ignored
      ? `it may need the ignored field ${formatPath(ignored)}; if not, assign it or add a rule`
      : `${doubt}assign it or add a rule`;
    const failure = isAssigned
      ? new DeadEnd(
          'INVALID_ASSIGNMENT',
          isWhollyAssigned && issue.path.length === 0
            ? `what is assigned to ${names} failed a refinement${told}; assign values that pass`
            : `the assigned value failed a refinement${told}; assign one that passes`,
          issue.cause,
        )
      : new DeadEnd('SEARCH_EXHAUSTED', `${CANDIDATES} candidates failed a refinement${told}; ${remedy}`, issue?.cause);
    failure.path = [...this.#path, ...(issue?.path ?? [])];
    if (!overlay) (this.scope.run.hopeless ??= new Map()).set(site, failure);
    return failure;
  }
}
