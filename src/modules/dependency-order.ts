import { FakeError, type FakeErrorCode } from '../errors/fake-error.js';
import { suggest } from '../errors/suggest.js';

interface Dependent {
  readonly id: string;
  readonly dependsOn?: readonly string[];
}

/**
 * The items as listed, except that each follows those it depends on. An item listed twice counts once. `noun` and `code`
 * go into the error for a clash of ids, a missing id or a cycle.
 */
export function inDependencyOrder<T extends Dependent>(items: readonly T[], noun: string, code: FakeErrorCode): T[] {
  const byId = new Map<string, T>();
  for (const item of items) {
    if ((byId.get(item.id) ?? item) !== item) {
      throw new FakeError(code, `two different ${noun}s have the id "${item.id}"; rename one, or list only one`);
    }
    byId.set(item.id, item);
  }

  const ordered = new Set<T>();
  for (const first of byId.values()) {
    // This depth-first search keeps its own stack, since recursion would overflow on a long chain of dependencies.
    const trail = [{ item: first, next: 0 }];
    const open = new Set([first]);
    for (let top = trail.at(-1); top; top = trail.at(-1)) {
      const id = top.item.dependsOn?.[top.next++];
      if (id === undefined) {
        ordered.add(top.item);
        open.delete(top.item);
        trail.pop();
        continue;
      }
      const needed = byId.get(id);
      if (!needed) {
        const others = [...byId.keys()].filter((other) => other !== top.item.id);
        const remedy = others.length > 0 ? suggest(id, others) : 'add it to the list';
        throw new FakeError(code, `${noun} "${top.item.id}" depends on "${id}", which is missing; ${remedy}`);
      }
      if (open.has(needed)) {
        const ids = trail.map(({ item }) => item.id);
        const cycle = [...ids.slice(ids.indexOf(id)), id].map((member) => `"${member}"`).join(' → ');
        throw new FakeError(code, `${noun}s depend on each other in a cycle: ${cycle}; remove one of these links`);
      }
      if (ordered.has(needed)) continue;
      open.add(needed);
      trail.push({ item: needed, next: 0 });
    }
  }
  return [...ordered];
}
