import { assignablePart, nodesAt } from '../../schema/algebra/assignable.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Issue } from '../../schema/validator.js';
import { once } from '../../values/memoize.js';
import { isIndex, pathKey, startsWith } from '../../values/path.js';
import { valueAt, withValueAt } from '../../values/records.js';
import { PART_REPAIRS, UNITS_PER_STEP } from '../options/search-limits.js';
import { cellsIn, quotedIn, recordKeysIn, targetsIn, type LeafCell } from './links.js';
import { partChangesFor, isRelational, type PartChange } from './part-changes.js';
import type { FailedCandidate, Search } from './search.js';

type KeyPath = readonly string[];

/**
 * Repairs a value whose lists refer to each other. Validating a large value is costly, so each round tries one change
 * at every path with an issue, and keeps those that helped. Parts that no change repairs are removed.
 */
export function repairParts(search: Search, start: FailedCandidate, attempt: number): unknown {
  const startCells = cellsIn(start.value);
  if (!startCells.some(({ path }) => path.some(isIndex))) return undefined;
  const spares = once(() => Array.from({ length: PART_REPAIRS.donors }, (_, at) => cellsIn(search.donor(at))).flat());
  let [value, issues]: [unknown, readonly Issue[] | undefined] = [start.value, start.issues];
  let rounds = PART_REPAIRS.rounds;
  const isOpen = idCellTest(search.site.node);

  /** Tries rounds of changes until one helps, and returns whether any did. */
  function improve(known: readonly Issue[]): boolean {
    const cells = cellsIn(value);
    const inputs = {
      value,
      cells: cells.filter(isOpen),
      targets: [...targetsIn(cells), ...recordKeysIn(value, search.site.node)],
      spares,
    };
    let places = [...byPlace(known)].slice(0, PART_REPAIRS.places).map(([key, here]) => {
      const issue = here[0] as Issue;
      const path = assignablePart(search.site.node, issue.path);
      return { key, count: here.length, changes: partChangesFor({ ...issue, path }, inputs) };
    });
    for (let idle = 0; idle < PART_REPAIRS.idleRounds && rounds-- > 0; idle++) {
      search.run.budget.spend((places.length * cells.length) / UNITS_PER_STEP.scannedLeaves);
      const tried = places.flatMap((place) => {
        const change = nextAllowed(search, value, place.changes);
        return change ? [{ place, change }] : [];
      });
      if (tried.length === 0) return false;
      places = tried.map(({ place }) => place);
      const trial = withChange(
        value,
        tried.flatMap(({ change }) => change),
      );
      const verdict = search.judge(trial);
      const left = byPlace(verdict ?? []);
      const kept = tried.filter(({ place }) => (left.get(place.key)?.length ?? 0) < place.count);
      if (kept.length === 0) continue;
      const next =
        kept.length === tried.length
          ? trial
          : withChange(
              value,
              kept.flatMap(({ change }) => change),
            );
      const nextIssues = next === trial ? verdict : search.judge(next);
      // An equal number of issues may still be progress, since some refinements report only their first.
      if ((nextIssues?.length ?? 0) > known.length) continue;
      [value, issues] = [next, nextIssues];
      return true;
    }
    return false;
  }

  // Parts are not removed from a small value at first, since redrawing it is cheap and loses nothing.
  const mayPrune =
    attempt >= PART_REPAIRS.beforePruning ||
    startCells.length > PART_REPAIRS.smallValue ||
    start.issues.some((issue) => isRelational(issue, startCells.filter(isOpen)));
  for (let prunings = mayPrune ? 0 : PART_REPAIRS.prunings; issues;) {
    if (improve(issues)) continue;
    const smaller: unknown =
      prunings++ < PART_REPAIRS.prunings ? pruned(search, value, issues, cellsIn(value).filter(isOpen)) : value;
    if (smaller === value) {
      if (issues.length < start.issues.length) search.blame(value, issues);
      return undefined;
    }
    [value, issues, rounds] = [smaller, search.judge(smaller), Math.max(rounds, PART_REPAIRS.rounds / 8)];
  }
  return search.fits(value) ? value : undefined;
}

/** Returns a test for cells that may hold an id. It excludes enum values, which a message may contain by chance. */
function idCellTest(root: Node): (cell: LeafCell) => boolean {
  const columns = new Map<string, boolean>();
  const isOpen = (node: Node): boolean =>
    alternativesOf(node).some(({ shape, choices }) => choices.length === 0 && !shape.values);
  return ({ column, path }) => {
    if (!columns.has(column)) columns.set(column, nodesAt(root, path).some(isOpen));
    return columns.get(column) === true;
  };
}

function byPlace(issues: readonly Issue[]): Map<string, Issue[]> {
  const places = new Map<string, Issue[]>();
  for (const issue of issues) {
    const key = pathKey(issue.path);
    if (!places.get(key)?.push(issue)) places.set(key, [issue]);
  }
  return places;
}

function withChange(value: unknown, change: PartChange): unknown {
  return change.reduce((whole, [path, part]) => withValueAt(whole, path, part), value);
}

function nextAllowed(search: Search, value: unknown, changes: Iterator<PartChange>): PartChange | undefined {
  for (let next = changes.next(); !next.done; next = changes.next()) {
    const allowed = next.value.filter(([path, part]) => isAllowed(search, value, path, part));
    if (allowed.length > 0) return allowed;
  }
  return undefined;
}

/**
 * Whether `part` may be put at `path`. Only the parent's schema is checked, which is far cheaper than checking the
 * whole value.
 */
function isAllowed(search: Search, value: unknown, path: KeyPath, part: unknown): boolean {
  if (search.isFixed(path) || valueAt(value, path) === part) return false;
  if (nodesAt(search.site.node, path).length === 0) return false;
  if (path.length === 0) return search.fits(part);
  const ownerPath = path.slice(0, -1);
  const before = valueAt(value, ownerPath);
  // Removing an element would shift the later ones, including any that were assigned.
  if (part === undefined && Array.isArray(before) && search.isFixed(ownerPath)) return false;
  const owner = withValueAt(before, path.slice(-1), part);
  return nodesAt(search.site.node, ownerPath).some((node) => search.fits(owner, node, ownerPath));
}

/** Takes out the smallest part around each issue that the schema can do without. */
function pruned(search: Search, start: unknown, issues: readonly Issue[], cells: readonly LeafCell[]): unknown {
  const paths = issues.slice(0, 4 * PART_REPAIRS.places).map((issue) => {
    const below = cells.filter((cell) => startsWith(cell.path, issue.path));
    return quotedIn(issue.message, below)[0]?.path ?? issue.path;
  });
  search.run.budget.spend((paths.length * cells.length) / UNITS_PER_STEP.scannedLeaves);
  const gone: KeyPath[] = [];
  let value = start;
  // Later elements go first, so that the paths of earlier ones still hold.
  for (const path of paths.sort(laterFirst)) {
    for (let length = path.length; length > 0 && !gone.some((part) => startsWith(path, part)); length--) {
      const part = path.slice(0, length);
      if (valueAt(value, part) === undefined) continue;
      const blanks = [undefined, null].filter((blank) => isAllowed(search, value, part, blank));
      if (blanks.length === 0) continue;
      value = withValueAt(value, part, blanks[0]);
      gone.push(part);
    }
  }
  return value;
}

function laterFirst(a: KeyPath, b: KeyPath): number {
  const at = a.findIndex((key, index) => key !== b[index]);
  const [first, second] = [a[at], b[at]];
  if (first === undefined || second === undefined) return b.length - a.length;
  return isIndex(first) && isIndex(second) ? Number(second) - Number(first) : first < second ? 1 : -1;
}
