import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import { namingKeywords } from '../../schema/algebra/clash.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import { ANY, ANY_ARRAY } from '../../schema/tree/nodes.js';
import type { ArrayRules, Node, Range } from '../../schema/tree/tree.js';
import { memoize, once } from '../../values/memoize.js';
import { EACH, isIndex } from '../../values/path.js';
import type { Run } from '../core/run.js';
import type { Scope } from '../core/scope.js';
import type { Maker, Site } from '../core/site.js';
import { elementDemands } from '../edits/demands.js';
import { recurs } from '../inspect/branch-list.js';
import { fieldOf } from '../inspect/field.js';
import { checkSize, drawLength, isOverSizeBudget } from '../inspect/lengths.js';
import { sizeBudgetOf } from '../inspect/size-budget.js';
import type { EditTree } from '../steps/edit-tree.js';
import { placeContained } from './contains.js';
import { DistinctElements } from './distinct-elements.js';

const LENGTH = -1;
const NONE: Range = { min: 0, max: 0 };

export function compileArray(site: Site, rules: ArrayRules = ANY_ARRAY): Maker {
  const { prefix, rest, unique, contains } = rules;
  const allowed = rules.length;
  try {
    checkSize(allowed, 'array', 'elements');
  } catch (error) {
    throw namingKeywords(error, site.resolved.shape, ['minItems', 'maxItems']);
  }
  const siteFor = memoize((node: Node) => site.child(EACH, node));
  const restSite = siteFor(rest);
  const hasRest = !(prefix.length > 0 && (rest === ANY || isEmpty(rest)));
  const restRecurs = once(() => recurs(restSite));
  const share = sizeBudgetOf(site.plan).shareAt(site.path.length + 1);
  const capacity = Math.max(allowed.min, prefix.length + site.plan.settings.arrayLength.max, 1);
  const relatedLength = site.rules.find((rule) => rule.lengthOf)?.lengthOf?.(fieldOf(site));

  function wantedLength(run: Run): Range {
    if (site.isMinimal || isOverSizeBudget(run, site)) return NONE;
    const usual = run.preferences.arrayLength;
    const extra = !hasRest || restRecurs() ? NONE : share < 1 ? { min: usual.min, max: usual.min } : usual;
    if (prefix.length === 0) return extra;
    return run.preferences.optionals === 0 && !hasRest
      ? NONE
      : { min: prefix.length + extra.min, max: prefix.length + extra.max };
  }

  function chooseLength(random: Random, scope: Scope, needed: Range): number {
    const { run } = scope;
    const wanted = wantedLength(run);
    const drawn = drawLength(random.at(LENGTH), needed, wanted);
    if (!relatedLength || wanted === NONE || random.exhaustive || run.preferences.isVaried) return drawn;
    return Math.max(needed.min, Math.min(relatedLength(scope, drawn), needed.max));
  }

  return (random, scope, editTree) => {
    const { run } = scope;
    const needed = editTree ? neededLength(editTree, allowed) : allowed;
    const drawn = needed.min === needed.max && !relatedLength ? needed.min : chooseLength(random, scope, needed);
    const placed =
      contains.length > 0
        ? placeContained(rules, drawn, needed.min, elementDemands(editTree, run), random.at(LENGTH - 1), run)
        : undefined;
    const length = placed?.nodes.length ?? drawn;
    run.budget.grow(length);
    const isDistinct = unique && length > 1;
    // A list that grows by `push` reserves spare capacity, which is most of a short list's memory.
    const list: unknown[] = isDistinct ? [] : new Array(length);
    const distinct = isDistinct ? new DistinctElements(list, random, site) : undefined;
    for (let index = 0; index < length; index++) {
      const node = placed ? placed.nodes[index] : prefix[index];
      const element = node ? siteFor(node) : restSite;
      const below = editTree?.child(String(index));
      const at = scope.atElement(index, index, capacity, length);
      const { size } = run.budget;
      const isNeeded = index < (placed?.needed ?? needed.min);
      try {
        if (distinct)
          distinct.add({ index, site: element, random: random.at(index), scope: at, editTree: below }, isNeeded);
        else list[index] = element.make(random.at(index), at, below);
      } catch (error) {
        const failure = run.budget.recover(error, size);
        if (isNeeded || failure.code === 'INVALID_ASSIGNMENT') throw failure;
        if (!distinct) list.length = index;
        break;
      }
    }
    return editTree ? withoutIgnored(list, editTree) : list;
  };
}

function withoutIgnored(list: readonly unknown[], editTree: EditTree): unknown[] {
  return list.filter((_, index) => !editTree.child(String(index))?.ignore);
}

function neededLength(editTree: EditTree, allowed: Range): Range {
  const { resize } = editTree;
  const demanded = demandedLength(editTree, allowed);
  if (!resize) return { ...allowed, min: Math.max(allowed.min, demanded) };
  const length = Math.max(resize.length, demanded);
  if (length >= allowed.min) return { min: length, max: length };
  const problem = `a list of ${length} is assigned, but the schema needs at least ${allowed.min} elements; add more, as {}`;
  throw new DeadEnd('INVALID_ASSIGNMENT', problem);
}

function demandedLength(editTree: EditTree, allowed: Range): number {
  const indexes = editTree.keys.filter((key) => isIndex(key) && editTree.child(key)?.isDemanded).map(Number);
  const length = indexes.reduce(
    (most, index) => Math.max(most, index + 1),
    Math.min(editTree.demandsElements ? 1 : 0, allowed.max),
  );
  if (length > allowed.max) {
    throw new DeadEnd(
      'INVALID_ASSIGNMENT',
      `element ${length - 1} is assigned, but the schema allows at most ${allowed.max} elements; assign an earlier one`,
    );
  }
  checkSize({ min: length, max: allowed.max }, 'array', 'elements');
  return length;
}
