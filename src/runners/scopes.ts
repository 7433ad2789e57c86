import { replaySetting, type SeedScope } from '../generators/run-seed.js';

/** `path` is relative to the project, so that a seed from one machine works on another. */
export function fileScope(runSeed: string, path: string): SeedScope {
  return { runSeed, seed: `${runSeed}/test_${digest(path)}`, parent: undefined, count: 0 };
}

export function innerScope(parent: SeedScope, label: string): SeedScope {
  return { ...fileScope(parent.runSeed, `${parent.seed}/${label}`), parent };
}

/** Labels a suite's tests and suites by name. Those that share a name are numbered in the order they were written. */
export function labelled<Child>(children: readonly Child[], nameOf: (child: Child) => string): [Child, string][] {
  const counts = new Map<string, number>();
  return children.map((child) => {
    const name = nameOf(child);
    const earlier = counts.get(name) ?? 0;
    counts.set(name, earlier + 1);
    return [child, `${earlier}/${name}`];
  });
}

/** Whether anything was built in the scope, or around it where its code could use it. */
export function hasData(scope: SeedScope | undefined): boolean {
  return scope !== undefined && (scope.count > 0 || hasData(scope.parent));
}

export function replayLine(runSeed: string): string {
  return `Replay with ${replaySetting(runSeed)}`;
}

/** Adds the seed to a failure's message and stack, as reporters differ in which they show. Tells whether it could. */
export function addReplayLine(error: unknown, runSeed: string): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const line = replayLine(runSeed);
  const outcomes = ['message', 'stack'].flatMap((key) => {
    const text: unknown = Reflect.get(error, key);
    if (typeof text !== 'string') return [];
    if (text.includes(replaySetting(runSeed))) return true;
    const extended = text.replace(/\n\s+at .*:\d+|$/, (rest) => `\n\n${line}${rest}`);
    return Reflect.set(error, key, extended);
  });
  return outcomes.length > 0 && outcomes.every(Boolean);
}

/** The 64-bit FNV-1a hash, which keeps a seed short and free of spaces. */
function digest(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (let index = 0; index < text.length; index++)
    hash = BigInt.asUintN(64, (hash ^ BigInt(text.charCodeAt(index))) * 0x100000001b3n);
  return hash.toString(36);
}
