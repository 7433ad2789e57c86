import type { LoadedSchema } from '../../schema/validator.js';
import { startsWith, type Path } from '../../values/path.js';
import { getField, isObject, isPlainObject, valueAt } from '../../values/records.js';
import { sideTable } from '../../values/side-table.js';
import type { PlacedRaw } from './raw.js';

/** The build that gave an object. Every object of one result shares it. */
export interface Origin {
  readonly schema: LoadedSchema;
  readonly result: object;
  /** The required fields that the build left out. */
  readonly waived: readonly Path[];
  readonly raws: readonly PlacedRaw[];
}

// A result may be assigned to any builder, so no run or plan can hold this. An entry lives as long as its result.
const origins = /* @__PURE__ */ sideTable<Origin>();

/** Marks the objects of a result as built, so that each arrives whole where it is assigned. */
export function markBuilt(origin: Origin, instances: readonly object[] = []): void {
  mark(origin.result, origin);
  for (const instance of instances) if (!origins.get(instance)) mark(instance, origin);
}

function isData(value: unknown): value is object {
  return isObject(value) && (Array.isArray(value) || value instanceof Date || isPlainObject(value));
}

function mark(part: object, origin: Origin): void {
  origins.set(part, origin);
  if (part instanceof Date) return;
  for (const member of Array.isArray(part) ? (part as unknown[]) : Object.values(part)) {
    if (!isData(member) || origins.get(member)?.result === origin.result) continue;
    if (!origin.raws.some(({ raw }) => raw.value === member)) mark(member, origin);
  }
}

/** Treats `copy` as the result `original`, as for the row that an `onCreate` hook returns. */
export function markCopy(copy: unknown, original: unknown): void {
  const origin = isObject(original) && origins.get(original);
  if (origin && isObject(copy) && !origins.get(copy)) mark(copy, { ...origin, result: copy });
}

/** The origin of a built object, or of a spread copy of one. A copy is known by an object that it shares. */
export function originOf(value: object): Origin | undefined {
  const own = origins.get(value);
  if (own || !isPlainObject(value)) return own;
  for (const [key, member] of Object.entries(value)) {
    const shared = isObject(member) ? origins.get(member) : undefined;
    const path = shared && pathTo(member as object, shared.result);
    if (!shared || path?.at(-1) !== key) continue;
    const place = path.slice(0, -1);
    const hasAllKeys = Object.keys(valueAt(shared.result, place) as object).every((name) => Object.hasOwn(value, name));
    if (hasAllKeys) return originBelow(shared, place, value);
  }
  return undefined;
}

/** The origin with its paths counted from `part`, which is one of the result's objects. */
export function originFrom(part: object, origin: Origin): Origin {
  const path = pathTo(part, origin.result);
  return path ? originBelow(origin, path, part) : { ...origin, result: part, waived: [], raws: [] };
}

function originBelow(origin: Origin, place: readonly string[], result: object): Origin {
  const isBelow = (path: Path): boolean => path.length > place.length && startsWith(path, place);
  return {
    schema: origin.schema,
    result,
    waived: origin.waived.filter(isBelow).map((path) => path.slice(place.length)),
    raws: origin.raws
      .filter(({ path }) => isBelow(path))
      .map((raw) => ({ ...raw, path: raw.path.slice(place.length) })),
  };
}

function pathTo(part: object, whole: unknown, seen = new Set<unknown>()): string[] | undefined {
  if (whole === part) return [];
  if (!isObject(whole) || !origins.get(whole) || seen.has(whole)) return undefined;
  seen.add(whole);
  for (const key of Object.keys(whole)) {
    const rest = pathTo(part, getField(whole, key), seen);
    if (rest) return [key, ...rest];
  }
  return undefined;
}
