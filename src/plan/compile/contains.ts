import { DeadEnd } from '../../errors/dead-end.js';
import type { Random } from '../../generators/random.js';
import { describeClash, keywordsWhere } from '../../schema/algebra/clash.js';
import { intersect } from '../../schema/algebra/intersect.js';
import { not } from '../../schema/algebra/negate.js';
import { isEmpty } from '../../schema/algebra/resolve.js';
import { describeSize } from '../../schema/tree/describe.js';
import { elementNode } from '../../schema/tree/members.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { ArrayRules, Node } from '../../schema/tree/tree.js';
import type { Run } from '../core/run.js';
import { checkSize } from '../inspect/lengths.js';
import { REDRAWS } from '../options/search-limits.js';

export interface Placement {
  /** The schema for each element. */
  readonly nodes: readonly Node[];
  /** How many of the first elements must be made for `contains` and the minimum length to hold. */
  readonly needed: number;
}

/**
 * Decides which elements meet each `contains`, and which must not. The array may grow to make room.
 * `given` holds what steps ask of the first elements.
 */
export function placeContained(
  rules: ArrayRules,
  wanted: number,
  least: number,
  given: readonly Node[],
  random: Random,
  run: Run,
): Placement {
  for (const { count } of rules.contains) {
    if (count.min > count.max)
      throw new DeadEnd(
        'UNSATISFIABLE',
        `no array has ${describeSize(count, 'elements')} that fit "contains"; correct the schema, where ${describeClash(['minContains', 'maxContains'])}`,
      );
    checkSize(count, 'array', 'elements that fit "contains"');
  }
  const total = rules.contains.reduce((sum, { count }) => sum + count.min, 0);
  const roomy = Math.min(rules.length.max, Math.max(wanted, total));
  for (let attempt = 0; attempt < REDRAWS.contains; attempt++) {
    const length =
      attempt === 0
        ? roomy
        : random.between(least, Math.min(rules.length.max, roomy + Math.max(rules.prefix.length, given.length)));
    run.budget.spend(length * rules.contains.length);
    const placement = tryPlacing(rules, length, least, given, random);
    if (placement) return placement;
  }
  throw new DeadEnd(
    'SEARCH_EXHAUSTED',
    `no arrangement of elements meets "contains" and its counts (${describeClash(keywordsAround(rules))}); correct the schema or assign it`,
  );
}

function keywordsAround({ contains, prefix, rest, length }: ArrayRules): string[] {
  return keywordsWhere({
    contains: true,
    minContains: contains.some(({ count }) => count.min > 1),
    maxContains: contains.some(({ count }) => count.max < Infinity),
    prefixItems: prefix.length > 0,
    items: rest !== ANY,
    minItems: length.min > 0,
    maxItems: length.max < Infinity,
  });
}

function tryPlacing(
  rules: ArrayRules,
  length: number,
  least: number,
  given: readonly Node[],
  random: Random,
): Placement | undefined {
  const nodes = Array.from({ length }, (_, index) => elementNode(rules, index));
  const taken = new Set<number>();
  let needed = least;
  for (const { node, count } of random.shuffled(rules.contains)) {
    const can = (index: number, extra: Node): boolean =>
      !isEmpty(intersect(intersect(nodes[index] as Node, extra), given[index] ?? ANY));
    // Elements that always fit go first, since they count towards the maximum. Next come those that no other `contains`
    // has taken.
    const urgency = (index: number): number =>
      count.max < length && !can(index, not(node)) ? 0 : taken.has(index) ? 2 : 1;
    const able = random.shuffled([...nodes.keys()]).filter((index) => can(index, node));
    const ranked = able.map((index) => ({ index, urgency: urgency(index) })).sort((a, b) => a.urgency - b.urgency);
    const chosen = Math.max(count.min, ranked.filter((entry) => entry.urgency === 0).length);
    if (chosen > ranked.length || chosen > count.max) return undefined;
    ranked.forEach(({ index }, rank) => {
      if (rank < count.min) {
        taken.add(index);
        needed = Math.max(needed, index + 1);
        nodes[index] = intersect(nodes[index] as Node, node);
      } else if (rank >= count.max) nodes[index] = intersect(nodes[index] as Node, not(node));
    });
  }
  return { nodes, needed };
}
