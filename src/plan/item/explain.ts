import { describeShape } from '../../schema/tree/describe.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { EACH } from '../../values/path.js';
import { leavesIn, withValueAt } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Site } from '../core/site.js';
import { branchesOf, coreOf, recurs } from '../inspect/branch-list.js';
import { rulesAt } from '../inspect/site-rules.js';
import { slotsOf } from '../inspect/slots.js';
import type { EditTree } from '../steps/edit-tree.js';
import { isDeferred } from '../steps/given-value.js';
import { isRaw } from '../steps/raw.js';
import { Reference } from '../steps/reference.js';
import type { Edit } from '../steps/step.js';
import type { CompiledChain } from './compiled-chain.js';
import { createProbe } from './probe.js';

const MOST_LINES = 2000;

/** The plan as an indented tree: each place, and the step, rule or generator that fills it. */
export function explain(compiledChain: CompiledChain): string {
  const lines: string[] = [];
  const probe = createProbe(compiledChain.plan);

  function visit(name: string, site: Site, editTree: EditTree | undefined, depth: number): void {
    if (lines.length >= MOST_LINES) return;
    const failure = name.endsWith('?') && !editTree ? probe(site) : undefined;
    const settled = failure ? `left empty, as no value can be made: ${failure.problem}` : settledBy(site, editTree);
    const core = coreOf(site);
    lines.push(`${'  '.repeat(depth)}${name}: ${settled ?? describe(site, core)}`);
    if (settled) return;
    const { shape } = core.resolved;
    const member = (label: string, node: Node, key = '0'): void =>
      visit(label, core.child(EACH, node), editTree?.child(key), depth + 1);
    const options = core.resolved.choices.length > 0 ? (branchesOf(core) ?? []) : [];
    options.forEach(({ outline }, at) => visit(`option ${at + 1}`, outline, editTree, depth + 1));
    if (options.length > 0 || shape.values) return;
    for (const slot of shape.types & Type.object ? slotsOf(core).values() : []) {
      const label = slot.isRequired ? slot.key : `${slot.key}?`;
      const below = editTree?.child(slot.key);
      if (compiledChain.nestedObjects || !slot.holdsObject || below?.isDemanded)
        visit(label, slot.site, below, depth + 1);
      else lines.push(`${'  '.repeat(depth + 1)}${label}: ignored, as nested objects are`);
    }
    shape.array?.prefix.forEach((node, at) => member(String(at), node, String(at)));
    const entries = shape.object?.properties.size ? [] : (shape.object?.entries.map(({ value }) => value) ?? []);
    const rest = shape.array?.prefix.length ? undefined : shape.array?.rest;
    for (const node of [rest, shape.set?.element, shape.map?.value, ...entries]) if (node) member('*', node, '*');
    for (const key of rest ? (editTree?.keys ?? []) : []) member(key, rest as Node, key);
  }

  visit('(root)', compiledChain.plan.root, compiledChain.editTree, 0);
  if (lines.length >= MOST_LINES) lines.push('…');
  if (compiledChain.mutations.length > 0)
    lines.push(`then ${compiledChain.mutations.length} function(s) given to assign`);
  if (compiledChain.construction) lines.push('then the instance is made');
  for (const { method } of compiledChain.calls)
    lines.push(`then callMethod${typeof method === 'string' ? ` ${method}` : ''}`);
  return lines.join('\n');
}

/** Describes the step, rule or limit that decides the whole value, if there is one. */
function settledBy(site: Site, editTree: EditTree | undefined): string | undefined {
  if (editTree?.assignment) return describeAssignment(editTree.assignment);
  if (editTree?.ignore) return 'ignored';
  const rules = rulesAt(site);
  if (rules.isIgnored && !editTree?.isDemanded) return 'ignored by a rule';
  if (rules.value ?? rules.mapping) return site.compiled.describe();
  return recurs(site) && !editTree?.isDemanded ? 'recursion ends here, in its smallest value' : undefined;
}

function describeAssignment(edit: Edit): string {
  if (edit.kind === 'encode') return `assign ${show(edit.partial)}, as the codec's output`;
  if (edit.kind !== 'set')
    return `assign, ${edit.kind === 'draw' ? edit.label : edit.kind === 'nest' ? 'builder' : 'computed'}`;
  if (isRaw(edit.value)) return `assign raw(${show(edit.value.value)})`;
  const labelOf = (leaf: unknown): string =>
    leaf instanceof Reference ? String(leaf) : isRaw(leaf) ? 'raw' : 'a builder';
  const labelled = leavesIn(edit.value, isDeferred).reduce(
    (whole, { path, leaf }) => withValueAt(whole, path, `<${labelOf(leaf)}>`),
    edit.value,
  );
  return `assign ${show(labelled)}`;
}

function describe(site: Site, core: Site): string {
  const { shape, choices } = core.resolved;
  const constraints =
    choices.length === 0
      ? describeShape(shape)
      : branchesOf(core)
        ? 'one of'
        : `${describeShape(shape)}, with ${choices.length} condition(s) or choice(s)`;
  const source = choices.length === 0 ? core.compiled.describe() : constraints;
  const isRefined = [site, core].some(({ resolved }) => resolved.refinements.length > 0);
  return `${source === constraints ? source : `${source} (${constraints})`}${isRefined ? ', refined' : ''}`;
}
