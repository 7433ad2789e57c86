import { FakeError } from '../../errors/fake-error.js';
import { Fake } from '../../fluent/fake.js';
import type { FakeOptions } from '../../fluent/types/options.js';
import { NO_READ_OPTIONS } from '../../schema/read-options.js';
import { readSchema } from '../../schema/read-schema.js';
import { contentKey } from '../../values/equality.js';
import { once } from '../../values/memoize.js';
import type { Fields } from '../../values/records.js';
import { batchesOf, type Connection, type Work } from '../sql/connection.js';
import { canJudge, judge } from '../sql/judge.js';
import type { Clause } from '../tables/checks.js';
import { typeOfColumn } from '../tables/column-types.js';
import { linkedKeys } from '../tables/description.js';
import { tableSchema } from '../tables/table-schema.js';
import { movesFor, type Move } from './moves.js';
import type { Target } from './target.js';

const MOVES_AT_ONCE = 100;
/** How many of the moves that mended one row are tried on all the others. */
const MOVES_KEPT = 6;

/** Changes rows until the database says that they pass the clauses which cannot be read. */
export class Repair {
  /** The changes, by the row's index. */
  readonly changes = new Map<number, Fields>();
  /** The checks that no change could meet, as advice for the user. */
  readonly needs: string[] = [];
  readonly #judged: Clause[] = [];
  readonly #held: () => Set<string>[];

  constructor(
    private readonly connection: Connection,
    private readonly target: Target,
    private readonly rows: readonly Fields[],
    existing: readonly Fields[],
    private readonly options: FakeOptions,
  ) {
    this.#held = once(() =>
      target.uniqueKeys.map((keys) => new Set([...existing, ...rows].map((row) => contentOf(keys, row)))),
    );
  }

  /** `fixed` are the columns that must stay as they are. */
  *run(fixed: ReadonlySet<string>): Work<this> {
    // A clause on many columns can give way in one of them, so it comes after those that cannot.
    for (const clause of this.target.clauses.toSorted((a, b) => a.columns.length - b.columns.length)) {
      // What a row leaves to the database is not known here, so the insert judges it.
      const isKnown = this.rows.every((row) => clause.columns.every(({ key }) => row[key] !== undefined));
      if (clause.condition || !isKnown || !(yield* canJudge(this.connection, this.target, clause))) continue;
      if (yield* this.#meet(clause, fixed)) this.#judged.push(clause);
      else {
        const names = clause.columns.map(({ key }) => `"${key}"`).join(' or ');
        this.needs.push(
          `in "${this.target.part}", no values were found that pass the check "${clause.name}" (${clause.text}); assign ${names} so that it holds`,
        );
      }
    }
    return this;
  }

  *#meet(clause: Clause, fixed: ReadonlySet<string>): Work<boolean> {
    const verdicts = yield* judge(this.connection, this.target, clause, this.rows);
    const pending = new Set([...this.rows.keys()].filter((at) => !verdicts[at]));
    if (pending.size === 0) return true;
    const free = clause.columns.filter(({ key }) => !fixed.has(key));
    const moves = movesFor(clause, free, linkedKeys(this.target), this.#spareValues(clause));
    for (const first of pending) {
      let working: Move[] = [];
      for (const batch of batchesOf(moves, MOVES_AT_ONCE)) {
        working = yield* this.#try(
          clause,
          batch.map((move) => [first, move]),
          pending,
        );
        if (!pending.has(first)) break;
      }
      if (pending.has(first)) return false;
      for (const move of working.slice(0, MOVES_KEPT))
        yield* this.#try(
          clause,
          [...pending].map((at) => [at, move]),
          pending,
        );
    }
    return true;
  }

  /** Makes the first change that mends each row, and gives the moves that passed. */
  *#try(clause: Clause, trials: readonly (readonly [number, Move])[], pending: Set<number>): Work<Move[]> {
    const { validator } = readSchema(this.target.schema, NO_READ_OPTIONS);
    let candidates = trials.flatMap(([at, move]) => {
      const before = this.rows[at] as Fields;
      const changes = move(before);
      const absent = this.target.columns.filter(({ key }) => before[key] === undefined).map(({ key }) => [key]);
      const verdict = validator.validate({ ...before, ...changes }, absent);
      return verdict.kind === 'invalid' ? [] : [{ at, move, changes, row: { ...before, ...changes } }];
    });
    for (const other of [clause, ...this.#judged]) {
      if (!other.columns.some((column) => clause.columns.includes(column))) continue;
      const verdicts = yield* judge(
        this.connection,
        this.target,
        other,
        candidates.map(({ row }) => row),
      );
      candidates = candidates.filter((_, at) => verdicts[at]);
    }
    for (const { at, changes, row } of candidates) {
      if (!pending.has(at) || !this.#claimKeys(this.rows[at] as Fields, row)) continue;
      Object.assign(this.rows[at] as Fields, changes);
      this.changes.set(at, { ...this.changes.get(at), ...changes });
      pending.delete(at);
    }
    return candidates.map(({ move }) => move);
  }

  #claimKeys(before: Fields, after: Fields): boolean {
    const changed = this.target.uniqueKeys
      .map((keys, at) => ({ keys, held: this.#held()[at] as Set<string>, content: contentOf(keys, after) }))
      .filter(({ keys, content }) => content !== contentOf(keys, before) && keys.every((key) => after[key] !== null));
    if (changed.some(({ held, content }) => held.has(content))) return false;
    for (const { held, content } of changed) held.add(content);
    return true;
  }

  #spareValues({ columns }: Clause): (key: string) => unknown {
    const { target, options } = this;
    const builders = new Map(
      columns.map((column) => {
        const own = target.clauses.filter(
          (clause) => clause.condition && clause.columns.every((one) => one === column),
        );
        const schema = tableSchema({ ...target, columns: [{ ...column, isNullable: false }] }, own);
        return [column.key, typeOfColumn(column, target.dialect) && Fake(schema, { ...options, optionals: 'always' })];
      }),
    );
    return (key) => {
      try {
        return (builders.get(key)?.build() as Fields | undefined)?.[key] ?? null;
      } catch (error) {
        if (error instanceof FakeError && error.code === 'UNSATISFIABLE') return null;
        throw error;
      }
    };
  }
}

function contentOf(keys: readonly string[], row: Fields): string {
  return contentKey(keys.map((key) => row[key])).toLowerCase();
}
