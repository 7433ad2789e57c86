import { Pending } from '../../errors/callback.js';
import { below, FakeError, problemOf } from '../../errors/fake-error.js';
import { keyOf, type Random } from '../../generators/random.js';
import { membersAt } from '../../schema/algebra/navigate.js';
import { ANY } from '../../schema/tree/nodes.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { EACH, isIndex, pathKey, type Path } from '../../values/path.js';
import type { Findings, NestedSite } from '../core/findings.js';
import type { Run } from '../core/run.js';
import type { Scope } from '../core/scope.js';
import type { Site } from '../core/site.js';
import { ITEM, RECURSION } from '../options/search-limits.js';
import type { EditTree } from '../steps/edit-tree.js';
import type { RecordPlace } from '../steps/item-address.js';
import type { PlacedRaw } from '../steps/raw.js';
import type { Edit, NestedBuilder } from '../steps/step.js';
import { withGivenId } from './given-keys.js';
import type { Placement } from './host.js';
import { outerEditsOf } from './outer-edits.js';
import { patch } from './patch.js';

/** What a nested builder is asked for: one record, at one place of the outer item. */
export interface RecordRequest extends Placement, RecordPlace {
  /** The source of the record's computed values. Unlike `random`, it stays the same when the outer item is retried. */
  readonly ownRandom: Random;
}

/** A record, with what the item around it must know. The paths are relative to the record. */
export interface NestedRecord {
  readonly value: unknown;
  readonly isInstance: boolean;
  readonly findings: Findings;
  readonly raws: readonly PlacedRaw[];
  readonly unfinished: readonly NestedSite[];
}

/** How a builder makes its records. `collections/nested.ts` implements it. */
export interface RecordMaker extends NestedBuilder {
  readonly hasUniques: boolean;
  /** Starts on `count` records. The function that it returns must be called for each position in turn, from 1. */
  open(count: number, requestAt: (position: number) => RecordRequest): (position: number) => NestedRecord;
}

/** Its path is that of the outermost builder alone, since the whole one would be very long. */
class EndlessNesting extends FakeError {}

export interface Place {
  readonly site: Site;
  readonly random: Random;
  readonly scope: Scope;
}

/**
 * Makes a builder's value where it lies in the outer item, with the edits that came after it. `generate` makes the outer
 * schema's own value for this place.
 */
export function makeNested(
  builder: NestedBuilder,
  place: Place,
  editTree: EditTree,
  generate: (editTree: EditTree) => unknown,
): unknown {
  const { site, scope } = place;
  const { run } = scope;
  const { inward, leftover } = outerEditsOf(editTree)(builder)(run.plan);
  const path = site.pathIn(scope);
  const records = makeRecords(builder, { ...place, run, editTree: inward }, path, editTree);
  const pattern: Path = builder.count === undefined ? site.path : [...site.path, EACH];
  records.forEach((record, index) => {
    adopt(record, pattern, builder.count === undefined ? path : [...path, String(index)], run.findings);
  });
  // The outer schema may require a field that the builder's own leaves optional.
  for (const edit of inward.deeper) if (edit.kind === 'ignore') run.findings.ignore(edit.path, true);
  const value = valueOf(builder, records);
  if (!leftover) return value;
  const length: Edit[] = builder.count === undefined ? [] : [{ kind: 'length', path, length: records.length }];
  return patch(value, leftover, run, () => generate(leftover.startingWith(length)));
}

/** A value of the builder that is made without a site, to tell which option of an outer union can hold it. */
export function trialValue(builder: NestedBuilder, editTree: EditTree, run: Run): unknown {
  const { inward } = outerEditsOf(editTree)(builder)(run.plan);
  const random = randomAt(editTree.path, run);
  return valueOf(builder, makeRecords(builder, { run, random, editTree: inward }, editTree.path, editTree));
}

function valueOf({ count }: NestedBuilder, records: readonly NestedRecord[]): unknown {
  return count === undefined ? records[0]?.value : records.map(({ value }) => value);
}

function adopt(record: NestedRecord, pattern: Path, path: readonly string[], findings: Findings): void {
  findings.adopt(record.findings, pattern);
  if (record.isInstance) findings.noteInstances(pattern, [[]]);
  if (record.unfinished.length > 0) findings.noteUnfinished(path, record.unfinished);
  for (const raw of record.raws) findings.noteRaw({ ...raw, path: [...path, ...raw.path] });
}

function makeRecords(
  builder: NestedBuilder,
  placement: Omit<Placement, 'outerErrors'>,
  path: readonly string[],
  given: EditTree,
): NestedRecord[] {
  const { run, site, scope } = placement;
  if ((run.host?.depth ?? 0) >= RECURSION.builderDepth) {
    const problem = 'builders give each other without end; let one of them stop, or link the records with callMethod';
    throw new EndlessNesting('CYCLE', problem);
  }
  const ownRandom = randomAt(path, run);
  const whole: RecordRequest = {
    ...placement,
    outerErrors: new Set(),
    path,
    pattern: pathKey(site?.path ?? path),
    room: scope?.room ?? 1,
    ownRandom: given.vary?.vary(ownRandom) ?? ownRandom,
  };
  const count = builder.count === undefined ? 1 : lengthOf(builder.count, placement.editTree);
  const requestAt = (position: number): RecordRequest =>
    withGivenId(builder, builder.count === undefined ? whole : elementOf(whole, position - 1, count));
  const maker = builder as RecordMaker;
  const recordAt = locating(path, whole, () => maker.open(count, requestAt));
  const records: NestedRecord[] = [];
  const makeRest = (): void => {
    for (let index = records.length; index < count; index++) {
      const place = builder.count === undefined ? path : [...path, String(index)];
      records.push(locating(place, whole, () => recordAt(index + 1)));
    }
  };
  try {
    makeRest();
  } catch (error) {
    throw error instanceof Pending && count > 1 && !maker.hasUniques
      ? new Pending(settleAll(error, records, makeRest))
      : error;
  }
  return records;
}

/** Waits for the async values of every record, so that the outer item is replayed once and not once for each. */
async function settleAll(first: Pending, records: readonly NestedRecord[], makeRest: () => void): Promise<void> {
  let pending = first;
  for (let waits = 0; waits < ITEM.awaitsPerRecord; waits++) {
    await pending.settled;
    const made = records.length;
    try {
      return makeRest();
    } catch (error) {
      // The replay meets any other error again, and may recover from it.
      if (!(error instanceof Pending)) return;
      pending = error;
      if (records.length > made) waits = 0;
    }
  }
  await pending.settled;
}

/** The source that a computed value at this path of the outer item would have. */
function randomAt(path: readonly string[], run: Run): Random {
  return path.reduce((random, key) => random.at(keyOf(key)), run.itemAddress.random);
}

/** A collection is as long as a later list or index asks. */
function lengthOf(count: number, editTree: EditTree | undefined): number {
  const demanded = editTree?.keys.filter((key) => isIndex(key) && editTree.child(key)?.isDemanded) ?? [];
  return demanded.reduce((most, key) => Math.max(most, Number(key) + 1), editTree?.resize?.length ?? count);
}

const elementSiteOf = memoize((list: Site) => memoize((node: Node) => list.child(EACH, node)));

function elementOf(list: RecordRequest, index: number, length: number): RecordRequest {
  const { site, scope } = list;
  const key = String(index);
  const editTree = list.editTree?.child(key);
  const varied = (random: Random): Random => editTree?.vary?.vary(random) ?? random;
  const [node = ANY, other] = site ? membersAt(site.node, key) : [];
  return {
    ...list,
    site: site && elementSiteOf(site)(other ? ANY : node),
    scope: scope?.atElement(index, index, length, length),
    random: varied(list.random.at(index)),
    ownRandom: varied(list.ownRandom.at(keyOf(key))),
    editTree,
    path: [...list.path, key],
    room: list.room * length,
  };
}

/** Gives the errors of a record their paths in the outer item. */
function locating<T>(path: readonly string[], { outerErrors }: Placement, action: () => T): T {
  const located = (error: unknown): unknown => {
    if (outerErrors.has(error)) return error;
    if (error instanceof Pending) return new Pending(error.settled.catch((cause) => Promise.reject(located(cause))));
    if (error instanceof EndlessNesting) return new EndlessNesting('CYCLE', problemOf(error), { path });
    return error instanceof FakeError ? below(path, error) : error;
  };
  try {
    return action();
  } catch (error) {
    throw located(error);
  }
}
