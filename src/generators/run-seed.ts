// The set-up files load this module, so it imports nothing.

/** A test, a suite or a file. Within it, each stream without a seed starts afresh from the scope's seed. */
export interface SeedScope {
  /** The value of `FAKE_SEED` that repeats the scope's data. */
  readonly runSeed: string;
  readonly seed: string;
  readonly parent: SeedScope | undefined;
  /** How many seeds the scope has given out. */
  count: number;
}

interface SharedSeeds {
  /** The run's seed when `FAKE_SEED` is not set. */
  picked?: string;
  /** How many seeds each picked run seed has given out. */
  readonly counts: Map<string, number>;
  /** A test runner's set-up file supplies this. */
  currentScope?: () => SeedScope;
  /** A browser has no `process`, so there the set-up file tells which variable gives the seed, and its value. */
  variable?: { readonly name: string; readonly value: string | undefined };
}

const SHARED = Symbol.for('fluent-fake.seeds');

/** A program may load the package several times, as ESM and CommonJS or after `resetModules`. All copies share this. */
export function sharedSeeds(): SharedSeeds {
  return ((globalThis as { [SHARED]?: SharedSeeds })[SHARED] ??= { counts: new Map() });
}

export function currentScope(): SeedScope | undefined {
  return sharedSeeds().currentScope?.();
}

export function environmentSeed(): string | undefined {
  const { process } = globalThis as { process?: { env?: Record<string, string | undefined> } };
  return sharedSeeds().variable?.value || process?.env?.FAKE_SEED || undefined;
}

/** `FAKE_SEED`, or else a random seed that lasts as long as the process. */
export function runSeed(): string {
  return environmentSeed() ?? (sharedSeeds().picked ??= pickedSeed(...crypto.getRandomValues(new Uint32Array(2))));
}

export function pickedSeed(...entropy: number[]): string {
  return `run_${entropy.map((part) => (part >>> 0).toString(36)).join('')}`;
}

/**
 * Whether the seed comes from one that the library picked for a run or a test. Its text alone must tell, so that it
 * gives the same values when a user passes it back.
 */
export function isPicked(seed: string): boolean {
  return /^run_|\/test_/.test(seed);
}

/** The shell's words for repeating a run. */
export function replaySetting(seed: string): string {
  const name = sharedSeeds().variable?.name ?? 'FAKE_SEED';
  return `${name}=${/^[\w/.-]+$/.test(seed) ? seed : `'${seed.replaceAll("'", "'\\''")}'`}`;
}

/** What an error adds after its seed. It is empty for a seed that does not come from the run's. */
export function replayNote(seed: number | string): string {
  const run = currentScope()?.runSeed ?? environmentSeed() ?? sharedSeeds().picked;
  return run !== undefined && String(seed).startsWith(`${run}/`) ? `; replay with ${replaySetting(run)}` : '';
}
