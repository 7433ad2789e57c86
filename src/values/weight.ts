const CHARACTERS_PER_VALUE = 32;

/** How many values `value` holds, itself included. A long string counts as several, and a shared object once. */
export function weightOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return scalarWeight(value);
  const containers = new Set<object>([value]);
  let weight = 1;
  for (const container of containers) {
    for (const member of membersOf(container)) {
      weight += scalarWeight(member);
      if (typeof member === 'object' && member !== null) containers.add(member);
    }
  }
  return weight;
}

function scalarWeight(value: unknown): number {
  return typeof value === 'string' ? 1 + Math.floor(value.length / CHARACTERS_PER_VALUE) : 1;
}

function membersOf(container: object): Iterable<unknown> {
  if (Array.isArray(container) || container instanceof Set || container instanceof Map) return container.values();
  // Class instances are not searched, because that could run their getters.
  return Object.getPrototypeOf(container) === Object.prototype ? Object.values(container) : [];
}
