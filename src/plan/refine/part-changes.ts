import type { Issue } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { isIndex, startsWith } from '../../values/path.js';
import { isPlainObject, valueAt } from '../../values/records.js';
import { PART_REPAIRS } from '../options/search-limits.js';
import { isReference, quotedIn, targetsFor, type Cell } from './links.js';
import { repairsFor } from './repairs.js';

/** New values for some paths. Undefined takes a field out. */
export type PartChange = readonly (readonly [path: readonly string[], value: unknown])[];

export interface Material {
  readonly value: unknown;
  readonly cells: readonly Cell[];
  readonly targets: readonly Cell[][];
  /** The cells of other candidates. */
  spares(): readonly Cell[];
}

/** The cells that an issue is likely to be about. */
function suspectsOf({ path, message }: Issue, cells: readonly Cell[]): Cell[] {
  const below = cells.filter((cell) => startsWith(cell.path, path));
  if (below.length <= 1) return below;
  const quoted = quotedIn(message, below);
  if (quoted.length > 0) return quoted;
  const references = below.filter(isReference);
  return references.length > 0 ? references : below.filter((cell) => cell.path.length <= path.length + 2);
}

/** Edits that might mend an issue about ids or positions, likeliest first. */
export function* partChangesFor(issue: Issue, material: Material): Generator<PartChange> {
  const { cells, targets } = material;
  const suspects = suspectsOf(issue, cells);
  const choices = (cell: Cell): Cell[][] => targetsFor(cell, targets, issue.message).slice(0, PART_REPAIRS.targets);
  if (!isRelational(issue, cells)) yield* siblingEdits(issue.path, material.value);
  // One issue may stand for many cells, and then only mending them all shows.
  if (suspects.length > 1) {
    yield suspects.flatMap((cell) => (isRepeat(cell, cells) ? [[cell.path, spareFor(cell, material)] as const] : []));
    for (let rank = 0; rank < PART_REPAIRS.targets; rank++)
      yield suspects.flatMap((cell, at) => {
        const column = choices(cell)[rank];
        return column && isReference(cell) ? [[cell.path, column[at % column.length]?.value] as const] : [];
      });
  }
  yield* entriesFor(issue, material);
  for (const cell of suspects.slice(0, PART_REPAIRS.suspects)) {
    const index = Number(cell.path.findLast(isIndex) ?? 0);
    const values = new Set([
      ...(isRepeat(cell, cells) ? [spareFor(cell, material)] : []),
      ...(typeof cell.value === 'number' && !isReference(cell) ? [index, index + 1] : []),
      // A reference often has to point backwards or forwards.
      ...choices(cell).flatMap((column) =>
        [index % column.length, 0, -1, 1].flatMap((at) => column.at(at)?.value ?? []),
      ),
    ]);
    values.delete(cell.value);
    for (const value of values) yield [[cell.path, value]];
    if (isRepeat(cell, cells))
      for (const value of sparesFor(cell, material).slice(0, PART_REPAIRS.spares)) yield [[cell.path, value]];
  }
}

/** Whether an issue seems to be about an id that is repeated or refers to nothing. */
export function isRelational(issue: Issue, cells: readonly Cell[]): boolean {
  return suspectsOf(issue, cells).some(
    (cell) => typeof cell.value === 'string' && (isReference(cell) || quotedIn(issue.message, [cell]).length > 0),
  );
}

/** Repairs within the one object that an issue points at or into. */
function* siblingEdits(path: readonly string[], root: unknown): Generator<PartChange> {
  const ownerPath = isPlainObject(valueAt(root, path)) ? path : path.slice(0, -1);
  const owner = valueAt(root, ownerPath);
  if (!isPlainObject(owner)) return;
  let count = 0;
  for (const repaired of repairsFor(owner, path.slice(ownerPath.length), { isFixed: () => false, pool: () => [] })) {
    if (count++ === PART_REPAIRS.siblingRepairs) return;
    yield [[ownerPath, repaired]];
  }
}

/** A record may need an entry for each element of a list, such as a text for each language. */
function* entriesFor({ path, message }: Issue, { value, targets }: Material): Generator<PartChange> {
  const record = valueAt(value, path);
  if (!isPlainObject(record)) return;
  const [entry] = Object.values(record);
  const key = { path, value: '', column: '', name: path.at(-1) ?? '' };
  for (const column of entry === undefined ? [] : targetsFor(key, targets, message).slice(0, PART_REPAIRS.targets)) {
    const missing = column.map((cell) => String(cell.value)).filter((name) => !Object.hasOwn(record, name));
    yield missing.map((name) => [[...path, name], clone(entry)]);
  }
}

/** Whether an earlier element holds the same value. */
function isRepeat(cell: Cell, cells: readonly Cell[]): boolean {
  return cells.find(({ column, value }) => column === cell.column && value === cell.value) !== cell;
}

/** Values for the same column that it does not hold yet. */
function sparesFor({ column }: Cell, material: Material): unknown[] {
  const valuesOf = (cells: readonly Cell[]): unknown[] =>
    cells.filter((cell) => cell.column === column).map(({ value }) => value);
  const held = new Set(valuesOf(material.cells));
  return [...new Set(valuesOf(material.spares()))].filter((value) => !held.has(value));
}

/** Each cell of a column takes another spare, as far as they go. */
function spareFor(cell: Cell, material: Material): unknown {
  const spares = sparesFor(cell, material);
  const position = material.cells.filter(({ column }) => column === cell.column).indexOf(cell);
  return spares[position % spares.length] ?? cell.value;
}
