import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { isIndex } from '../../values/path.js';
import { isPlainObject, leavesIn } from '../../values/records.js';

/** A string or number within a value. Lists are seen as tables, so each cell belongs to a column. */
export interface LeafCell {
  readonly path: readonly string[];
  readonly value: string | number;
  /** The path without its indexes, which the same field of every element shares. */
  readonly column: string;
  /** The last key of the path that is not an index. */
  readonly name: string;
}

const IDENTIFIER = /^(?:_?id|uu?id|key|slug|code|name|value)$/i;
const REFERENCE =
  /(?:[a-z](?:Id|ID|Ref|Key|Name)|_(?:id|ref|key|name))s?$|^(?:from|to|source|target|parent|next|start|entry|initial|default|ref|field|depends|needs|goto|jump)/;
const DEEPEST_RECORD = 3;
const SHORTEST_QUOTE = 3;

export function cellsIn(root: unknown): LeafCell[] {
  return leavesIn(root, (leaf) => typeof leaf === 'string' || typeof leaf === 'number').map(({ path, leaf }) => {
    const names = path.filter((key) => !isIndex(key));
    return { path, value: leaf as string | number, column: names.join('.'), name: names.at(-1) ?? '' };
  });
}

/** The cells whose string appears in an error message, longest first. */
export function quotedIn(message: string, cells: readonly LeafCell[]): LeafCell[] {
  const quoted = cells.filter(
    ({ value }) => typeof value === 'string' && value.length >= SHORTEST_QUOTE && message.includes(value),
  );
  // A short string is weaker evidence, since it may be part of a longer one or an ordinary word of the message.
  return quoted.sort((a, b) => String(b.value).length - String(a.value).length);
}

export function isReference({ name }: LeafCell): boolean {
  return REFERENCE.test(name);
}

/** The columns that a reference could point at: the ids of a list's elements, and lists of plain values. */
export function targetsIn(cells: readonly LeafCell[]): LeafCell[][] {
  const columns = new Map<string, LeafCell[]>();
  for (const cell of cells) {
    const isListed = isIndex(cell.path.at(-1) ?? '');
    if (!isListed && !(IDENTIFIER.test(cell.name) && cell.path.some(isIndex))) continue;
    const column = columns.get(cell.column) ?? [];
    columns.set(cell.column, column);
    column.push(cell);
  }
  return [...columns.values()];
}

/** The keys of each record outside any list, as a column, since such a record is often a table indexed by id. */
export function recordKeysIn(value: unknown, node: Node, path: readonly string[] = []): LeafCell[][] {
  if (!isPlainObject(value) || path.length > DEEPEST_RECORD) return [];
  const keys = Object.keys(value);
  if (keysOf(node).length > 0)
    return keys.flatMap((key) =>
      membersAt(node, key)
        .slice(0, 1)
        .flatMap((member) => recordKeysIn(value[key], member, [...path, key])),
    );
  const column = [...path, '*'].join('.');
  return keys.length > 0
    ? [keys.map((key, at) => ({ path: [...path, String(at)], value: key, column, name: 'key' }))]
    : [];
}

/**
 * The columns that `cell` could refer to, likeliest first: lists mentioned in `hint` or in the cell's name, then
 * shallow ids.
 */
export function targetsFor(cell: LeafCell, targets: readonly LeafCell[][], hint: string): LeafCell[][] {
  const text = `${cell.name} ${hint}`.toLowerCase();
  const rank = ([first]: readonly LeafCell[]): number => {
    const { path, name } = first as LeafCell;
    const list = path[path.findLastIndex(isIndex) - 1] ?? '';
    const isNamed = list.length > 2 && text.includes(list.toLowerCase().replace(/(?:ie|e)?s$/, ''));
    return path.length - (isNamed ? 4 : 0) - (/id$|^key$/i.test(name) ? 1 : 0);
  };
  return targets
    .filter(([first]) => first?.column !== cell.column && typeof first?.value === typeof cell.value)
    .sort((a, b) => rank(a) - rank(b));
}
