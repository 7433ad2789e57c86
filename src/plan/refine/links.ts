import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { isIndex } from '../../values/path.js';
import { isPlainObject, leavesIn } from '../../values/records.js';

/** A text or number within a value. */
export interface Cell {
  readonly path: readonly string[];
  readonly value: string | number;
  /** The path without its indexes, which the same field of every element shares. */
  readonly column: string;
  /** The nearest key that is no index. */
  readonly name: string;
}

const IDENTIFIER = /^(?:_?id|uu?id|key|slug|code|name|value)$/i;
const REFERENCE =
  /(?:[a-z](?:Id|ID|Ref|Key|Name)|_(?:id|ref|key|name))s?$|^(?:from|to|source|target|parent|next|start|entry|initial|default|ref|field|depends|needs|goto|jump)/;
const DEEPEST_RECORD = 3;
const SHORTEST_QUOTE = 3;

export function cellsIn(root: unknown): Cell[] {
  return leavesIn(root, (leaf) => typeof leaf === 'string' || typeof leaf === 'number').map(({ path, leaf }) => {
    const names = path.filter((key) => !isIndex(key));
    return { path, value: leaf as string | number, column: names.join('.'), name: names.at(-1) ?? '' };
  });
}

/** The cells whose text a message repeats. */
export function quotedIn(message: string, cells: readonly Cell[]): Cell[] {
  const quoted = cells.filter(
    ({ value }) => typeof value === 'string' && value.length >= SHORTEST_QUOTE && message.includes(value),
  );
  // A short text may be a mere part of the quoted one, or a word of the message.
  return quoted.sort((a, b) => String(b.value).length - String(a.value).length);
}

export function isReference({ name }: Cell): boolean {
  return REFERENCE.test(name);
}

/** The columns of a list's ids, and the lists of plain values: what a field elsewhere may have to name. */
export function targetsIn(cells: readonly Cell[]): Cell[][] {
  const columns = new Map<string, Cell[]>();
  for (const cell of cells) {
    const isListed = isIndex(cell.path.at(-1) ?? '');
    if (!isListed && !(IDENTIFIER.test(cell.name) && cell.path.some(isIndex))) continue;
    const column = columns.get(cell.column) ?? [];
    columns.set(cell.column, column);
    column.push(cell);
  }
  return [...columns.values()];
}

/** The keys of the records that objects alone lead to, since such a record is often a table of ids. */
export function recordKeysIn(value: unknown, node: Node, path: readonly string[] = []): Cell[][] {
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

/** The targets that `cell` could name, likeliest first: those that `hint` or its own name speaks of, then shallow ids. */
export function targetsFor(cell: Cell, targets: readonly Cell[][], hint: string): Cell[][] {
  const text = `${cell.name} ${hint}`.toLowerCase();
  const rank = ([first]: readonly Cell[]): number => {
    const { path, name } = first as Cell;
    const list = path[path.findLastIndex(isIndex) - 1] ?? '';
    const isNamed = list.length > 2 && text.includes(list.toLowerCase().replace(/(?:ie|e)?s$/, ''));
    return path.length - (isNamed ? 4 : 0) - (/id$|^key$/i.test(name) ? 1 : 0);
  };
  return targets
    .filter(([first]) => first?.column !== cell.column && typeof first?.value === typeof cell.value)
    .sort((a, b) => rank(a) - rank(b));
}
