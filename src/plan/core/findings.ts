import type { DeadEnd } from '../../errors/dead-end.js';
import { pathKey, startsWith, type Path } from '../../values/path.js';
import type { PlacedRaw } from '../steps/raw.js';
import type { Site } from './site.js';

/** An optional or nullable field that was left empty because no value could be made for it. */
export interface Omission {
  readonly site: Site;
  readonly path: readonly string[];
  readonly failure: DeadEnd;
}

/** A value within a nested builder's record, at which that builder's finishing rules may apply. */
export interface NestedSite {
  readonly site: Site;
  readonly path: readonly string[];
}

const NONE: readonly never[] = [];

/** What generation notes about an item for validation and output to act on. */
export class Findings {
  #ignored: readonly Path[] = NONE;
  #waived: readonly Path[] = NONE;
  #instances: readonly Path[] = NONE;
  #exceeded: readonly Path[] = NONE;
  #ruled: readonly Path[] = NONE;
  #omissions: Omission[] | undefined;
  #raws: Map<string, PlacedRaw> | undefined;
  #unfinished: Map<string, readonly NestedSite[]> | undefined;
  #isShadowed = false;

  /** The fields that a step, a rule or `nestedObjects: false` left out. */
  get ignored(): readonly Path[] {
    return this.#ignored;
  }

  /** The required fields that are ignored, or that wait for a raw value. Validation must excuse their absence. */
  get waived(): readonly Path[] {
    return this.#waived;
  }

  /** The paths at which nested builders, or earlier builds, gave class instances. */
  get instances(): readonly Path[] {
    return this.#instances;
  }

  /** The places at which the schema left no way to keep a limit of its annotations. */
  get exceeded(): readonly Path[] {
    return this.#exceeded;
  }

  /** The places to which one of the user's rules gave a value. */
  get ruled(): readonly Path[] {
    return this.#ruled;
  }

  get omissions(): readonly Omission[] {
    return this.#omissions ?? NONE;
  }

  /** The raw values that generation met, in discarded candidates too. */
  get raws(): readonly PlacedRaw[] {
    return this.#raws ? [...this.#raws.values()] : NONE;
  }

  get unfinished(): readonly NestedSite[] {
    return this.#unfinished ? [...this.#unfinished.values()].flat() : NONE;
  }

  /** Whether the parser may match an earlier option of some union, and so strip an assigned field. */
  get isShadowed(): boolean {
    return this.#isShadowed;
  }

  ignore(path: Path, isRequired: boolean): void {
    if (!this.#ignored.includes(path)) this.#ignored = [...this.#ignored, path];
    if (isRequired) this.waive(path);
  }

  waive(path: Path): void {
    if (!this.#waived.includes(path)) this.#waived = [...this.#waived, path];
  }

  exceedLimit(path: Path): void {
    if (!this.#exceeded.includes(path)) this.#exceeded = [...this.#exceeded, path];
  }

  noteRuled(path: Path): void {
    if (!this.#ruled.includes(path)) this.#ruled = [...this.#ruled, path];
  }

  omit(omission: Omission): void {
    (this.#omissions ??= []).push(omission);
  }

  markShadowed(): void {
    this.#isShadowed = true;
  }

  noteRaw(raw: PlacedRaw): void {
    (this.#raws ??= new Map()).set(pathKey(raw.path), raw);
  }

  noteInstances(prefix: Path, paths: readonly Path[]): void {
    this.#instances = joined(this.#instances, prefix, paths);
  }

  /** Notes the sites of the record at `path`, in place of those of an earlier candidate. */
  noteUnfinished(path: readonly string[], sites: readonly NestedSite[]): void {
    const placed = sites.map(({ site, path: below }) => ({ site, path: [...path, ...below] }));
    (this.#unfinished ??= new Map()).set(pathKey(path), placed);
  }

  /** Takes over the findings of a nested builder's record, which is one of those at `pattern`. */
  adopt(inner: Findings, pattern: Path): void {
    this.#ignored = joined(this.#ignored, pattern, inner.ignored);
    this.#waived = joined(this.#waived, pattern, inner.waived);
    this.#ruled = joined(this.#ruled, pattern, inner.ruled);
    this.noteInstances(pattern, inner.instances);
  }

  /** The waived fields inside the value at `path`, relative to that value. */
  waivedBelow(path: Path): readonly Path[] {
    return this.#waived.filter((waived) => startsWith(waived, path)).map((waived) => waived.slice(path.length));
  }
}

/** Returns `paths` plus each path of `added` with `prefix` put before it, without duplicates. */
function joined(paths: readonly Path[], prefix: Path, added: readonly Path[]): readonly Path[] {
  if (added.length === 0) return paths;
  const all = [...paths, ...added.map((path) => [...prefix, ...path])];
  return [...new Map(all.map((path) => [pathKey(path), path])).values()];
}
