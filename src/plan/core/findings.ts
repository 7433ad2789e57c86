import type { DeadEnd } from '../../errors/dead-end.js';
import { startsWith, type Path } from '../../values/path.js';
import { joined, type NestedResult } from '../steps/nested-builder.js';
import type { Site } from './site.js';

/** An optional or nullable field that was left empty because no value could be made for it. */
export interface Omission {
  readonly site: Site;
  readonly path: readonly string[];
  readonly failure: DeadEnd;
}

const NONE: readonly never[] = [];

/** What generation notes about an item for validation and output to act on. */
export class Findings {
  #ignored: readonly Path[] = NONE;
  #waived: readonly Path[] = NONE;
  #instances: readonly Path[] = NONE;
  #omissions: Omission[] | undefined;
  #isShadowed = false;

  /** The fields that a step, a rule or `nestedObjects: false` left out. */
  get ignored(): readonly Path[] {
    return this.#ignored;
  }

  /** The ignored fields that the schema requires. Validation must excuse their absence. */
  get waived(): readonly Path[] {
    return this.#waived;
  }

  /** The paths at which nested builders gave class instances. */
  get instances(): readonly Path[] {
    return this.#instances;
  }

  get omissions(): readonly Omission[] {
    return this.#omissions ?? NONE;
  }

  /** Whether the parser may match an earlier option of some union, and so strip an assigned field. */
  get isShadowed(): boolean {
    return this.#isShadowed;
  }

  ignore(path: Path, isRequired: boolean): void {
    if (!this.#ignored.includes(path)) this.#ignored = [...this.#ignored, path];
    if (isRequired && !this.#waived.includes(path)) this.#waived = [...this.#waived, path];
  }

  omit(omission: Omission): void {
    (this.#omissions ??= []).push(omission);
  }

  markShadowed(): void {
    this.#isShadowed = true;
  }

  /** Records the waived fields and instances of a nested builder whose value is at `path`. */
  adopt({ waived, instances }: NestedResult, path: Path): void {
    this.#waived = joined(this.#waived, path, waived);
    this.#instances = joined(this.#instances, path, instances);
  }

  /** The waived fields inside the value at `path`, relative to that value. */
  waivedBelow(path: Path): readonly Path[] {
    return this.#waived.filter((waived) => startsWith(waived, path)).map((waived) => waived.slice(path.length));
  }
}
