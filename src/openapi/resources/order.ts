import type { Resource } from './resource.js';

/**
 * Sorts resources so that each follows those that it needs. `ranks` gives the needs from the firmest to the weakest,
 * and a need that would close a cycle is dropped, so a cycle breaks at its weakest link.
 */
export function parentsFirst(
  resources: readonly Resource[],
  ranks: readonly ((resource: Resource) => readonly Resource[])[],
): Resource[] {
  const needs = new Map<Resource, Set<Resource>>(resources.map((resource) => [resource, new Set()]));
  const leadsTo = (from: Resource, to: Resource): boolean => {
    const reached = new Set([from]);
    for (const resource of reached) for (const next of needs.get(resource) ?? []) reached.add(next);
    return reached.has(to);
  };
  for (const needsOf of ranks) {
    for (const [resource, own] of needs) {
      for (const other of needsOf(resource)) if (!own.has(other) && !leadsTo(other, resource)) own.add(other);
    }
  }
  const sorted = new Set<Resource>();
  const pending = [...resources].reverse();
  for (let resource; (resource = pending.at(-1));) {
    const missing = [...(needs.get(resource) ?? [])].find((other) => !sorted.has(other));
    if (missing) pending.push(missing);
    else sorted.add(pending.pop() ?? resource);
  }
  return [...sorted];
}
