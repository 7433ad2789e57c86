import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import { resolve, type Resolved } from '../../schema/algebra/resolve.js';
import type { Node, Annotations } from '../../schema/tree/tree.js';
import { EACH, type Path, type Segment } from '../../values/path.js';
import type { Rule } from '../options/rule.js';
import type { EditTree } from '../steps/edit-tree.js';
import type { Plan } from './plan.js';
import type { Scope } from './scope.js';
import type { Trace } from './trace.js';

/** Makes one value. `editTree` holds the chain's edits below it, if any. */
export type Maker = (random: Random, scope: Scope, editTree: EditTree | undefined) => unknown;

export interface Compiled {
  readonly make: Maker;
  /** Names the rule or generator that is tried first, for `explain` and the log. */
  readonly describe: () => string;
  readonly firstTry?: FirstTry | undefined;
}

/**
 * How `make` begins in a plain run without edits: it returns a copy of what `draw` gives, if that fits. Unlike a user's
 * rule, `draw` may be called twice for one value.
 */
export interface FirstTry {
  readonly draw: (random: Random, scope: Scope) => unknown;
  readonly fits: (value: unknown) => boolean;
}

/**
 * The functions that a site needs from outside `core`. `compile/plan-for.ts` supplies them, so `core` need not import
 * them.
 */
export interface Compiler {
  compile(site: Site): Compiled;
  makeEdited(site: Site, random: Random, scope: Scope, editTree: EditTree): unknown;
}

/** A place in the data with the schema that applies there. Sites are made and compiled as values first reach them. */
export class Site {
  readonly path: Path;
  #compiled: Compiled | undefined;
  #repeats: number | undefined;
  #isMinimal: boolean | undefined;

  private constructor(
    readonly plan: Plan,
    readonly node: Node,
    readonly parent: Site | undefined,
    /**
     * The key within the parent. The root has none, and nor has a branch, which narrows its parent at the same path.
     */
    readonly segment: Segment | undefined,
    /** The rules that may still apply at this place. */
    readonly rules: readonly Rule[],
    /** Within a nested builder's record, the outer schema's site at which the record lies. */
    readonly mount: Site | undefined = parent?.mount,
  ) {
    this.path = segment === undefined ? (parent?.path ?? []) : [...(parent?.path ?? []), segment];
  }

  static root(plan: Plan, mount?: Site, node = plan.schema.tree): Site {
    return new Site(plan, node, undefined, undefined, plan.settings.rules, mount);
  }

  child(segment: Segment, node: Node, rules = this.plan.settings.rules): Site {
    return new Site(this.plan, node, this, segment, rules);
  }

  branch(node: Node, rules = this.rules): Site {
    return new Site(this.plan, node, this, undefined, rules);
  }

  get resolved(): Resolved {
    return resolve(this.node);
  }

  /** The site that this one is a branch of. */
  get branchOf(): Site | undefined {
    return this.segment === undefined ? this.parent : undefined;
  }

  get annotations(): readonly Annotations[] {
    return this.branchOf ? [...this.branchOf.annotations, ...this.resolved.annotations] : this.resolved.annotations;
  }

  /** How many ancestors, at different depths, have this same schema. */
  get repeats(): number {
    if (this.#repeats !== undefined) return this.#repeats;
    const { structures } = this.resolved;
    const depths = new Set<number>();
    for (let above = this.parent; above && structures.length > 0; above = above.parent) {
      const others = above.resolved.structures;
      if (others.length === structures.length && others.every((part, at) => part === structures[at]))
        depths.add(above.path.length);
    }
    depths.delete(this.path.length);
    return (this.#repeats = depths.size);
  }

  /** Whether this site lies past the allowed recursion, so that only its smallest value is made. */
  get isMinimal(): boolean {
    return (this.#isMinimal ??= this.parent?.isMinimal === true || this.repeats > this.plan.settings.recursion);
  }

  get isCompiled(): boolean {
    return this.#compiled !== undefined;
  }

  get compiled(): Compiled {
    return (this.#compiled ??= this.plan.compiler.compile(this));
  }

  make(random: Random, scope: Scope, editTree: EditTree | undefined): unknown {
    const { run } = scope;
    if (run.budget.isSearching) run.budget.noteSite(this);
    try {
      if (run.trace) return this.#makeTraced(run.trace, random, scope, editTree);
      return editTree ? this.#makeWith(random, scope, editTree) : this.compiled.make(random, scope, undefined);
    } catch (error) {
      throw this.locate(error, scope);
    }
  }

  /** Gives this site's path to a dead end that has none yet. */
  locate(error: unknown, scope: Scope): unknown {
    if (error instanceof DeadEnd) error.path ??= this.pathIn(scope);
    return error;
  }

  /** The path with each wildcard replaced by the index or key that `scope` is at. */
  pathIn(scope: Scope): string[] {
    const { keys } = scope;
    return this.path.map((segment) => (segment === EACH ? (keys.pop() ?? '*') : segment));
  }

  #makeWith(random: Random, scope: Scope, editTree: EditTree | undefined): unknown {
    return editTree
      ? this.plan.compiler.makeEdited(this, random, scope, editTree)
      : this.compiled.make(random, scope, undefined);
  }

  #makeTraced(trace: Trace, random: Random, scope: Scope, editTree: EditTree | undefined): unknown {
    return trace.record(this, this.pathIn(scope), () => this.#makeWith(random, scope, editTree));
  }
}
