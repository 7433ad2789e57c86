import { keyOf } from '../../generators/random.js';
import { EACH, pathKey, startsWith, type Segment } from '../../values/path.js';
import { valueAt } from '../../values/records.js';
import { isRaw } from './raw.js';
import type { Edit, StepOf } from './step.js';

type Assignment = StepOf<'set' | 'compute' | 'draw' | 'nest' | 'inherit' | 'encode'>;

const MOST_CACHED_CHILDREN = 1000;
const FEW_EDITS = 4;

/**
 * A builder's edits (`assign`, `ignore`, …) at or below one wildcard-free path. Each field or element is generated with
 * its `child(key)`.
 */
export class EditTree {
  /** The last assignment to this very path, unless a later step undid it. */
  readonly assignment: Assignment | undefined;
  /** The `ignore` step for this path, unless a later step needs the value. */
  readonly ignore: Edit | undefined;
  readonly standIn: StepOf<'standIn'> | undefined;
  /** The step that fixes this list's length, unless a later one replaced the list. */
  readonly resize: StepOf<'length'> | undefined = undefined;
  /** The edits below that came after the assignment. */
  readonly deeper: readonly Edit[];
  /** Whether the value here must be present. */
  readonly isDemanded: boolean;
  readonly vary: StepOf<'vary'> | undefined = undefined;
  readonly narrowings: readonly StepOf<'narrow'>[] | undefined = undefined;
  #children: Map<string, EditTree | undefined> | undefined;
  #byKey: Map<Segment | undefined, number[]> | undefined;
  #key: string | undefined;
  #computed: readonly EditTree[] | undefined;
  #addresses: readonly number[] | undefined;
  #narrowed: EditTree | undefined;

  /** `edits` are in the chain's order, and all lead to `path` or through it. */
  constructor(
    edits: readonly Edit[],
    readonly path: readonly string[] = [],
  ) {
    let own: Edit | undefined;
    let deeper: Edit[] = [];
    let isRequired = false;
    for (const edit of edits) {
      if (edit.path.length > path.length) deeper.push(edit);
      else if (edit.kind === 'vary') this.vary = edit;
      else if (edit.kind === 'narrow') this.narrowings = [...(this.narrowings ?? []), edit];
      else if (edit.kind === 'require') isRequired = true;
      else if (edit.kind !== 'length') [own, deeper, isRequired, this.resize] = [edit, [], false, undefined];
      else {
        this.resize = edit;
        deeper = deeper.filter((below) => below.path[path.length] === EACH);
        if (own && !isPerItem(own)) own = undefined;
      }
    }
    this.deeper = deeper;
    this.standIn = own?.kind === 'standIn' ? own : undefined;
    this.assignment = own?.kind === 'ignore' || this.standIn ? undefined : (own as Assignment | undefined);
    this.isDemanded =
      isRequired ||
      (this.narrowings ?? this.assignment ?? this.standIn ?? this.resize) !== undefined ||
      deeper.some(isDemanding);
    this.ignore = own?.kind === 'ignore' && !this.isDemanded ? own : undefined;
  }

  get key(): string {
    return (this.#key ??= pathKey(this.path));
  }

  /** The path as the keys of a random source. */
  get addresses(): readonly number[] {
    return (this.#addresses ??= this.path.map((key) => keyOf(key)));
  }

  /** The subtrees, in the chain's order, whose value is computed or drawn and whose path has no wildcard. */
  get computed(): readonly EditTree[] {
    return (this.#computed ??= this.deeper.flatMap((edit) => {
      if ((edit.kind !== 'compute' && edit.kind !== 'draw') || edit.path.includes(EACH)) return [];
      const below = edit.path.slice(this.path.length) as string[];
      const tree = below.reduce((above: EditTree | undefined, key) => above?.child(key), this);
      return tree?.assignment === edit ? tree : [];
    }));
  }

  /** This tree without its narrowings, for a site whose schema already includes them. */
  get narrowed(): EditTree {
    if (!this.narrowings) return this;
    return (this.#narrowed ??= this.startingWith([{ kind: 'require', path: this.path }]));
  }

  /** The keys that deeper edits name. */
  get keys(): string[] {
    return [...new Set(this.deeper.map((edit) => edit.path[this.path.length]))].filter(
      (key) => typeof key === 'string',
    );
  }

  /** Whether a wildcard sets something in each element, so that there should be at least one. */
  get demandsElements(): boolean {
    return this.deeper.some((edit) => edit.path[this.path.length] === EACH && isDemanding(edit));
  }

  /** The value that `populate` leaves at this ignored path. */
  get kept(): unknown {
    return this.ignore?.kind === 'ignore' ? valueAt(this.ignore.keptIn, this.path) : undefined;
  }

  /** Whether some value below differs from item to item, as that of a function or a builder does. */
  get isComputedBelow(): boolean {
    return this.deeper.some(isPerItem);
  }

  child(key: string): EditTree | undefined {
    // Most fields have no edit, and scanning a few edits is quicker than a cache lookup.
    if (this.deeper.length <= FEW_EDITS && !this.#reaches(key)) return undefined;
    return this.#cachedChild(key);
  }

  /** Whether all deeper edits lead into these keys. */
  staysWithin(keys: ReadonlyMap<Segment | undefined, unknown>): boolean {
    for (const { path } of this.deeper) if (!keys.has(path[this.path.length])) return false;
    return true;
  }

  #reaches(key: string): boolean {
    const depth = this.path.length;
    for (const { path } of this.deeper) if (path[depth] === key || path[depth] === EACH) return true;
    return false;
  }

  #cachedChild(key: string): EditTree | undefined {
    const children = (this.#children ??= new Map());
    if (children.has(key)) return children.get(key);
    const below = [...this.path, key];
    const edits = this.#editsInto(key).filter(({ except }) => !except?.some((place) => startsWith(below, place)));
    const child = edits.length > 0 ? new EditTree(edits, below) : undefined;
    if (children.size < MOST_CACHED_CHILDREN) children.set(key, child);
    return child;
  }

  /** The edits that lead into `key`, in order. They are indexed, since a long partial list has several for each element. */
  #editsInto(key: string): Edit[] {
    const { deeper, path } = this;
    if (!this.#byKey) {
      const byKey = (this.#byKey = new Map<Segment | undefined, number[]>());
      deeper.forEach(
        (edit, at) => byKey.get(edit.path[path.length])?.push(at) ?? byKey.set(edit.path[path.length], [at]),
      );
    }
    const places = [...(this.#byKey.get(key) ?? []), ...(this.#byKey.get(EACH) ?? [])];
    return places.sort((a, b) => a - b).map((at) => deeper[at] as Edit);
  }

  /** The subtree whose assignment covers `path`, which is relative to this tree. */
  assignedAt([key, ...rest]: readonly string[]): EditTree | undefined {
    const below = key === undefined ? undefined : this.child(key)?.assignedAt(rest);
    return below ?? (this.assignment && this);
  }

  /** The fixed value that a step gives at `path`, be it a step of this chain or of a builder within it. */
  constantAt(path: readonly string[]): unknown {
    const tree = this.assignedAt(path);
    const { assignment } = tree ?? {};
    const rest = path.slice((tree?.path.length ?? 0) - this.path.length);
    if (assignment?.kind === 'nest') return assignment.builder.assignedAt(rest);
    if (assignment?.kind !== 'set') return undefined;
    return valueAt(isRaw(assignment.value) ? assignment.value.value : assignment.value, rest);
  }

  /** Whether any step fixes the value at `path` or a part of it. */
  touches([key, ...rest]: readonly string[]): boolean {
    if (this.assignment || this.ignore || (this.narrowings && key === undefined)) return true;
    if (this.resize && rest.length === 0) return true;
    return key === undefined
      ? this.deeper.some((edit) => edit.kind !== 'vary')
      : (this.child(key)?.touches(rest) ?? false);
  }

  /** This tree with `edits` in the place of its own assignment. */
  startingWith(edits: readonly Edit[]): EditTree {
    return new EditTree([...edits, ...(this.resize ? [this.resize] : []), ...this.deeper], this.path);
  }
}

export function isComputed({ kind }: Edit): boolean {
  return kind === 'compute' || kind === 'draw' || kind === 'inherit';
}

function isPerItem(edit: Edit): boolean {
  return edit.kind === 'nest' || isComputed(edit);
}

function isDemanding(edit: Edit): boolean {
  return edit.kind !== 'ignore' && edit.kind !== 'vary';
}
