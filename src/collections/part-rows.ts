import type { Item } from '../plan/item/item.js';
import { isEqual } from '../values/equality.js';
import { pathKey, type Path } from '../values/path.js';
import { pathsIn, valueAt } from '../values/records.js';

interface ReferenceKeys {
  readonly outputs: unknown[];
  /** Each key as it was before its transform, where that is known. */
  readonly inputs: unknown[];
  /** How many rows have been scanned for keys so far. */
  read: number;
}

/** The rows of one part so far, and the keys that they offer to references. */
export class PartRows {
  readonly rows: unknown[] = [];
  readonly #items: Pick<Item, 'input' | 'output'>[] = [];
  readonly #keys = new Map<string, ReferenceKeys>();

  /** `keepsInputs` is true if a referenced key has a transform, so that its untransformed value is needed too. */
  constructor(private readonly keepsInputs: boolean) {}

  add(row: unknown, { input, output }: Item): void {
    this.rows.push(row);
    if (this.keepsInputs) this.#items.push({ input, output });
  }

  /** The values at `field` that are not null. */
  keysAt(field: Path): Readonly<ReferenceKeys> {
    const name = pathKey(field);
    const keys = this.#keys.get(name) ?? { outputs: [], inputs: [], read: 0 };
    this.#keys.set(name, keys);
    for (; keys.read < this.rows.length; keys.read++) {
      const [row, item] = [this.rows[keys.read], this.#items[keys.read]];
      for (const path of pathsIn(row, field)) {
        const key = valueAt(row, path);
        if (key === null) continue;
        keys.outputs.push(key);
        // A key that an `onCreate` hook added or changed has no matching input.
        keys.inputs.push(item && isEqual(valueAt(item.output, path), key) ? valueAt(item.input, path) : undefined);
      }
    }
    return keys;
  }
}
