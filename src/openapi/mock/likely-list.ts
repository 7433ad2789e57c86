import { keysOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import type { ListPlacement } from '../resources/resource.js';
import { mayBe, memberOf } from '../wire/text-values.js';

const DEEPEST_WRAPPER = 3;

/** Where the rows most likely are in the answer of an operation that pages, though it lists no known resource. */
export function likelyList(root: Node): ListPlacement | undefined {
  let level: [string[], Node][] = [[[], root]];
  // An object with an id is one record, and its arrays are no page.
  for (let depth = 0; depth < DEEPEST_WRAPPER; depth++) {
    level = level
      .filter(([, node]) => !keysOf(node).includes('id'))
      .flatMap(([path, node]) => keysOf(node).map((key): [string[], Node] => [[...path, key], memberOf(node, key)]))
      .filter(([path]) => !/error|warning|link|facet/i.test(path.join()));
    const lists = level.filter(([, node]) => mayBe(node, 'array') && keysOf(memberOf(node, 0)).length > 0);
    const named = lists.find(([path]) => /^(results|items|data|hits|matches)$/i.test(path.at(-1) ?? ''));
    const [items] = named ?? (lists.length === 1 ? lists[0] : undefined) ?? [];
    if (lists.length > 0) return items && { items, record: [], fields: [] };
  }
  return undefined;
}
