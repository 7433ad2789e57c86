import type { LoadedSchema } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { getField, isObject, isPlainObject, type Fields } from '../../values/records.js';
import { sideTable } from '../../values/side-table.js';
import { markCopy, type Origin } from './origins.js';

/** What a part of a result was made from. */
export interface Source {
  readonly schema: LoadedSchema;
  readonly input: unknown;
  /** A copy of the output, since the user may change the result. */
  readonly output: unknown;
  readonly owner?: Source;
  readonly key?: string;
}

// A result may be assigned to any builder, so no run or plan can hold this. An entry lives as long as its result.
const sources = /* @__PURE__ */ sideTable<Source>();

/** Notes the input of each object in `result`, so that assigning that object does not transform it again. */
export function rememberBuilt(result: object, { schema, raws }: Origin, input: unknown, output: unknown): void {
  if (output === input || !schema?.converts?.()) return;
  // A raw value was made from no input, and stays the user's own.
  const skipped = raws.map(({ raw }) => raw.value);
  remember(result as Fields, { schema, input, output: clone(output) }, skipped);
}

function remember(part: Fields, source: Source, skipped: unknown[]): void {
  if (skipped.includes(part)) return;
  sources.set(part, source);
  if (!isObject(source.input) || (!Array.isArray(source.output) && !isPlainObject(source.output))) return;
  // The result may contain itself.
  skipped.push(part);
  for (const key of Object.keys(part)) {
    const member = part[key];
    if (isObject(member)) remember(member, memberSource(source, key), skipped);
  }
  skipped.pop();
}

/** Treats `copy` as the result `original`, as for the row that an `onCreate` hook returns. */
export function rememberCopy(copy: unknown, original: unknown): void {
  markCopy(copy, original);
  const source = isObject(original) && sources.get(original);
  if (source && isObject(copy) && !sources.get(copy)) sources.set(copy, source);
}

export function memberSource(owner: Source, key: string): Source {
  return { schema: owner.schema, input: memberOf(owner.input, key), output: memberOf(owner.output, key), owner, key };
}

/** The source of a built object, or of a spread copy of one. A copy is known by an object that it shares. */
export function sourceOf(value: unknown): Source | undefined {
  if (!isObject(value)) return undefined;
  const own = sources.get(value);
  if (own || !isPlainObject(value)) return own;
  for (const [key, member] of Object.entries(value)) {
    const shared = isObject(member) ? sources.get(member) : undefined;
    if (shared?.key === key) return shared.owner;
  }
  return undefined;
}

function memberOf(whole: unknown, key: string): unknown {
  return getField(whole instanceof Set || whole instanceof Map ? [...whole.values()] : whole, key);
}
