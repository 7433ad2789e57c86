import { describeShape } from '../schema/describe.js';
import { Type, type Node } from '../schema/tree.js';
import { EACH } from '../values/path.js';
import { withValueAt } from '../values/records.js';
import { show } from '../values/show.js';
import { branchesOf, coreOf, recurs } from './branches.js';
import type { Overlay } from './overlay.js';
import { createProbe } from './probe.js';
import type { Recipe } from './recipe.js';
import { Reference } from './reference.js';
import { rulesAt } from './site-rules.js';
import type { Site } from './site.js';
import { slotsOf } from './slots.js';
import { sourcesIn } from './sources.js';

const MOST_LINES = 2000;

/** The plan as an indented tree: each place, and the step, rule or generator that fills it. */
export function explain(recipe: Recipe): string {
  const lines: string[] = [];
  const probe = createProbe(recipe.plan);

  function visit(name: string, site: Site, overlay: Overlay | undefined, depth: number): void {
    if (lines.length >= MOST_LINES) return;
    const failure = name.endsWith('?') && !overlay ? probe(site) : undefined;
    const settled = failure ? `left empty, as no value can be made: ${failure.problem}` : settledBy(site, overlay);
    const core = coreOf(site);
    lines.push(`${'  '.repeat(depth)}${name}: ${settled ?? describe(site, core)}`);
    if (settled) return;
    const { shape } = core.resolved;
    const member = (label: string, node: Node, key = '0'): void =>
      visit(label, core.child(EACH, node), overlay?.child(key), depth + 1);
    const options = core.resolved.choices.length > 0 ? (branchesOf(core) ?? []) : [];
    options.forEach(({ outline }, at) => visit(`option ${at + 1}`, outline, overlay, depth + 1));
    if (options.length > 0 || shape.values) return;
    for (const slot of shape.types & Type.object ? slotsOf(core).values() : []) {
      const label = slot.isRequired ? slot.key : `${slot.key}?`;
      const below = overlay?.child(slot.key);
      if (recipe.nestedObjects || !slot.holdsObject || below?.isDemanded) visit(label, slot.site, below, depth + 1);
      else lines.push(`${'  '.repeat(depth + 1)}${label}: ignored, as nested objects are`);
    }
    shape.array?.prefix.forEach((node, at) => member(String(at), node, String(at)));
    const entries = shape.object?.properties.size ? [] : (shape.object?.entries.map(({ value }) => value) ?? []);
    const rest = shape.array?.prefix.length ? undefined : shape.array?.rest;
    for (const node of [rest, shape.set?.element, shape.map?.value, ...entries]) if (node) member('*', node, '*');
    for (const key of rest ? (overlay?.keys ?? []) : []) member(key, rest as Node, key);
  }

  visit('(root)', recipe.plan.root, recipe.overlay, 0);
  if (lines.length >= MOST_LINES) lines.push('…');
  if (recipe.mutations.length > 0) lines.push(`then ${recipe.mutations.length} function(s) given to assign`);
  if (recipe.construction) lines.push('then the instance is made');
  for (const { method } of recipe.calls) lines.push(`then callMethod${typeof method === 'string' ? ` ${method}` : ''}`);
  return lines.join('\n');
}

/** What decides the whole value, where something does. */
function settledBy(site: Site, overlay: Overlay | undefined): string | undefined {
  const assignment = overlay?.assignment;
  if (assignment)
    return assignment.kind === 'set'
      ? `assign ${describeAssigned(assignment.value)}`
      : `assign, ${assignment.kind === 'draw' ? assignment.label : 'computed'}`;
  if (overlay?.ignore) return 'ignored';
  const rules = rulesAt(site);
  if (rules.isIgnored && !overlay?.isDemanded) return 'ignored by a rule';
  if (rules.value ?? rules.mapping) return site.compiled.describe();
  return recurs(site) && !overlay?.isDemanded ? 'recursion ends here, in its smallest value' : undefined;
}

function describeAssigned(value: unknown): string {
  const sources = sourcesIn(value);
  const labelled = sources.reduce(
    (whole, { path, source }) => withValueAt(whole, path, `<${source instanceof Reference ? source : 'a builder'}>`),
    value,
  );
  return show(labelled);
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
