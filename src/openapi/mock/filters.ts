import { phraseOf, plainName, stemOf } from '../../names/spelling.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { isPlainObject, valueAt, type Fields } from '../../values/records.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import { formsOf, type Amendment } from './amend.js';

const SEARCH = /^(q|query|search(term|text|query)?|keywords?)$/;
const OF_THE_ANSWER = /^(fields|include|expand|embed|select|sort(by)?|order(by)?|direction|format)$/;
const LOWER = /^(?:min|from) (.+)|(.+) (?:min|from|gte|since)$/;
const UPPER = /^(?:max|to) (.+)|(.+) (?:max|to|lte|until)$/;

/** A value of the query, and the field of a row that must show it. */
export interface Filter {
  readonly path: readonly string[];
  readonly node: Node;
  readonly test: 'equals' | 'contains' | 'least' | 'most';
  readonly wanted: unknown;
}

/** The values of a query that name a field of the record, which sits at `at` in a row. */
export function filtersIn(query: Fields, row: Node, at: readonly string[]): Filter[] {
  const record = at.reduce(memberOf, row);
  return Object.entries(query).flatMap(([name, wanted]): Filter[] => {
    const words = phraseOf(name).replace(/^(filter|where)s?( by)?( |$)| (eq|in)$/g, '');
    if (wanted === '' || wanted === null || OF_THE_ANSWER.test(plainName(words))) return [];
    if (isPlainObject(wanted))
      return Object.entries(wanted).flatMap(([key, inner]) => filtersIn({ [`${words} ${key}`]: inner }, row, at));
    const boundBy = (pattern: RegExp): string | undefined => pattern.exec(words)?.slice(1).find(Boolean);
    const searched = SEARCH.test(plainName(words)) ? ['title', 'name', 'description', 'text'] : [];
    const readings: (readonly [Filter['test'], string | undefined])[] = [
      ['equals', words],
      ['least', boundBy(LOWER)],
      ['most', boundBy(UPPER)],
      ...searched.map((field) => ['contains', field] as const),
    ];
    for (const [test, field] of readings) {
      const path = field ? fieldNamed(record, field) : undefined;
      if (path) return [{ path: [...at, ...path], node: path.reduce(memberOf, record), test, wanted }];
    }
    return [];
  });
}

/** `tag` finds `tags` and `tagList`, `authorId` finds `author.id`, and `author` finds `author.username`. */
function fieldNamed(record: Node, words: string): string[] | undefined {
  const keys = keysOf(record);
  const own =
    keys.find((key) => plainName(key) === plainName(words)) ?? keys.find((key) => stemOf(key) === stemOf(words));
  if (own !== undefined) {
    const inner = keysOf(memberOf(record, own));
    const naming = ['username', 'login', 'slug', 'name', 'id'].find((key) => inner.includes(key));
    return inner.length === 0 ? [own] : naming === undefined ? undefined : [own, naming];
  }
  const paths = keys.flatMap((key) => keysOf(memberOf(record, key)).map((inner) => [key, inner]));
  return paths.find((path) => plainName(path.join('')) === plainName(words));
}

/** What the row at `index` must change to pass a filter. The rows take turns at the values of a list. */
export function amendmentFor({ path, node, test, wanted }: Filter, row: unknown, index: number): Amendment {
  const held = valueAt(row, path);
  const options = [wanted].flat();
  const value = options[index % options.length];
  if (test === 'contains')
    return {
      path,
      values: [`${String(held ?? '')} ${String(value)}`.trim(), String(value)].flatMap((text) => formsOf(text, node)),
    };
  if (test !== 'equals') {
    const [bound] = formsOf(value, node) as (number | string)[];
    const own = held as number | string;
    const passes = bound === undefined || (test === 'least' ? own >= bound : own <= bound);
    return { path, values: passes ? [] : [bound] };
  }
  if (!Array.isArray(held) || !mayBe(node, 'array')) return { path, values: formsOf(value, node) };
  const element = memberOf(node, 0);
  const own = options.flatMap((option) => formsOf(option, element).slice(0, 1));
  if (own.length > 0) return { path, values: [[...new Set([...own, ...held.slice(1)])], own] };
  const naming = ['name', 'slug', 'id'].find((key) => keysOf(element).includes(key));
  if (!naming || !isPlainObject(held[0])) return { path, values: [] };
  return { path: [...path, '0', naming], values: formsOf(value, memberOf(element, naming)) };
}
