import { assignablePart, nodesAt } from '../../schema/algebra/assignable.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import type { Issue } from '../../schema/validator.js';
import { once } from '../../values/memoize.js';
import { isIndex, pathKey, startsWith } from '../../values/path.js';
import { valueAt, withValueAt } from '../../values/records.js';
import { PART_REPAIRS, UNITS_PER_STEP } from '../options/search-limits.js';
import { cellsIn, quotedIn, recordKeysIn, targetsIn, type Cell } from './links.js';
import { partChangesFor, isRelational, type PartChange } from './part-changes.js';
import type { Failed, Search } from './search.js';

type Keys = readonly string[];

/**
 * Mends a value whose lists refer to each other. Judging a large value is dear, so each round tries an edit at every
 * place that has an issue, and keeps those that helped. What no edit mends is taken out.
 */
export function mendParts(search: Search, start: Failed, attempt: number): unknown {
  const startCells = cellsIn(start.value);
  if (!startCells.some(({ path }) => path.some(isIndex))) return undefined;
  const spares = once(() => Array.from({ length: PART_REPAIRS.donors }, (_, at) => cellsIn(search.donor(at))).flat());
  let [value, issues]: [unknown, readonly Issue[] | undefined] = [start.value, start.issues];
  let rounds = PART_REPAIRS.rounds;
  const isOpen = opennessIn(search.site.node);

  /** Goes on until some edits help, and tells whether any did. */
  function improve(known: readonly Issue[]): boolean {
    const cells = cellsIn(value);
    const material = {
      value,
      cells: cells.filter(isOpen),
      targets: [...targetsIn(cells), ...recordKeysIn(value, search.site.node)],
      spares,
    };
    let places = [...byPlace(known)].slice(0, PART_REPAIRS.places).map(([key, here]) => {
      const issue = here[0] as Issue;
      const path = assignablePart(search.site.node, issue.path);
      return { key, count: here.length, edits: partChangesFor({ ...issue, path }, material) };
    });
    for (let idle = 0; idle < PART_REPAIRS.idleRounds && rounds-- > 0; idle++) {
      search.run.budget.spend((places.length * cells.length) / UNITS_PER_STEP.scannedLeaves);
      const tried = places.flatMap((place) => {
        const edit = nextAllowed(search, value, place.edits);
        return edit ? [{ place, edit }] : [];
      });
      if (tried.length === 0) return false;
      places = tried.map(({ place }) => place);
      const trial = edited(
        value,
        tried.flatMap(({ edit }) => edit),
      );
      const verdict = search.judge(trial);
      const left = byPlace(verdict ?? []);
      const kept = tried.filter(({ place }) => (left.get(place.key)?.length ?? 0) < place.count);
      if (kept.length === 0) continue;
      const next =
        kept.length === tried.length
          ? trial
          : edited(
              value,
              kept.flatMap(({ edit }) => edit),
            );
      const nextIssues = next === trial ? verdict : search.judge(next);
      // As many issues as before may be progress, since some refinements stop at their first.
      if ((nextIssues?.length ?? 0) > known.length) continue;
      [value, issues] = [next, nextIssues];
      return true;
    }
    return false;
  }

  // A small value is cheap to draw again, and may yet be mended with nothing lost.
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

/** Tells the cells that may hold an id from those with listed values, whose words a message may use by chance. */
function opennessIn(root: Node): (cell: Cell) => boolean {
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

function edited(value: unknown, edit: PartChange): unknown {
  return edit.reduce((whole, [path, part]) => withValueAt(whole, path, part), value);
}

function nextAllowed(search: Search, value: unknown, edits: Iterator<PartChange>): PartChange | undefined {
  for (let next = edits.next(); !next.done; next = edits.next()) {
    const allowed = next.value.filter(([path, part]) => isAllowed(search, value, path, part));
    if (allowed.length > 0) return allowed;
  }
  return undefined;
}

/** Asks only the owner's schema, which is far cheaper than asking the whole. */
function isAllowed(search: Search, value: unknown, path: Keys, part: unknown): boolean {
  if (search.isFixed(path) || valueAt(value, path) === part) return false;
  if (nodesAt(search.site.node, path).length === 0) return false;
  if (path.length === 0) return search.fits(part);
  const ownerPath = path.slice(0, -1);
  const before = valueAt(value, ownerPath);
  // Taking an element out would move the later ones, and with them what was assigned.
  if (part === undefined && Array.isArray(before) && search.isFixed(ownerPath)) return false;
  const owner = withValueAt(before, path.slice(-1), part);
  return nodesAt(search.site.node, ownerPath).some((node) => search.fits(owner, node, ownerPath));
}

/** Takes out the smallest part around each issue that the schema can do without. */
function pruned(search: Search, start: unknown, issues: readonly Issue[], cells: readonly Cell[]): unknown {
  const paths = issues.slice(0, 4 * PART_REPAIRS.places).map((issue) => {
    const below = cells.filter((cell) => startsWith(cell.path, issue.path));
    return quotedIn(issue.message, below)[0]?.path ?? issue.path;
  });
  search.run.budget.spend((paths.length * cells.length) / UNITS_PER_STEP.scannedLeaves);
  const gone: Keys[] = [];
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

function laterFirst(a: Keys, b: Keys): number {
  const at = a.findIndex((key, index) => key !== b[index]);
  const [first, second] = [a[at], b[at]];
  if (first === undefined || second === undefined) return b.length - a.length;
  return isIndex(first) && isIndex(second) ? Number(second) - Number(first) : first < second ? 1 : -1;
}
