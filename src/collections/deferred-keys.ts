import { FakeError } from '../errors/fake-error.js';
import { Loan } from '../errors/loan.js';
import type { Plan } from '../plan/core/plan.js';
import type { Item } from '../plan/item/item.js';
import type { Picked, PickAt, RowContext } from '../plan/steps/reference.js';
import { violation } from '../schema/check/violation.js';
import { clone } from '../values/clone.js';
import { contentKey } from '../values/equality.js';
import { keyOf, type Random } from '../generators/random.js';
import { parsePath, pathKey, type Path } from '../values/path.js';
import { setField, valueAt, valuesAt, withValueAt, type Fields } from '../values/records.js';
import { show } from '../values/show.js';
import type { Chain } from './chain.js';
import type { PartRows } from './part-rows.js';
import { pickIndex, poolOf, whereTest } from './pick-key.js';
import { keyAsInput, keyOfRow } from './references.js';

/** A row whose keys were filled in, with the top-level fields that changed. */
export interface FilledRow {
  readonly part: string;
  readonly row: unknown;
  readonly changes: Fields;
}

interface WaitingRow {
  readonly part: string;
  readonly row: unknown;
  /** What the row was parsed from, with the keys filled in so far. */
  input: unknown;
  readonly waived: readonly Path[];
  readonly random: Random;
  readonly picks: PickAt[];
  readonly blanks: readonly PickAt[];
}

const FILL = 0xf177;

/** The keys that a cycle left blank, which are filled in once every part has its rows. */
export class DeferredKeys {
  readonly #waiting: WaitingRow[] = [];
  /** For each waiting row, the later rows that refer to it. */
  readonly #referrers = new Map<unknown, { part: string; index: number }[]>();
  readonly #seen = new Map<unknown, Set<string>>();

  constructor(
    private readonly parts: ReadonlyMap<string, Chain>,
    private readonly made: ReadonlyMap<string, PartRows>,
  ) {}

  /** Takes note of the row that was last added to a part. */
  note(part: string, row: unknown, { input, run }: Item): void {
    const picks = run.computations?.picks ?? [];
    const index = (this.made.get(part) as PartRows).rows.length - 1;
    for (const { picked } of picks) this.#referrers.get(picked.row)?.push({ part, index });
    const blanks = picks.filter(({ picked }) => !this.made.has(picked.reference.part));
    if (blanks.length === 0) return;
    this.#waiting.push({
      part,
      row,
      input,
      waived: run.findings.waived,
      random: run.itemAddress.random.at(FILL),
      picks,
      blanks,
    });
    this.#referrers.set(row, []);
  }

  *fill(): Generator<FilledRow> {
    for (const waiting of this.#waiting) {
      const { part, row, blanks } = waiting;
      const changes: Fields = {};
      for (const blank of blanks) {
        const field = blank.path[0] as string;
        if (this.#fillOne(waiting, blank)) setField(changes, field, clone(valueAt(row, [field])));
      }
      if (Object.keys(changes).length > 0) yield { part, row, changes };
    }
  }

  #fillOne(waiting: WaitingRow, blank: PickAt): boolean {
    const { part, row, random: rowRandom, picks } = waiting;
    const { path } = blank;
    const { reference } = blank.picked;
    const { plan, uniques } = this.parts.get(part) as Chain;
    const target = this.made.get(reference.part) as PartRows;
    const { outputs, inputs, owners, starts } = target.keysAt(reference.field);
    if (outputs.length === 0 && target.rows.length > 0) keyOfRow(target.rows[0], reference, path);
    const pickAt = (at: string): Picked | undefined =>
      picks.findLast((pick) => pathKey(pick.path) === pathKey(parsePath(at)))?.picked;
    const loan = new Loan();
    const context: RowContext = { self: loan.lend(row), rowOf: (at) => loan.lend(pickAt(at)?.row) };
    const passes = whereTest(reference, target, context, path);
    const keys = uniques.filter((paths) => paths.some((member) => pathKey(member) === pathKey(path)));
    const contentOf = (paths: (typeof keys)[number], index: number): string =>
      contentKey(paths.map((member) => (pathKey(member) === pathKey(path) ? outputs[index] : valuesAt(row, member))));
    const test = (index: number): boolean =>
      keys.every((paths) => !this.#seen.get(paths)?.has(contentOf(paths, index))) && (!passes || passes(index));

    const pool = poolOf(reference, target, context);

    // A row that refers back to this one comes first, so that a team is led by one of its own members.
    const own = (this.#referrers.get(row) ?? [])
      .filter((referrer) => referrer.part === reference.part)
      .flatMap(({ index }) => (owners[starts[index] as number] === index ? (starts[index] as number) : []))
      .filter((index) => ('first' in pool || pool.includes(index)) && test(index));
    const random = rowRandom.at(keyOf(pathKey(path)));
    const index = own.length > 0 ? own[random.below(own.length)] : pickIndex(pool, random, test);
    loan.end();
    if (index === undefined) return false;
    const key = parsedKey(waiting, blank, plan, keyAsInput(outputs[index], inputs[index], plan, path));
    for (const paths of keys) this.#seen.set(paths, (this.#seen.get(paths) ?? new Set()).add(contentOf(paths, index)));
    setField(valueAt(row, path.slice(0, -1)) as Fields, path.at(-1) as string, clone(key));
    picks.push({ path, picked: { ...blank.picked, row: target.rows[owners[index] as number] } });
    return true;
  }
}

/** Checks the row with its key filled in, and gives the key as the schema puts it out. */
function parsedKey(waiting: WaitingRow, { path, picked }: PickAt, plan: Plan, key: unknown): unknown {
  waiting.input = withValueAt(waiting.input, path, key);
  const verdict = plan.schema.validator.validate(clone(waiting.input), waiting.waived);
  if (verdict.kind === 'valid') return valueAt(verdict.output, path);
  // Async checks cannot run here, so such a schema has only the field's own constraints checked.
  const issues =
    verdict.kind === 'invalid' ? [verdict.issues[0]] : plan.nodesAt(path).map((node) => violation(node, key));
  if (issues.includes(undefined) && verdict.kind !== 'invalid') return key;
  const problem = `${picked.reference} fills in ${show(key)}, which the row's schema refuses (${issues[0]?.message})`;
  throw new FakeError('INVALID_ASSIGNMENT', `${problem}; give both keys one type, or limit it with "where"`, { path });
}
