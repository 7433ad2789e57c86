/** The segment that stands for every element or entry. It is a symbol so that a key spelt `*` stays a key. */
export const EACH: unique symbol = Symbol.for('fluent-fake.each');

/** Array indexes are held as strings, as in a dotted path. */
export type Segment = string | typeof EACH;
export type Path = readonly Segment[];

export function parsePath(dotted: string): Path {
  if (dotted !== '*' && !dotted.includes('.')) return [dotted];
  return dotted.split('.').map((segment) => (segment === '*' ? EACH : segment));
}

export function formatPath(path: Path): string {
  return path.map((segment) => (segment === EACH ? '*' : segment)).join('.');
}

/** A text that tells any two paths apart, for use as a cache key. */
export function pathKey(path: Path): string {
  return JSON.stringify(path);
}

export function isIndex(segment: Segment): boolean {
  return segment !== EACH && /^(0|[1-9]\d*)$/.test(segment);
}

/** Whether `path` lies at or below `prefix`. `EACH` on either side matches any segment. */
export function startsWith(path: Path, prefix: Path): boolean {
  return (
    prefix.length <= path.length &&
    prefix.every((segment, at) => segment === path[at] || segment === EACH || path[at] === EACH)
  );
}

/** Returns the remainders of the paths that start with `segment` or `EACH`. */
export function pathsBelow(paths: readonly Path[], segment: string): readonly Path[] {
  if (paths.length === 0) return paths;
  return paths.filter(([first]) => first === segment || first === EACH).map((path) => path.slice(1));
}
