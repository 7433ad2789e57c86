export function distinct<T>(list: readonly T[]): readonly T[] {
  return list.length < 2 ? list : [...new Set(list)];
}

/** The lists at `key` as one, without repeats. */
export function joined<Part, Key extends keyof Part>(parts: readonly Part[], key: Key): NonNullable<Part[Key]> {
  return distinct(parts.flatMap((part) => part[key] ?? [])) as NonNullable<Part[Key]>;
}
