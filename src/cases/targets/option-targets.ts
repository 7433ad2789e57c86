import { declares } from '../../plan/edits/demands.js';
import { narrowedNode } from '../../plan/edits/narrowing.js';
import type { StepOf } from '../../plan/steps/step.js';
import { unionChoice, type Choice } from '../../schema/algebra/choice.js';
import { not, waysToBreak } from '../../schema/algebra/negate.js';
import { allOf, ANY } from '../../schema/tree/nodes.js';
import { resolve, areDisjoint } from '../../schema/algebra/resolve.js';
import { Type, type Node } from '../../schema/tree/tree.js';
import { conditionName, optionNames } from './option-names.js';
import { wholeShape, type CaseTarget } from './case-target.js';

const MOST_RIVALS = 12;

/** A target for each option of each union, and for both branches of each condition. */
export function* optionTargets(caseTarget: CaseTarget, entersTests: boolean): Generator<CaseTarget> {
  const { choices } = resolve(caseTarget.focus);
  for (const [index, choice] of choices.entries()) {
    if (choice.kind === 'union') yield* unionTargets(caseTarget, choice);
    else if (choice.kind === 'condition') yield* conditionTargets(caseTarget, choice, index, entersTests);
  }
}

function* unionTargets(caseTarget: CaseTarget, choice: Choice): Generator<CaseTarget> {
  const { plainOptions, options } = choice;
  const names = optionNames(plainOptions);
  const { editTree } = caseTarget;
  const knowsSteps = (option: Node): boolean =>
    !editTree ||
    declares(caseTarget.site.node, editTree) === declares(allOf([wholeShape(caseTarget), option]), editTree);
  const isPicked = plainOptions.some(knowsSteps) ? knowsSteps : (): boolean => true;
  // A value that fits only one option is preferred, since a test with it fails if that option is broken.
  const sole =
    options === plainOptions && options.length <= MOST_RIVALS
      ? unionChoice({ kind: 'union', options, exclusive: true }, areDisjoint).options
      : undefined;
  for (const [at, plain] of plainOptions.entries()) {
    const isAbsence = resolve(plain).shape.types === Type.undefined;
    if (!isPicked(plain) || (isAbsence && isField(caseTarget))) continue;
    const hasRivals = plainOptions.some((other, index) => sole && index !== at && !areDisjoint(plain, other));
    const found = taking(caseTarget, choice, options[at] as Node, plain, hasRivals ? sole?.[at] : undefined);
    const { name, isTag } = names[at] ?? {};
    yield {
      ...found,
      name,
      tags: name && isTag ? [...caseTarget.tags, name] : caseTarget.tags,
      ...(isAbsence && { routes: caseTarget.routes }),
    };
  }
}

function isField({ role, parent }: CaseTarget): boolean {
  return role === 'option' && parent ? isField(parent) : role === 'optional';
}

function* conditionTargets(
  caseTarget: CaseTarget,
  choice: Choice,
  index: number,
  entersTests: boolean,
): Generator<CaseTarget> {
  const test = choice.subject ?? ANY;
  const [holding, failing] = sidesOf(choice);
  const name = conditionName(test, index);
  const named = (found: CaseTarget, label: string): CaseTarget => ({
    ...found,
    name: label,
    tags: [...caseTarget.tags, label],
  });
  yield named(taking(caseTarget, choice, holding, entersTests ? holding : consequence(holding, test)), `if ${name}`);
  if (failing) yield named(taking(caseTarget, choice, failing, consequence(failing, not(test))), `unless ${name}`);
}

/** The values for which a condition's test holds, and those for which it fails, if any can. */
export function sidesOf({ subject: test = ANY, options: [holding = ANY, failing] }: Choice): [Node, ...Node[]] {
  return failing ? [holding, allOf([not(test), consequence(failing, waysToBreak(test)[0] ?? ANY)])] : [holding];
}

/**
 * Removes the premise (the `if` or its negation) from a condition's option, which leaves the `then` or `else` schema.
 */
function consequence(option: Node, premise: Node): Node {
  if (option === premise) return ANY;
  return option.kind === 'all' && option.parts[0] === premise ? allOf(option.parts.slice(1)) : option;
}

function taking(parent: CaseTarget, choice: Choice, option: Node, focus: Node, sole?: Node): CaseTarget {
  const edit = (node: Node): StepOf<'narrow'> => ({ kind: 'narrow', path: parent.path, node, settles: choice });
  const [best = [], plain = best] = parent.routes;
  const loose = edit(option);
  const routes = [[...best, sole ? edit(sole) : loose], ...(sole || plain !== best ? [[...plain, loose]] : [])];
  const site = parent.site.branch(narrowedNode(parent.site.node, loose));
  return { ...parent, site, focus, routes, parent, role: 'option' };
}
