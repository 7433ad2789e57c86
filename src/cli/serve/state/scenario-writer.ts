import { stringifyScenario } from '../../../doubles/scenarios/text.js';
import type { BackendSnapshot } from '../../../openapi/backend/types.js';
import { getField, isObject, type Fields } from '../../../values/records.js';

/** The entries of one row or upload, which keep their places in the table from one save to the next. */
interface Segment {
  readonly start: number;
  readonly size: number;
  readonly bytes: Buffer;
}

/** What a state file holds beside the rows of the back end that is served. */
export interface OtherContent {
  /** The members of the file beside its format, version and data. */
  readonly notes: Fields;
  readonly data: Fields;
  /** The resources that the document does not have. */
  readonly resources: Fields;
}

const LINE = ',\n    ';

/**
 * Writes the text of a scenario file again and again. Its entries refer to each other by their places, so a row that
 * has not changed is not encoded again as long as it keeps its place. The entries of a row that is gone become nulls.
 */
export class ScenarioWriter {
  /** The entries of the other content, which come first. */
  readonly #head: Record<string, number>[];
  readonly #opening: string;
  #segments = new Map<unknown, Segment>();
  #end: number;

  constructor({ notes, data, resources }: OtherContent) {
    const file = JSON.parse(stringifyScenario({ ...data, backend: { resources } })) as Fields;
    const { data: head, ...envelope } = file;
    const members = Object.entries({ ...notes, ...envelope });
    const lines = members.map(([key, value]) => `  ${JSON.stringify(key)}: ${JSON.stringify(value)},\n`);
    this.#opening = `{\n${lines.join('')}  "data": [\n    `;
    this.#head = head as Record<string, number>[];
    this.#end = this.#head.length;
  }

  /** The rows and files of the snapshot must never be changed in place. */
  bytesOf({ resources, ...settings }: BackendSnapshot): Buffer {
    const lists = [settings.files ?? [], ...Object.values(resources).map((one) => getField(one, 'rows'))];
    const body = this.#place(lists.flat());
    const tail: string[] = [];
    const add = (value: unknown): number => this.#segments.get(value)?.start ?? addEntries(value, tail, this.#end, add);
    const placesOf = (fields: Fields): Record<string, number> =>
      Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, add(value)]));

    const head = [...this.#head];
    const backendAt = head[0]?.backend ?? 0;
    const resourcesAt = head[backendAt]?.resources ?? 0;
    head[backendAt] = { ...placesOf(settings), resources: resourcesAt };
    head[resourcesAt] = { ...head[resourcesAt], ...placesOf(resources) };
    const start = this.#opening + head.map((entry) => JSON.stringify(entry)).join(LINE);
    return Buffer.concat([Buffer.from(start), ...body, Buffer.from(`${LINE}${tail.join(',')}\n  ]\n}\n`)]);
  }

  /** Gives each value its segment, and returns the text of them all with nulls in the gaps. */
  #place(values: readonly unknown[]): Buffer[] {
    const live = new Set(values);
    let used = 0;
    for (const [value, { size }] of this.#segments) {
      if (live.has(value)) used += size;
      else this.#segments.delete(value);
    }
    // Once the gaps outweigh the rows, all are laid out anew.
    if (this.#end - this.#head.length > 2 * used) [this.#segments, this.#end] = [new Map(), this.#head.length];
    for (const value of live) if (!this.#segments.has(value)) this.#append(value);

    const pieces: Buffer[] = [];
    let next = this.#head.length;
    const fillTo = (start: number): unknown => start > next && pieces.push(Buffer.from(',null'.repeat(start - next)));
    for (const { start, size, bytes } of this.#segments.values()) {
      fillTo(start);
      pieces.push(bytes);
      next = start + size;
    }
    this.#end = next;
    return pieces;
  }

  #append(value: unknown): void {
    const entries: string[] = [];
    const add = (part: unknown): number => addEntries(part, entries, this.#end, add);
    const start = add(JSON.parse(JSON.stringify(value)));
    this.#segments.set(value, { start, size: entries.length, bytes: Buffer.from(LINE + entries.join(',')) });
    this.#end += entries.length;
  }
}

/** Adds the entry of a JSON value, in which `add` gives the places of its members. Gives its own place. */
function addEntries(value: unknown, entries: string[], offset: number, add: (member: unknown) => number): number {
  const at = entries.push('') - 1;
  if (Array.isArray(value)) entries[at] = `[${value.map((member) => add(member)).join(',')}]`;
  else if (!isObject(value)) entries[at] = JSON.stringify(value ?? null);
  else if (Object.hasOwn(value, '__proto__')) throw new Error('a scenario cannot hold the key "__proto__"');
  else entries[at] = `{${Object.entries(value).map(([name, member]) => `${JSON.stringify(name)}:${add(member)}`)}}`;
  return offset + at;
}
