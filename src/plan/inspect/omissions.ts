import type { DeadEnd } from '../../errors/dead-end.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { propertyNode } from '../../schema/algebra/property-node.js';
import { resolve, isEmpty } from '../../schema/algebra/resolve.js';
import { ANY, NEVER } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { formatPath, type Path } from '../../values/path.js';
import { isObject, valueAt } from '../../values/records.js';
import type { Omission } from '../core/findings.js';
import type { Site } from '../core/site.js';

/** The recorded omissions that are visible in `input`, apart from fields that the schema forbids on purpose. */
export function omissionsIn(input: unknown, recorded: readonly Omission[]): Omission[] {
  // A search records omissions in the candidates that it discards too.
  const shown = recorded.filter(
    ({ site, path }) =>
      isObject(valueAt(input, path.slice(0, -1))) && valueAt(input, path) == null && !isRuledOut(site),
  );
  return [...new Map(shown.map((omission) => [formatPath(omission.path), omission])).values()];
}

export function describeOmission(path: Path, { problem }: DeadEnd): string {
  return `${formatPath(path)}: left empty, as no value could be made: ${problem}`;
}

/** Whether the schema forbids the field on purpose: outright, or in the option that its object took. */
export const isRuledOut = memoize((site: Site): boolean => {
  const { segment, parent } = outermost(site);
  if (typeof segment !== 'string' || !parent) return true;
  const owners = alternativesOf(outermost(parent).node).flatMap(({ shape: { object } }) =>
    object?.properties.has(segment) ? [object] : [],
  );
  if (owners.length === 0 || owners.some(({ properties }) => forbids(properties.get(segment) as Node))) return true;
  return (
    isEmpty(site.node) && owners.some((rules) => !isEmpty(propertyNode(rules, segment))) && site.branchOf === undefined
  );
});

function outermost(site: Site): Site {
  return site.branchOf ? outermost(site.branchOf) : site;
}

/** Whether the node is written as `false`, `{ not: {} }` or `z.never()`. */
function forbids(node: Node, seen = new Set<Node>()): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  if (node.kind === 'ref') return forbids(node.target(), seen);
  if (node.kind === 'all') return node.parts.some((part) => forbids(part, seen));
  if (node.kind === 'union') return node.options.some((option) => forbids(option, seen));
  return node === NEVER || (node.kind === 'not' && isOpen(node.node));
}

function isOpen(node: Node): boolean {
  const { shape, choices, filters } = resolve(node);
  return shape === ANY && choices.length + filters.length === 0;
}
