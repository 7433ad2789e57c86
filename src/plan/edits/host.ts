import type { Random } from '../../generators/random.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { isEqual } from '../../values/equality.js';
import { memoize } from '../../values/memoize.js';
import { pathKey } from '../../values/path.js';
import type { Plan } from '../core/plan.js';
import type { Host, Run } from '../core/run.js';
import type { Scope } from '../core/scope.js';
import { Site } from '../core/site.js';
import type { Preferences } from '../options/preferences.js';
import type { EditTree } from '../steps/edit-tree.js';
import type { KnownValue } from '../steps/given-value.js';
import { knownAt } from './known-values.js';

/** Where in the outer item a record is made. A trial, which only helps to pick a union's option, has no site or scope. */
export interface Placement {
  readonly run: Run;
  readonly random: Random;
  readonly site?: Site | undefined;
  readonly scope?: Scope | undefined;
  /** The outer item's edits within the record. */
  readonly editTree: EditTree | undefined;
  /** Receives what the outer item throws when the record reads it. Those errors have their whole path already. */
  readonly outerErrors: Set<unknown>;
}

interface Answer {
  readonly ask: (placement: Placement) => unknown;
  readonly answer: unknown;
  readonly isSame: (a: unknown, b: unknown) => boolean;
}

const mountedRoot = memoize((mount: Site) => memoize((plan: Plan) => Site.root(plan, mount)));
const narrowedRoot = memoize((mount: Site) =>
  memoize((plan: Plan) => Site.root(plan, mount, intersect(plan.schema.tree, mount.node))),
);

/**
 * Lets a nested builder's record read the item around it, and notes what it read. The outer item is generated several
 * times, for previews and retries, and the record is made again only if one of those answers changes.
 */
export class RecordHost implements Host {
  readonly root: Site;
  readonly scope: Scope | undefined;
  readonly random: Random;
  readonly preferences: Preferences | undefined;
  readonly isInPreview: boolean;
  readonly depth: number;
  readonly #answers = new Map<string, Answer>();

  constructor(
    readonly placement: Placement,
    plan: Plan,
    readonly isNarrowed = false,
  ) {
    const { run, site, scope, random } = placement;
    this.root = site ? (isNarrowed ? narrowedRoot : mountedRoot)(site)(plan) : plan.root;
    this.scope = scope && this.#watched(scope, 0);
    this.random = random;
    this.preferences = run.preferences.isVaried ? run.preferences : undefined;
    this.isInPreview = run.isPreview || run.host?.isInPreview === true;
    this.depth = (run.host?.depth ?? 0) + 1;
    this.#ask('not before', (at) => at.run.notBefore);
    this.#ask('place', (at) => at.scope?.place);
  }

  knownAt(path: readonly string[]): KnownValue | undefined {
    const ask = ({ editTree, run }: Placement): KnownValue | undefined => {
      const below = path.reduce((above, key) => above?.child(key), editTree);
      return below && knownAt(below, run);
    };
    // A computed value may be a builder, whose content cannot be compared.
    return this.#ask(`known ${pathKey(path)}`, ask, Object.is);
  }

  /** Whether the record that was made for `earlier` would come out the same here. */
  repeats(earlier: RecordHost): boolean {
    // An enumerating source has state, so its address does not tell its draws.
    const isSameDraw = this.random.isAt(earlier.random) && !this.random.exhaustive;
    if (!isSameDraw || this.root !== earlier.root || this.preferences !== earlier.preferences) return false;
    return [...earlier.#answers.values()].every(({ ask, answer, isSame }) => isSame(this.#answer(ask), answer));
  }

  #ask<T>(key: string, ask: (placement: Placement) => T, isSame = isEqual): T {
    const answer = this.#answer(ask);
    this.#answers.set(key, { ask, answer, isSame });
    return answer;
  }

  #answer<T>(ask: (placement: Placement) => T): T {
    try {
      return ask(this.placement);
    } catch (error) {
      this.placement.outerErrors.add(error);
      throw error;
    }
  }

  /** `scope`, which lies `level` objects above the record, with its owner's answers noted. */
  #watched(scope: Scope, level: number): Scope {
    const { outer } = scope;
    if (!outer) return scope;
    const ask = <T>(key: string, question: (at: Scope) => T): T =>
      this.#ask(`${level} ${key}`, (placement) => question(scopeAbove(placement.scope as Scope, level)));
    return scope.within({
      random: scope.ownerRandom,
      outer: this.#watched(outer, level + 1),
      assignedAt: (path) => ask(`assigned ${pathKey(path)}`, (at) => at.assignedAt(path)),
      read: (key) => ask(`read ${key}`, (at) => at.sibling(key)),
      isGiven: (key) => ask(`given ${key}`, (at) => at.isGiven(key)),
      demandOf: (key) => ask(`demand ${key}`, (at) => at.demandOf(key)),
      isUnderway: (key) => ask(`underway ${key}`, (at) => at.isUnderway(key)),
    });
  }
}

function scopeAbove(scope: Scope, levels: number): Scope {
  return levels === 0 ? scope : scopeAbove(scope.outer ?? scope, levels - 1);
}
