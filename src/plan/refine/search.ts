import type { Random } from '../../generators/random.js';
import { fits } from '../../schema/check/violation.js';
import type { Node, Refined } from '../../schema/tree/tree.js';
import type { Issue } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { redraw } from '../core/redraw.js';
import type { Run } from '../core/run.js';
import type { Scope } from '../core/scope.js';
import type { Maker, Site } from '../core/site.js';
import { rulesAt } from '../inspect/site-rules.js';
import { REFINEMENT } from '../options/search-limits.js';
import type { EditTree } from '../steps/edit-tree.js';

const ASIDE = 0x9001;

/** A refined site, with what stays the same for all of its values. */
export interface RefinedSite {
  readonly site: Site;
  readonly make: Maker;
  /** The output schema of each pipe at the site. A value made for one of them may also be a valid input. */
  readonly targets: readonly { readonly refinement: Refined; readonly site: Site }[];
}

export interface FailedCandidate {
  readonly value: unknown;
  readonly issues: readonly Issue[];
}

/** The state of one search for a refined value, which its strategies share. */
export class Search {
  readonly site: Site;
  readonly run: Run;
  readonly path: readonly string[];
  /** Whether no edit or strict rule constrains the value, so that any candidate may replace it. */
  readonly isUnconstrained: boolean;
  /** The error messages of the early candidates. Several are kept, since each may come from a different check. */
  readonly messages = new Set<string>();
  /** The failure that an error would report. */
  blamed: FailedCandidate | undefined;
  repairsLeft = REFINEMENT.repairs;
  readonly #donors = new Map<number, unknown>();

  constructor(
    readonly refined: RefinedSite,
    private readonly random: Random,
    readonly scope: Scope,
    readonly editTree: EditTree | undefined,
  ) {
    this.site = refined.site;
    this.run = scope.run;
    this.path = this.site.pathIn(scope);
    this.isUnconstrained = !editTree && !rulesAt(this.site).value;
  }

  /** A random source for strategies, separate from that of the plain candidates. */
  aside(random = this.random): Random {
    return random.at(ASIDE);
  }

  /** Runs `action` with the random source and preferences of an attempt. */
  vary<T>(attempt: number, action: (random: Random) => T): T {
    return redraw(this.run, this.random, attempt, action);
  }

  draw(attempt: number): unknown {
    return this.vary(attempt, (random) => this.refined.make(random, this.scope, this.editTree));
  }

  /** The result of `action` in a list, or an empty list if it throws a dead end. */
  attempt<T>(action: () => T): T[] {
    const { size } = this.run.budget;
    try {
      return [action()];
    } catch (error) {
      this.run.budget.recover(error, size);
      return [];
    }
  }

  /** A spare candidate to copy parts from. Each index is drawn only once. */
  donor(index: number): unknown {
    if (!this.#donors.has(index)) {
      const { size } = this.run.budget;
      this.#donors.set(index, this.attempt(() => clone(this.draw(REFINEMENT.attempts + index)))[0]);
      this.run.budget.discard(size);
    }
    return this.#donors.get(index);
  }

  judge(value: unknown): readonly Issue[] | undefined {
    for (const { validator } of this.site.resolved.refinements) {
      const issues = this.run.judge(validator, value, this.path);
      if (issues) return issues;
    }
    return undefined;
  }

  /** Whether the value, or its part at `path`, fits the schema apart from refinements. */
  fits(value: unknown, node: Node = this.site.node, path: readonly string[] = []): boolean {
    return fits(node, value, { exact: false, waived: this.run.findings.waivedBelow([...this.path, ...path]) });
  }

  /** Whether an edit fixes the value at `path`, so that a repair must not change it. */
  isFixed(path: readonly string[]): boolean {
    return this.editTree?.touches(path) ?? false;
  }

  /** Keeps the first failure for an error, and the messages of the early ones for guessing. */
  noteFailure(failed: FailedCandidate, attempt: number): void {
    this.blamed ??= failed;
    if (attempt <= REFINEMENT.poolAt && this.messages.size < REFINEMENT.messages)
      this.messages.add(failed.issues[0]?.message ?? '');
  }

  blame(value: unknown, issues: readonly Issue[]): void {
    this.blamed = { value, issues };
  }
}
