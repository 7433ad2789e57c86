import { tidy } from '../../cases/constraints/neighbours.js';
import { pairsOf } from '../../values/lists.js';
import { isPlainObject, type Fields } from '../../values/records.js';
import { withField } from './place.js';

const MOST_COLUMNS = 8;

/** What the number at `own` might be worked out from, by name: the lengths and sums of lists, and of other numbers with their products. */
export function totalsIn(fields: Fields, own: string): Map<string, number> {
  const totals = new Map<string, number>();
  for (const [key, list] of Object.entries(fields)) {
    if (!Array.isArray(list)) continue;
    const rows = list.map((element: unknown) => (isPlainObject(element) ? element : { element }));
    const add = (name: string, term: (row: Fields) => number): void =>
      void totals.set(`${key} ${name}`, sumOf(rows.map(term)));
    const columns = [...new Set(rows.slice(0, MOST_COLUMNS).flatMap(numberKeysOf))].slice(0, MOST_COLUMNS);
    for (const [a, b] of pairsOf(columns)) add(`${a}*${b}`, (row) => Number(row[a]) * Number(row[b]));
    for (const column of columns) add(`+${column}`, (row) => Number(row[column]));
    totals.set(`${key} length`, list.length);
  }
  for (const [a, b] of pairsOf(numberKeysOf(fields).filter((key) => key !== own)))
    totals
      .set(`${a}+${b}`, Number(fields[a]) + Number(fields[b]))
      .set(`${a}*${b}`, Number(fields[a]) * Number(fields[b]));
  return totals;
}

/** Brings up to date each number of `after` that was a total in `before`. Gives `after` itself if there is none. */
export function withTotalsKept(before: unknown, after: unknown): unknown {
  if (before === after) return after;
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    const kept = after.map((element, at) => withTotalsKept(before[at], element));
    return kept.every((element, at) => Object.is(element, after[at])) ? after : kept;
  }
  if (!isPlainObject(before) || !isPlainObject(after)) return after;
  let fields = after;
  const set = (key: string, value: unknown): void => {
    if (!Object.is(value, fields[key])) fields = withField(fields, key, value);
  };
  for (const key of Object.keys(after)) set(key, withTotalsKept(before[key], after[key]));
  for (const key of numberKeysOf(before).filter((one) => before[one] === after[one])) {
    const now = totalsIn(fields, key);
    // An emptied list has no columns left, and their sums are zero.
    const moved = [...totalsIn(before, key)].find(
      ([name, total]) => tidy(total) === tidy(Number(before[key])) && total !== now.get(name),
    );
    if (!moved) continue;
    const exact = now.get(moved[0]) ?? 0;
    // A total that was rounded stays so.
    set(key, moved[1] === before[key] ? exact : tidy(exact));
  }
  return fields;
}

function numberKeysOf(fields: Fields): string[] {
  return Object.keys(fields)
    .filter((key) => typeof fields[key] === 'number')
    .slice(0, MOST_COLUMNS);
}

/** An element without the field gives NaN, and counts as nothing. */
function sumOf(terms: readonly number[]): number {
  return terms.reduce((sum, term) => sum + (term || 0), 0);
}
