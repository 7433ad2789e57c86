export function distinct<T>(list: readonly T[]): readonly T[] {
  return list.length < 2 ? list : [...new Set(list)];
}

/** Concatenates the lists that the parts hold at `key`, without duplicates. */
export function joined<Part, Key extends keyof Part>(parts: readonly Part[], key: Key): NonNullable<Part[Key]> {
  return distinct(parts.flatMap((part) => part[key] ?? [])) as NonNullable<Part[Key]>;
}

/** Every two elements, each pair once and in the list's order. */
export function pairsOf<T>(list: readonly T[]): [T, T][] {
  return list.flatMap((first, at) => list.slice(at + 1).map((second): [T, T] => [first, second]));
}

/** Groups items by a text, in their order. */
export function groupedBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
