import { DeadEnd } from '../errors/dead-end.js';
import { FakeError } from '../errors/fake-error.js';
import { LIMITS } from '../errors/limits.js';
import { keyOf } from '../generators/random.js';
import { Run } from '../plan/core/run.js';
import { Scope } from '../plan/core/scope.js';
import { withEdits, type CompiledChain } from '../plan/item/compiled-chain.js';
import { ItemSearch } from '../plan/item/item-search.js';
import { findItem, type Item } from '../plan/item/item.js';
import { withRaws } from '../plan/item/raw-values.js';
import { writeLogs } from '../plan/output/finish.js';
import type { EditTree } from '../plan/steps/edit-tree.js';
import type { ItemAddress } from '../plan/steps/item-address.js';
import type { PlacedRaw } from '../plan/steps/raw.js';
import type { Edit } from '../plan/steps/step.js';
import { intersect } from '../schema/algebra/intersect.js';
import { likelyTypes } from '../schema/algebra/navigate.js';
import { fits } from '../schema/check/violation.js';
import { ANY } from '../schema/tree/nodes.js';
import { Type, type Node } from '../schema/tree/tree.js';
import type { Verdict } from '../schema/validator.js';
import { clone } from '../values/clone.js';
import { pathKey, startsWith, type Path } from '../values/path.js';
import { valuesAt } from '../values/records.js';
import { weightOf } from '../values/weight.js';
import { holdsInstances, isMet, type Example } from './example.js';
import { fillersFor } from './fillers.js';
import { CASE_LIMITS } from './limits.js';
import type { CaseTarget, ValueRequest } from './targets/case-target.js';

const PRESENT: ValueRequest = { node: ANY };
const DEFINED: ValueRequest = { node: { ...ANY, types: ANY.types & ~Type.undefined } };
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
  readonly compiledChain: CompiledChain;
  readonly #raws: readonly PlacedRaw[];
  #latest: Example;
  #work = 0;

  constructor(
    compiledChain: CompiledChain,
    readonly itemAddress: ItemAddress,
  ) {
    const item = typicalItem(compiledChain, itemAddress);
    writeLogs(item);
    this.#raws = item.raws;
    // Each variant may spend a multiple of the effort that the typical item took, since fixing one value makes a hard
    // schema no easier.
    const effort = Math.min(
      CASE_LIMITS.effortPerCase + 4 * Math.max(0, LIMITS.effort - item.run.budget.effort),
      LIMITS.effort,
    );
    this.compiledChain = { ...compiledChain, logs: [], effort };
    this.typical = this.#latest = this.#example(item.input, item.run, () => findItem(compiledChain, itemAddress).input);
  }

  /** Puts the chain's raw values into the cases, which were checked without them. */
  finished<Case extends { readonly value: unknown }>(cases: readonly Case[]): Case[] {
    return cases.map((one) => ({ ...one, value: withRaws(one.value, this.#raws) }));
  }

  get isOverBudget(): boolean {
    return this.#work > CASE_LIMITS.work;
  }

  /**
   * Whether to omit optional fields from further inputs. For a large schema this saves work, so that fewer cases are
   * lost to the limit.
   */
  get #prefersSparse(): boolean {
    return this.#work > CASE_LIMITS.fullWork && this.typical.size > CASE_LIMITS.fullSize;
  }

  /** Finds a valid input that follows the chain's steps and meets the request at the target. */
  find(caseTarget: CaseTarget, request: ValueRequest = PRESENT): Example | undefined {
    if (
      request !== 'absent' &&
      'value' in request &&
      !fits(caseTarget.site.node, request.value, { exact: true, waived: [] })
    )
      return;
    const isAny = request !== 'absent' && 'node' in request && request.node === ANY;
    for (const route of caseTarget.routes) {
      const edits = [...route, ...editsFor(caseTarget.path, request)];
      this.#work += STEPS_PER_EDIT * edits.length;
      const known = [this.typical, this.#latest].filter((example) => edits.every((edit) => isMet(edit, example)));
      const reused = known.find((example) => !this.#prefersSparse || example.isSparse);
      const found = reused ?? this.#searchAt(caseTarget, edits) ?? known[0];
      // Only inputs with no particular value are kept for reuse. Reusing a boundary value would make tests fail under
      // another case's label.
      if (found && (isAny || request === DEFINED)) this.#latest = found;
      if (found) return found;
    }
    // At the recursion limit the plan prefers undefined, so the search is repeated for a defined value.
    return isAny && likelyTypes(caseTarget.site.node) & Type.undefined ? this.find(caseTarget, DEFINED) : undefined;
  }

  /**
   * Generates a value for `node` outside any item, as a list of one, or none on failure. Each `variant` gives a
   * different draw.
   */
  sample(caseTarget: CaseTarget, node: Node, variant = 0, editTree?: EditTree): unknown[] {
    if (this.isOverBudget) return [];
    const { plan, nestedObjects } = this.compiledChain;
    const run = new Run(plan, this.itemAddress, {
      validatesEagerly: true,
      nestedObjects,
      effort: CASE_LIMITS.effortPerCase,
    });
    const random = this.itemAddress.random
      .at(SAMPLE)
      .at(keyOf(pathKey(caseTarget.path)))
      .at(variant);
    try {
      return [plan.faker.aside(() => caseTarget.site.branch(node, []).make(random, Scope.atRoot(run), editTree))];
    } catch (error) {
      if (!(error instanceof DeadEnd)) rethrowFault(error);
      return [];
    } finally {
      this.#charge(run, CASE_LIMITS.effortPerCase);
    }
  }

  /** A value for each request that can be met, generated outside any item. */
  valuesFor(caseTarget: CaseTarget, requests: readonly ValueRequest[]): unknown[] {
    return requests.flatMap((request) => {
      if (request === 'absent') return [];
      return 'value' in request
        ? [request.value]
        : this.sample(caseTarget, intersect(caseTarget.site.node, request.node));
    });
  }

  judge(input: unknown, { waived }: Pick<Example, 'waived'>): Verdict {
    this.#work += weightOf(input);
    return this.compiledChain.plan.schema.validator.validate(input, waived);
  }

  /** Whether `input` has every path that the steps assign, and none that they ignore. */
  keepsSteps(input: unknown): boolean {
    return this.compiledChain.edits.every(({ kind, path }) => {
      const [isUsual, isHeld] = [this.typical.input, input].map((root) => valuesAt(root, path).length > 0);
      return kind === 'ignore' ? isUsual || !isHeld : !isUsual || isHeld || path.some((key) => typeof key === 'symbol');
    });
  }

  #searchAt(caseTarget: CaseTarget, edits: readonly Edit[]): Example | undefined {
    if (this.isOverBudget) return undefined;
    // The work is charged for every ancestor, since each is narrowed again and visits all its fields, present or not.
    for (let level: CaseTarget | undefined = caseTarget; level; level = level.parent)
      this.#work += STEPS_PER_LEVEL + (level.site.resolved.shape.object?.properties.size ?? 0) / FIELDS_PER_STEP;
    if (!this.#prefersSparse) return this.#search(edits, false);
    const sparse = this.#search(edits, true);
    const fillers = fillersFor(sparse?.input, this.typical.input, edits);
    return (fillers.length > 0 ? this.#search([...fillers, ...edits], true) : undefined) ?? sparse;
  }

  #search(edits: readonly Edit[], isSparse: boolean): Example | undefined {
    const { settings } = this.compiledChain.plan;
    const { min } = settings.arrayLength;
    const preferences = isSparse ? { optionals: 0, nulls: settings.nulls, arrayLength: { min, max: min } } : undefined;
    const compiledChain = { ...withEdits(this.compiledChain, edits), preferences };
    const search = new ItemSearch(compiledChain, this.itemAddress);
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
      this.#charge(search.run, compiledChain.effort ?? 0);
    }
    return undefined;
  }

  #example(input: unknown, run: Run, remake: () => unknown, edits: readonly Edit[] = []): Example {
    // An `ignore` that a case added must not excuse a missing required field. Only the user's own `ignore` does.
    const waived = run.findings.waived.filter((path) => !edits.some((edit) => edit.path === path));
    const size = run.budget.size + 10;
    return {
      input,
      waived,
      size,
      waivedBelow: (path: Path) => waived.filter((own) => startsWith(own, path)).map((own) => own.slice(path.length)),
      copy: () => ((this.#work += size), holdsInstances(input) ? clone(remake()) : clone(input)),
    };
  }

  #charge(run: Run, effort: number): void {
    this.#work += STEPS_PER_SEARCH + STEPS_PER_MADE_VALUE * run.budget.size + Math.max(0, effort - run.budget.effort);
  }
}

function editsFor(path: readonly string[], request: ValueRequest): Edit[] {
  if (request === 'absent') {
    return [
      { kind: 'narrow', path: path.slice(0, -1), node: ANY },
      { kind: 'ignore', path: [...path] },
    ];
  }
  return [
    'value' in request ? { kind: 'set', path, value: request.value } : { kind: 'narrow', path, node: request.node },
  ];
}

function typicalItem(compiledChain: CompiledChain, itemAddress: ItemAddress): Item {
  try {
    return findItem(compiledChain, itemAddress);
  } catch (error) {
    if (!(error instanceof FakeError) || error.code !== 'ASYNC_REQUIRED') throw error;
    throw new FakeError(
      'ASYNC_REQUIRED',
      'cases are checked synchronously, but the schema has an async refinement, transform or promise; use the schema without it',
    );
  }
}

/**
 * Rethrows errors that the user must fix. Others only mean that this variant cannot be made, as when a computed value
 * reads an absent field.
 */
function rethrowFault(error: unknown): void {
  if (!(error instanceof FakeError) || error.code === 'CYCLE' || error.code === 'INVALID_MODULE') throw error;
}
