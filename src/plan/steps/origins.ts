import type { LoadedSchema } from '../../schema/validator.js';
import { startsWith, type Path } from '../../values/path.js';
import { isObject, isPlainObject, type Fields } from '../../values/records.js';
import { sideTable } from '../../values/side-table.js';
import type { PlacedRaw } from './raw.js';

/** What a build excused in an object that it gave. The paths count from that object. */
export class Origin {
  constructor(
    /** The schema that was built, if the object is the whole result. */
    readonly schema: LoadedSchema | undefined,
    /** The required fields that the build left out. */
    readonly waived: readonly Path[],
    readonly raws: readonly PlacedRaw[],
  ) {}
}

// A result leads to its origin, and each object within it to the one that holds it. A result may be assigned to any
// builder, so no run or plan can keep this.
const links = /* @__PURE__ */ sideTable<object>();

/** Marks the objects of a result as built, so that each arrives whole where it is assigned. */
export function markBuilt(result: object, origin: Origin): void {
  if (!links.add(result, origin)) links.set(result, origin);
  markMembers(result, origin.raws);
}

function markMembers(part: object, raws: readonly PlacedRaw[]): void {
  if (Array.isArray(part)) {
    for (const member of part as unknown[]) if (isObject(member)) markMember(member, part, raws);
  } else {
    for (const key in part) {
      const member = (part as Fields)[key];
      if (isObject(member)) markMember(member, part, raws);
    }
  }
}

function markMember(member: object, owner: object, raws: readonly PlacedRaw[]): void {
  const isData = Array.isArray(member) || isPlainObject(member) || member instanceof Date;
  if (!isData || (raws.length > 0 && raws.some(({ raw }) => raw.value === member))) return;
  if (links.add(member, owner)) markMembers(member, raws);
}

/** Treats `copy` as the result `original`, as for the row that an `onCreate` hook returns. */
export function markCopy(copy: unknown, original: unknown): void {
  const origin = isObject(original) && links.get(original);
  if (origin instanceof Origin && isObject(copy) && !links.get(copy)) markBuilt(copy, origin);
}

/** Whether `part` was built as a member of `owner`, whose origin then covers it. */
export function isBuiltWithin(part: object, owner: unknown): boolean {
  return links.get(part) === owner;
}

/** The origin of a built object, or of a spread copy of one. A copy is known by an object that it shares. */
export function originOf(value: object): Origin | undefined {
  const link = links.get(value);
  if (link) return link instanceof Origin ? link : originWithin(link, value);
  for (const [key, member] of isPlainObject(value) ? Object.entries(value) : []) {
    const owner = isObject(member) ? links.get(member) : undefined;
    if (!owner || owner instanceof Origin || (owner as Fields)[key] !== member) continue;
    const origin = Object.keys(owner).every((name) => Object.hasOwn(value, name)) && originOf(owner);
    if (origin) return origin;
  }
  return undefined;
}

function originWithin(owner: object, part: object): Origin {
  const { waived = [], raws = [] } = originOf(owner) ?? {};
  const key =
    waived.length + raws.length > 0 ? Object.keys(owner).find((name) => (owner as Fields)[name] === part) : undefined;
  const isBelow = (path: Path): boolean => key !== undefined && path.length > 1 && startsWith(path, [key]);
  return new Origin(
    undefined,
    waived.filter(isBelow).map((path) => path.slice(1)),
    raws.filter(({ path }) => isBelow(path)).map((raw) => ({ ...raw, path: raw.path.slice(1) })),
  );
}
