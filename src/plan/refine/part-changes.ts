import type { Issue } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { isIndex, startsWith } from '../../values/path.js';
import { isPlainObject, valueAt } from '../../values/records.js';
import { PART_REPAIRS } from '../options/search-limits.js';
import { isReference, quotedIn, targetsFor, type LeafCell } from './links.js';
import { repairsFor } from './repairs.js';

/** New values for some paths. Undefined removes a field. */
export type PartChange = readonly (readonly [path: readonly string[], value: unknown])[];

/** The value under repair, with the data that changes to it can draw on. */
export interface RepairInputs {
  readonly value: unknown;
  readonly cells: readonly LeafCell[];
  readonly targets: readonly LeafCell[][];
  /** The cells of other candidates, which supply unused ids. */
  spares(): readonly LeafCell[];
}

/** The cells that an issue is likely to be about. */
function suspectsOf({ path, message }: Issue, cells: readonly LeafCell[]): LeafCell[] {
  const below = cells.filter((cell) => startsWith(cell.path, path));
  if (below.length <= 1) return below;
  const quoted = quotedIn(message, below);
  if (quoted.length > 0) return quoted;
  const references = below.filter(isReference);
  return references.length > 0 ? references : below.filter((cell) => cell.path.length <= path.length + 2);
}

/** Changes that might fix an issue about ids or positions, likeliest first. */
export function* partChangesFor(issue: Issue, inputs: RepairInputs): Generator<PartChange> {
  const { cells, targets } = inputs;
  const suspects = suspectsOf(issue, cells);
  const choices = (cell: LeafCell): LeafCell[][] =>
    targetsFor(cell, targets, issue.message).slice(0, PART_REPAIRS.targets);
  if (!isRelational(issue, cells)) yield* siblingChanges(issue.path, inputs.value);
  // One issue may cover many cells, and then it goes away only if all of them change together.
  if (suspects.length > 1) {
    yield suspects.flatMap((cell) => (isRepeat(cell, cells) ? [[cell.path, spareFor(cell, inputs)] as const] : []));
    for (let rank = 0; rank < PART_REPAIRS.targets; rank++)
      yield suspects.flatMap((cell, at) => {
        const column = choices(cell)[rank];
        return column && isReference(cell) ? [[cell.path, column[at % column.length]?.value] as const] : [];
      });
  }
  yield* entriesFor(issue, inputs);
  for (const cell of suspects.slice(0, PART_REPAIRS.suspects)) {
    const index = Number(cell.path.findLast(isIndex) ?? 0);
    const values = new Set([
      ...(isRepeat(cell, cells) ? [spareFor(cell, inputs)] : []),
      ...(typeof cell.value === 'number' && !isReference(cell) ? [index, index + 1] : []),
      // A reference may have to name an earlier or later element, so ids at several positions are tried.
      ...choices(cell).flatMap((column) =>
        [index % column.length, 0, -1, 1].flatMap((at) => column.at(at)?.value ?? []),
      ),
    ]);
    values.delete(cell.value);
    for (const value of values) yield [[cell.path, value]];
    if (isRepeat(cell, cells))
      for (const value of sparesFor(cell, inputs).slice(0, PART_REPAIRS.spares)) yield [[cell.path, value]];
  }
}

/** Whether an issue seems to be about an id that is repeated or refers to nothing. */
export function isRelational(issue: Issue, cells: readonly LeafCell[]): boolean {
  return suspectsOf(issue, cells).some(
    (cell) => typeof cell.value === 'string' && (isReference(cell) || quotedIn(issue.message, [cell]).length > 0),
  );
}

/** Repairs within the one object that an issue points at or into. */
function* siblingChanges(path: readonly string[], root: unknown): Generator<PartChange> {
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
function* entriesFor({ path, message }: Issue, { value, targets }: RepairInputs): Generator<PartChange> {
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
function isRepeat(cell: LeafCell, cells: readonly LeafCell[]): boolean {
  return cells.find(({ column, value }) => column === cell.column && value === cell.value) !== cell;
}

/** Values that other candidates have in this cell's column, and that this value does not use yet. */
function sparesFor({ column }: LeafCell, inputs: RepairInputs): unknown[] {
  const valuesOf = (cells: readonly LeafCell[]): unknown[] =>
    cells.filter((cell) => cell.column === column).map(({ value }) => value);
  const held = new Set(valuesOf(inputs.cells));
  return [...new Set(valuesOf(inputs.spares()))].filter((value) => !held.has(value));
}

/** An unused value for `cell`. Each cell of a column gets a different one while there are enough. */
function spareFor(cell: LeafCell, inputs: RepairInputs): unknown {
  const spares = sparesFor(cell, inputs);
  const position = inputs.cells.filter(({ column }) => column === cell.column).indexOf(cell);
  return spares[position % spares.length] ?? cell.value;
}
