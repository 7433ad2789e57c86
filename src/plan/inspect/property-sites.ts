import { namedKeys } from '../../schema/tree/members.js';
import { propertyNode } from '../../schema/algebra/property-node.js';
import { ANY_OBJECT } from '../../schema/tree/nodes.js';
import { memoize } from '../../values/memoize.js';
import type { Site } from '../core/site.js';

/** The child site of each property that an object's schema names, in the schema's order. */
export const propertySitesOf = memoize((site: Site): ReadonlyMap<string, Site> => {
  const rules = site.resolved.shape.object ?? ANY_OBJECT;
  return new Map(namedKeys(rules).map((key) => [key, site.child(key, propertyNode(rules, key))]));
});
