import { plainName } from '../../../names/spelling.js';
import { leavesIn } from '../../../values/records.js';
import { lastFieldOf } from '../answer.js';
import type { Marks } from '../safety/marks.js';

const MOST_VALUES = 4;
const MOST_FIELDS = 20_000;
const LONGEST = 200;
/** Someone's credential must not be sent on, nor reach a report. */
export const SECRET = /secret|token$|password|hash|^(api|private)?key$/;

/** Values from the server's own answers, by the noun of their record and the name of their field. */
export class Seen {
  readonly #values = new Map<string, unknown[]>();

  constructor(private readonly marks: Marks) {}

  learn(noun: string | undefined, body: unknown): void {
    const isUsable = (leaf: unknown): boolean =>
      typeof leaf === 'number' || (typeof leaf === 'string' && leaf !== '' && leaf.length <= LONGEST);
    for (const { path, leaf } of leavesIn(body, isUsable)) {
      const name = nameAt(path);
      for (const place of SECRET.test(name) ? [] : [`${noun}.${name}`, name]) {
        const values = this.#values.get(place) ?? [];
        // The run's own rows are soon gone, and so their values name nothing.
        if (values.length >= MOST_VALUES || values.includes(leaf) || this.marks.isFresh(leaf)) continue;
        if (this.#values.size < MOST_FIELDS) this.#values.set(place, [...values, leaf]);
      }
    }
  }

  /** A name such as `type` means something else in each resource, so the record's own noun comes first. */
  valuesFor(noun: string | undefined, keys: readonly string[]): readonly unknown[] {
    return this.#values.get(`${noun}.${nameAt(keys)}`) ?? this.#values.get(nameAt(keys)) ?? [];
  }
}

function nameAt(keys: readonly string[]): string {
  return plainName(lastFieldOf(keys));
}
