import { instantOf, orderingOf } from '../tables/stored-values.js';
import type { Fields } from '../../values/records.js';
import type { Clause } from '../tables/checks.js';
import type { ColumnDescription } from '../tables/description.js';
import { tokensOf } from '../tables/tokens.js';

/** A way to change a row that fails a check. It gives the columns that change. */
export type Move = (row: Fields) => Fields;

type Choice = (row: Fields) => unknown;

const MOST_MOVES = 3000;
const DRAWS = 24;
const HOUR = 3_600_000;
const HOURS_IN_YEAR = 8766;
/** These shifts meet checks on an age, and on a date that must lie ahead. */
const YEARS_AWAY = [-20, -70, 10];

/**
 * The changes to try for a clause, the smallest and most believable first. `spare` draws a column's value afresh, and
 * `links` may only be left blank.
 */
export function movesFor(
  clause: Clause,
  free: readonly ColumnDescription[],
  links: readonly string[],
  spare: (key: string) => unknown,
): Move[] {
  const choices = free.map((column): Choice[] => {
    const blank: Choice[] = column.isNullable ? [() => null] : [];
    if (links.includes(column.key)) return blank;
    const draw: Choice = () => spare(column.key);
    return [draw, draw, ...derived(column, clause), ...blank, ...Array<Choice>(DRAWS).fill(draw)];
  });
  const moveOf =
    (picks: readonly (Choice | undefined)[]): Move =>
    (row) => {
      const changes: Fields = {};
      for (const [at, pick] of picks.entries())
        if (pick) changes[free[at]?.key as string] = pick({ ...row, ...changes });
      return changes;
    };
  const singles = choices.flatMap((list, at) =>
    list.map((choice) => free.map((_, other) => (other === at ? choice : undefined))),
  );
  // Checks such as "exactly one owner" are met by blanking all but one column.
  const blanks = free.map((column): Choice | undefined => (column.isNullable ? () => null : undefined));
  const allButOne = free.map((column, at) =>
    blanks.with(at, (row) => row[column.key] ?? (links.includes(column.key) ? null : spare(column.key))),
  );
  // The remaining moves change several columns at once. A hash of the turn picks them, so that a seed's rows repeat.
  const mixes = Array.from({ length: free.length > 1 ? MOST_MOVES : 0 }, (_, turn) =>
    choices.map((list, at) => {
      const mixed = Math.imul(Math.imul(turn + 1, 0x9e3779b1) ^ Math.imul(at + 1, 0x85ebca6b), 0x2c1b3c6d) >>> 8;
      return [undefined, blanks[at], list[(mixed >>> 2) % (list.length - DRAWS)], list[0]][mixed % 4];
    }),
  );
  return [...singles, ...allButOne, blanks, ...mixes].map(moveOf);
}

/** Values that the clause itself suggests: its constants, and what its other columns hold. */
function derived(column: ColumnDescription, clause: Clause): Choice[] {
  const { key, type } = column;
  const tokens = tokensOf(clause.text);
  const texts = [...new Set(tokens.filter(({ kind }) => kind === 'text').map(({ text }) => text))];
  const numbers = [...new Set(tokens.filter(({ kind }) => kind === 'number').map(({ text }) => Number(text)))];
  const ordering = orderingOf(column);
  const others = clause.columns
    .filter((other) => other.key !== key && orderingOf(other) === ordering)
    .map((other) => other.key);
  const constants = (values: readonly unknown[]): Choice[] => values.map((value) => () => value);
  const sizes = numbers.filter((number) => Number.isInteger(number) && number > 0 && number < 1000);

  if (type.mode === 'json') return constants([[], {}, ['a'], Object.fromEntries(texts.map((text) => [text, text]))]);
  if (type.element) {
    const resized =
      (size: number): Choice =>
      (row) =>
        Array<unknown>(size).fill((row[key] as unknown[] | null)?.[0]);
    return [...sizes.map(resized), ...constants([...texts.map((text) => [text]), []])];
  }
  if (ordering === 'boolean') return constants([true, false]);
  if (ordering === 'number') {
    const scale = Number(/, *(\d+)\)/.exec(type.sql)?.[1] ?? 6);
    const convert = (number: number): unknown => {
      if (type.mode === 'string') return number.toFixed(scale);
      return type.mode === 'bigint' && Number.isInteger(number) ? BigInt(number) : Number(number.toFixed(scale));
    };
    return arithmetic(key, others, numbers).map((work) => (row) => convert(work(row)));
  }
  if (ordering === 'instant') {
    const shifted =
      (from: string, hours: number): Choice =>
      (row) => {
        const date = new Date(
          (typeof row[from] === 'string' ? instantOf(row[from]) : Number(row[from])) + hours * HOUR,
        );
        return type.mode === 'date'
          ? date
          : date
              .toJSON()
              ?.slice(0, type.sql === 'date' ? 10 : 19)
              .replace('T', ' ');
      };
    const years = YEARS_AWAY.map((count) => shifted(key, count * HOURS_IN_YEAR));
    return [...others.flatMap((other) => [1, 24, 720, 0, -1, -24].map((hours) => shifted(other, hours))), ...years];
  }
  const rewritten =
    (change: (text: string) => string): Choice =>
    (row) =>
      change(String(row[key] ?? 'a'));
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
  const digits = (text: string): string => [...text].map((letter) => letter.charCodeAt(0) % 10).join('');
  const spellings = [plain, (text: string) => plain(text).toUpperCase(), digits];
  return [
    ...spellings.map(rewritten),
    ...texts.flatMap((text) => [
      rewritten((own) => text.replace(/[%*^]/g, '') + plain(own)),
      rewritten((own) => own + text),
    ]),
    ...constants([...texts, '{}', '[]']),
    ...sizes.flatMap((size) =>
      spellings.map((spell) => rewritten((own) => spell(own).padEnd(size, spell('a')).slice(0, size))),
    ),
    ...others.flatMap((other): Choice[] => [(row) => row[other], (row) => String(row[other]).toLowerCase()]),
  ];
}

function arithmetic(key: string, others: readonly string[], numbers: readonly number[]): ((row: Fields) => number)[] {
  const terms = others.slice(0, 4);
  const sums = Array.from(
    { length: terms.length > 0 ? 2 ** terms.length : 0 },
    (_, signs) => (row: Fields) =>
      terms.reduce((sum, term, at) => sum + Number(row[term]) * (signs & (1 << at) ? -1 : 1), 0),
  );
  const product = (row: Fields): number => terms.reduce((result, term) => result * Number(row[term]), 1);
  const near = numbers.flatMap((number): ((row: Fields) => number)[] => [
    (row) => Math.ceil(Number(row[key]) / number) * number,
    (row) => Number(row[key]) % number,
    ...sums.slice(0, 1).map((sum) => (row: Fields) => number - sum(row)),
    () => number,
    () => number + 1,
    () => number - 1,
  ]);
  return [...sums, product, ...near, () => 0].map((work) => (row) => work(row) || 0);
}
