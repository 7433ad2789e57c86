import { declares } from '../plan/demands.js';
import { narrowedNode } from '../plan/narrowing.js';
import type { StepOf } from '../plan/step.js';
import { unionChoice, type Choice } from '../schema/choice.js';
import { areDisjoint } from '../schema/emptiness.js';
import { not, waysToBreak } from '../schema/negate.js';
import { allOf, ANY } from '../schema/nodes.js';
import { resolve } from '../schema/resolve.js';
import { Type, type Node } from '../schema/tree.js';
import { conditionName, optionNames } from './option-names.js';
import { wholeShape, type Spot } from './spot.js';

const MOST_RIVALS = 12;

/** Each option of each union, and both sides of each condition. */
export function* optionSpots(spot: Spot, entersTests: boolean): Generator<Spot> {
  const { choices } = resolve(spot.focus);
  for (const [index, choice] of choices.entries()) {
    if (choice.kind === 'union') yield* unionSpots(spot, choice);
    else if (choice.kind === 'condition') yield* conditionSpots(spot, choice, index, entersTests);
  }
}

function* unionSpots(spot: Spot, choice: Choice): Generator<Spot> {
  const { plainOptions, options } = choice;
  const names = optionNames(plainOptions);
  const { overlay } = spot;
  const knowsSteps = (option: Node): boolean =>
    !overlay || declares(spot.site.node, overlay) === declares(allOf([wholeShape(spot), option]), overlay);
  const isPicked = plainOptions.some(knowsSteps) ? knowsSteps : (): boolean => true;
  // A value that fits one option alone is the one that tells when that option changes.
  const sole =
    options === plainOptions && options.length <= MOST_RIVALS
      ? unionChoice({ kind: 'union', options, exclusive: true }, areDisjoint).options
      : undefined;
  for (const [at, plain] of plainOptions.entries()) {
    const isAbsence = resolve(plain).shape.types === Type.undefined;
    if (!isPicked(plain) || (isAbsence && isField(spot))) continue;
    const hasRivals = plainOptions.some((other, index) => sole && index !== at && !areDisjoint(plain, other));
    const found = taking(spot, choice, options[at] as Node, plain, hasRivals ? sole?.[at] : undefined);
    const { name, isTag } = names[at] ?? {};
    yield {
      ...found,
      name,
      tags: name && isTag ? [...spot.tags, name] : spot.tags,
      ...(isAbsence && { routes: spot.routes }),
    };
  }
}

function isField({ role, parent }: Spot): boolean {
  return role === 'option' && parent ? isField(parent) : role === 'optional';
}

function* conditionSpots(spot: Spot, choice: Choice, index: number, entersTests: boolean): Generator<Spot> {
  const test = choice.subject ?? ANY;
  const [holding, failing] = sidesOf(choice);
  const name = conditionName(test, index);
  const named = (found: Spot, label: string): Spot => ({ ...found, name: label, tags: [...spot.tags, label] });
  yield named(taking(spot, choice, holding, entersTests ? holding : consequence(holding, test)), `if ${name}`);
  if (failing) yield named(taking(spot, choice, failing, consequence(failing, not(test))), `unless ${name}`);
}

/** The values for which a condition's test holds, and those for which it fails, if any can. */
export function sidesOf({ subject: test = ANY, options: [holding = ANY, failing] }: Choice): [Node, ...Node[]] {
  return failing ? [holding, allOf([not(test), consequence(failing, waysToBreak(test)[0] ?? ANY)])] : [holding];
}

/** An option of a condition is a premise and what follows from it. */
function consequence(option: Node, premise: Node): Node {
  if (option === premise) return ANY;
  return option.kind === 'all' && option.parts[0] === premise ? allOf(option.parts.slice(1)) : option;
}

function taking(parent: Spot, choice: Choice, option: Node, focus: Node, sole?: Node): Spot {
  const edit = (node: Node): StepOf<'narrow'> => ({ kind: 'narrow', path: parent.path, node, settles: choice });
  const [best = [], plain = best] = parent.routes;
  const loose = edit(option);
  const routes = [[...best, sole ? edit(sole) : loose], ...(sole || plain !== best ? [[...plain, loose]] : [])];
  const site = parent.site.branch(narrowedNode(parent.site.node, loose));
  return { ...parent, site, focus, routes, parent, role: 'option' };
}
