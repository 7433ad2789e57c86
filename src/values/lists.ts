export function distinct<T>(list: readonly T[]): readonly T[] {
  return list.length < 2 ? list : [...new Set(list)];
}

/** Concatenates the lists that the parts hold at `key`, without duplicates. */
export function joined<Part, Key extends keyof Part>(parts: readonly Part[], key: Key): NonNullable<Part[Key]> {
  return distinct(parts.flatMap((part) => part[key] ?? [])) as NonNullable<Part[Key]>;
}
