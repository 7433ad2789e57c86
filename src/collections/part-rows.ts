import { creationKeysOf, creationOf } from '../believable/agreement/creation.js';
import type { Item } from '../plan/item/item.js';
import type { Reference } from '../plan/steps/reference.js';
import { contentKey, isEqual } from '../values/equality.js';
import { pathKey, type Path } from '../values/path.js';
import { getField, isObject, pathsIn, valueAt } from '../values/records.js';

interface ReferenceKeys {
  readonly outputs: unknown[];
  /** Each key as it was before its transform, where that is known. */
  readonly inputs: unknown[];
  /** For each key, the index of its row. */
  readonly owners: number[];
  /** For each row that has been scanned so far, the index at which its keys start. */
  readonly starts: number[];
}

/** The rows of one part so far, and the keys that they offer to references. */
export class PartRows {
  readonly rows: unknown[] = [];
  readonly #items: Pick<Item, 'input' | 'output'>[] = [];
  readonly #keys = new Map<string, ReferenceKeys>();
  /** Spares each pick the naming of its path. */
  readonly #keysByPath = new WeakMap<Path, ReferenceKeys>();
  readonly #groups = new WeakMap<Reference, { readonly byContent: Map<string, number[]>; read: number }>();
  /** For each row, the latest creation among its parents. */
  readonly #notBefore: (number | undefined)[] = [];
  readonly #createdAt: (number | undefined)[] = [];
  readonly #creationKeys = new Map<string, string[]>();

  /** `keepsInputs` is true if a referenced key has a transform, so that its untransformed value is needed too. */
  constructor(private readonly keepsInputs: boolean) {}

  add(row: unknown, { input, output, run }: Item): void {
    this.rows.push(row);
    this.#notBefore.push(run.notBefore);
    if (this.keepsInputs) this.#items.push({ input, output });
  }

  /** When a row came into being. One that has no date of its own is as old as its youngest parent. */
  createdAt(index: number): number | undefined {
    for (let at = this.#createdAt.length; at <= index; at++) {
      const row = this.rows[at];
      const layout = isObject(row) ? Object.keys(row).join() : '';
      let keys = this.#creationKeys.get(layout);
      if (!keys) this.#creationKeys.set(layout, (keys = creationKeysOf(row)));
      this.#createdAt.push(creationOf(row, keys) ?? this.#notBefore[at]);
    }
    return this.#createdAt[index];
  }

  /** The values at `field` that are not null. */
  keysAt(field: Path): Readonly<ReferenceKeys> {
    const keys = this.#keysByPath.get(field) ?? this.#keysNamed(pathKey(field));
    this.#keysByPath.set(field, keys);
    for (let at = keys.starts.length; at < this.rows.length; at++) {
      const [row, item] = [this.rows[at], this.#items[at]];
      keys.starts.push(keys.outputs.length);
      for (const path of pathsIn(row, field)) {
        const key = valueAt(row, path);
        if (key === null) continue;
        keys.outputs.push(key);
        keys.owners.push(at);
        // A key that an `onCreate` hook added or changed has no matching input.
        keys.inputs.push(item && isEqual(valueAt(item.output, path), key) ? valueAt(item.input, path) : undefined);
      }
    }
    return keys;
  }

  /** The indexes of the keys whose rows hold `values` in the reference's `same` fields. */
  keysSharing(reference: Reference, values: readonly unknown[]): readonly number[] {
    const { owners } = this.keysAt(reference.field);
    const groups = this.#groups.get(reference) ?? { byContent: new Map<string, number[]>(), read: 0 };
    this.#groups.set(reference, groups);
    for (; groups.read < owners.length; groups.read++) {
      const row = this.rows[owners[groups.read] as number];
      const content = contentKey(reference.same.map((name) => getField(row, name)));
      const group = groups.byContent.get(content) ?? [];
      group.push(groups.read);
      groups.byContent.set(content, group);
    }
    return groups.byContent.get(contentKey(values)) ?? [];
  }

  #keysNamed(name: string): ReferenceKeys {
    const keys = this.#keys.get(name) ?? { outputs: [], inputs: [], owners: [], starts: [] };
    this.#keys.set(name, keys);
    return keys;
  }
}
