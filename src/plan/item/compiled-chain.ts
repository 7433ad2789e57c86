import { refuseAsync } from '../../errors/callback.js';
import { FakeError } from '../../errors/fake-error.js';
import { rethrowBug, unlessRefused } from '../../errors/bugs.js';
import { keysOf, likelyTypes, NULLISH } from '../../schema/algebra/navigate.js';
import { Type } from '../../schema/tree/tree.js';
import type { Path } from '../../values/path.js';
import type { Plan } from '../core/plan.js';
import { withoutStaleKeys } from '../edits/given-keys.js';
import type { Preferences } from '../options/preferences.js';
import { withoutOverruled } from '../steps/discriminators.js';
import { EditTree } from '../steps/edit-tree.js';
import { isUncalledMock } from '../steps/mocks.js';
import { Reference } from '../steps/reference.js';
import { isEdit, type Edit, type Step, type StepOf } from '../steps/step.js';

/** The steps that apply to an item, checked against the schema and sorted by when they act. */
export interface CompiledChain {
  readonly plan: Plan;
  /** The steps as they were recorded. */
  readonly steps: readonly Step[];
  readonly edits: readonly Edit[];
  readonly editTree: EditTree | undefined;
  /** The functions that change the item in place, each with the later edits, which override it. */
  readonly mutations: readonly { readonly change: (item: unknown) => unknown; readonly later: EditTree | undefined }[];
  readonly nestedObjects: boolean;
  readonly construction: ConstructionSteps | undefined;
  readonly calls: readonly StepOf<'call'>[];
  readonly logs: readonly StepOf<'log'>[];
  readonly warnings: readonly StepOf<'warn'>[];
  readonly saves: readonly StepOf<'save'>[];
  /** The search budget for one item, if it is lower than usual. */
  readonly effort?: number;
  /** The preferences of the first attempts, in place of the plan's. */
  readonly preferences?: Preferences;
}

/** How the chain asks for its output to become an instance. */
export interface ConstructionSteps {
  readonly target: StepOf<'instance' | 'factory'>;
  /** The values given to `hasConstructArgs`, unless a later `asInstanceOf` gave its own. */
  readonly fixedArguments: readonly unknown[] | undefined;
}

const NONE: readonly never[] = [];

export function compileChain(plan: Plan, recorded: readonly Step[]): CompiledChain {
  const prepared: Step[] = [];
  for (const step of recorded) prepared.push(isEdit(step) ? prepareEdit(step, plan) : step);
  const steps = withoutStaleKeys(withoutOverruled(prepared, recorded, plan), plan);
  if (steps.every(isEdit)) return editing(plan, recorded, steps);
  const only = <Kind extends Step['kind']>(kind: Kind): StepOf<Kind>[] =>
    steps.filter((step): step is StepOf<Kind> => step.kind === kind);
  for (const { change } of only('mutate'))
    refuseAsync(change, 'a function that changes the item', 'assign one field by its path, or use onCreate');
  return {
    ...editing(plan, recorded, steps.filter(isEdit)),
    mutations: only('mutate').map((step) => ({
      change: step.change,
      later: editTreeOf(steps.slice(steps.indexOf(step)).filter(isEdit)),
    })),
    nestedObjects: plan.settings.nestedObjects !== (only('flipNestedObjects').length % 2 === 1),
    construction: constructionIn(steps),
    calls: only('call'),
    logs: only('log'),
    warnings: only('warn'),
    saves: only('save'),
  };
}

/**
 * Compiles a chain that has only edits. This is the common case and must be cheap, since a loop may make a chain for
 * each item.
 */
function editing(plan: Plan, steps: readonly Step[], edits: readonly Edit[]): CompiledChain {
  return {
    plan,
    steps,
    edits,
    editTree: editTreeOf(edits),
    mutations: NONE,
    nestedObjects: plan.settings.nestedObjects,
    construction: undefined,
    calls: NONE,
    logs: NONE,
    warnings: NONE,
    saves: NONE,
  };
}

function constructionIn(steps: readonly Step[]): ConstructionSteps | undefined {
  const target = steps.findLast((step) => step.kind === 'instance' || step.kind === 'factory');
  const given = steps.findLast(
    (step) => step.kind === 'arguments' || (step === target && step.kind === 'instance' && step.args !== undefined),
  );
  if (target) return { target, fixedArguments: given?.kind === 'arguments' ? given.values : undefined };
  if (!given) return undefined;
  throw new FakeError(
    'INVALID_ARGUMENT',
    'hasConstructArgs has no class to construct; add asInstanceOf(…) to the chain',
  );
}

export function withEdits(compiledChain: CompiledChain, added: readonly Edit[]): CompiledChain {
  const edits = [...compiledChain.edits, ...added];
  return { ...compiledChain, edits, editTree: editTreeOf(edits) };
}

function editTreeOf(edits: readonly Edit[]): EditTree | undefined {
  return edits.length > 0 ? new EditTree(edits) : undefined;
}

function prepareEdit(edit: Edit, plan: Plan): Edit {
  if (edit.kind === 'ignore') return checkIgnored(edit, plan);
  const nodes = plan.nodesAt(edit.path);
  if (edit.kind === 'compute') {
    const wantsFunction = nodes.every((node) => (likelyTypes(node) & ~NULLISH) === Type.function);
    if (
      wantsFunction ||
      isUncalledMock(
        edit.compute,
        nodes.some((node) => likelyTypes(node) & Type.function),
      )
    )
      return { kind: 'set', path: edit.path, value: edit.compute };
  }
  return edit.kind === 'set' && edit.value instanceof Reference ? edit.value.drawnAt(edit.path) : edit;
}

/** Checks the path of an `ignore`. A field that the schema names but forbids has no nodes, yet may still be ignored. */
function checkIgnored(edit: Edit, plan: Plan): Edit {
  try {
    plan.nodesAt(edit.path);
  } catch (error) {
    rethrowBug(error);
    if (!isDeclared(edit.path, plan)) throw error;
  }
  return edit;
}

function isDeclared(path: Path, plan: Plan): boolean {
  const [owners = []] = unlessRefused(() => plan.nodesAt(path.slice(0, -1)));
  return owners.some((owner) => keysOf(owner).some((key) => key === path.at(-1)));
}
