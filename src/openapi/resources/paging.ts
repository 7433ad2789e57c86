import { plainName } from '../../names/spelling.js';
import type { QueryField } from './query-fields.js';
import type { Paging } from './resource.js';
import type { Shape } from './shapes.js';

// Each list goes from the surest names to those that may mean something else.
const SIZE = [
  /^(limit|(page|filter|pagination)(size|limit|len|length)|pagination(pagesize|perpage)|(items|results|records|rows)?perpage|max(results|items|records|pagesize|count|rows))$/,
  /^(size|top|take|first|count|per|rows|max|num|length)$/,
];
const PAGE = [/^((current|pagination)?page|page(number|num|no|nr|index))$/];
const OFFSET = [/^((page|filter|pagination)?(offset|skip)|start(index|at|position))$/, /^(start|from)$/];
const CURSOR = [
  /^((page|next|start|after)?cursor|(next|page|nextpage|continuation|pagination|skip)token|(page|starting|start)after|marker|continue)$/,
  /^(after|next|page|offset)$/,
];

/** The paging parameters among those of an operation's query. */
export function pagingOf(fields: readonly QueryField[]): Paging {
  const paths = new Map(fields.map(({ name, path }) => [name, path]));
  const candidates = fields
    .filter(({ shape }) => shape.isScalar)
    .map(({ name, shape }) => [name, shape] as [string, Shape]);
  const isNumber = (shape: Shape): boolean => shape.is('integer') || shape.is('number');
  const find = (patterns: RegExp[], fits: (shape: Shape, isSure: boolean) => boolean): [string, Shape] | undefined =>
    patterns
      .map((pattern, at) => candidates.find(([name, shape]) => pattern.test(plainName(name)) && fits(shape, at === 0)))
      .find(Boolean);
  const counts = (shape: Shape, isSure: boolean): boolean =>
    isNumber(shape) || (isSure && !shape.is('boolean') && !/cursor|token/i.test(String(shape.keyword('description'))));
  const [size, page] = [find(SIZE, counts), find(PAGE, counts)];
  const offset = find(
    OFFSET,
    (shape, isSure) =>
      counts(shape, isSure) && !shape.keyword('format')?.toString().includes('date') && (isSure || size !== undefined),
  );
  const cursor = find(
    CURSOR,
    (shape, isSure) =>
      isSure ||
      (size !== undefined &&
        shape.is('string') &&
        !shape.keyword('format') &&
        shape !== page?.[1] &&
        shape !== offset?.[1]),
  );
  const start = page?.[1].keyword('default') ?? page?.[1].keyword('minimum');
  const firstPage = String(start) === '0' && !page?.[1].keyword('exclusiveMinimum') ? 0 : 1;
  return { size: size?.[0], page: page?.[0], offset: offset?.[0], cursor: cursor?.[0], paths, firstPage };
}
