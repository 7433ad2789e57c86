import { intersect } from '../../schema/algebra/intersect.js';
import { alternativesOf, likelyTypes, membersAt } from '../../schema/algebra/navigate.js';
import { areDisjoint, resolve, settledPart } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { anyOf } from '../../schema/tree/nodes.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { EACH, startsWith, type Path } from '../../values/path.js';
import { isObject } from '../../values/records.js';
import { nodesBelow } from './restored-inputs.js';
import { isEdit, type Edit, type SchemaPaths, type Step } from './step.js';

/** Whether a path within an object, or the value given for it, belongs only to options that were not picked. */
export type ForeignTest = (path: Path, given?: { readonly value: unknown }) => boolean;

/** Unions that are nested deeper than this are taken as one option. */
const DEEPEST_UNION = 4;

/** If `key` tells the options of `nodes` apart, returns the test for the option that `tag` picks. */
export function foreignTo(nodes: readonly Node[], key: string, tag: unknown): ForeignTest | undefined {
  const splits = choicesOf(nodes).flatMap((options) => {
    const tagsOf = (option: Node): Node => anyOf(membersAt(option, key));
    if (options.some((option) => membersAt(option, key).length === 0)) return [];
    if (!options.some((option) => alternativesOf(tagsOf(option)).some(({ shape }) => shape.values))) return [];
    const picked = options.filter((option) => fits(tagsOf(option), tag));
    const others = options.filter(
      (option) => !picked.includes(option) && picked.every((own) => areDisjoint(tagsOf(own), tagsOf(option))),
    );
    return picked.length > 0 && others.length > 0 ? [{ picked, others }] : [];
  });
  if (splits.length === 0) return undefined;
  return (path, given) => {
    const take = (options: readonly Node[]): boolean =>
      nodesBelow(options, path).some((node) => given?.value === undefined || fits(node, given.value));
    return splits.some(({ picked, others }) => !take(picked) && take(others));
  };
}

/**
 * Withdraws the edits that belong to another option than the one that a later discriminator picks. `recorded` holds
 * the same steps as the user gave them. The edits of one `assign` never withdraw each other.
 */
export function withoutOverruled(steps: Step[], recorded: readonly Step[], plan: SchemaPaths): Step[] {
  const kept: (Step | undefined)[] = steps;
  let callStart = 0;
  for (let at = 1; at < recorded.length; at++) {
    const step = recorded[at] as Step;
    if (!('continues' in step)) callStart = at;
    if (callStart === 0 || step.kind !== 'set' || isObject(step.value)) continue;
    const [place, key] = [step.path.slice(0, -1), step.path.at(-1)];
    const isForeign = typeof key === 'string' && foreignTo(plan.nodesAt(place), key, step.value);
    if (!isForeign) continue;
    for (let before = 0; before < callStart; before++) {
      const earlier = kept[before];
      if (!earlier || !isEdit(earlier) || earlier.kind === 'ignore') continue;
      if (earlier.path.length <= place.length || !startsWith(earlier.path, place)) continue;
      if (isForeign(earlier.path.slice(place.length), earlier.kind === 'set' ? earlier : undefined))
        kept[before] = withdrawnAt(place, earlier);
    }
  }
  return kept.includes(undefined) ? kept.filter((step) => step !== undefined) : steps;
}

/** An edit with a wildcard still applies to the elements other than `place`. */
function withdrawnAt(place: Path, edit: Edit): Edit | undefined {
  const isWider = place.some((segment, at) => segment !== EACH && edit.path[at] === EACH);
  return isWider ? { ...edit, except: [...(edit.except ?? []), place] } : undefined;
}

/** The object options of each choice at a place. */
const choicesOf = memoize((nodes: readonly Node[]): Node[][] => {
  const [only] = nodes;
  const choices = only && nodes.length === 1 ? optionsByChoice(only, 0) : [nodes.flatMap((node) => optionsOf(node, 0))];
  return choices
    .map((options) => options.filter((option) => likelyTypes(option) & Type.object))
    .filter((options) => options.length > 1);
});

function optionsByChoice(node: Node, depth: number): Node[][] {
  const resolved = resolve(node);
  return resolved.choices
    .filter(({ kind }) => kind !== 'negation')
    .map(({ plainOptions }) =>
      plainOptions.flatMap((option) => optionsOf(intersect(settledPart(resolved), option), depth + 1)),
    );
}

function optionsOf(node: Node, depth: number): Node[] {
  const isOneChoice = depth < DEEPEST_UNION && resolve(node).choices.length === 1;
  return (isOneChoice && optionsByChoice(node, depth)[0]) || [node];
}
