import { alternativesOf, keysOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { memoize } from '../../values/memoize.js';
import { isPlainObject, valueAt } from '../../values/records.js';
import { isDate, isNumeric, timeOf } from '../query/compare.js';
import { passes, type Filter } from '../query/filters.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import { formsOf, type Amendment } from './amend.js';

const DEEPEST_FIELD = 3;
const DAY_MS = 86_400_000;
const SEARCHED = ['title', 'name', 'description', 'text'];
const NAMING = ['username', 'login', 'slug', 'name', 'id'];

/** A record with every field of a schema, in which a query's names are looked up. */
export const blankRecordOf = memoize((record: Node): unknown => blankTo(DEEPEST_FIELD, record));

function blankTo(depth: number, node: Node): unknown {
  const own = isList(node) ? memberOf(node, 0) : node;
  if (depth === 0 || keysOf(own).length === 0) return '';
  return Object.fromEntries(keysOf(own).map((key) => [key, blankTo(depth - 1, memberOf(own, key))]));
}

function isList(node: Node): boolean {
  return mayBe(node, 'array') && !mayBe(node, 'string');
}

/** What the record at `index` must change to pass a filter. The rows take turns at the values of a list. */
export function amendmentFor(filter: Filter, record: unknown, schema: Node, index: number): Amendment {
  const field = filter.path ?? SEARCHED.filter((name) => keysOf(schema).includes(name)).slice(0, 1);
  if (field.length === 0) return { path: [], values: [] };
  const { path, node } = scalarAt(field, schema, filter);
  const held = valueAt(record, path);
  const options = [filter.wanted].flat();
  if (filter.test !== 'equals') {
    const listed = alternativesOf(node).flatMap(({ shape }) => shape.values ?? []);
    const passing = listed.filter((value) => passes({ ...filter, path: [] }, value));
    const values = passes(filter, record) ? [] : [...passing, ...valuesFor(filter, held)];
    return { path, values: values.flatMap((value) => formsOf(value, node)) };
  }
  const list = path.at(-1) === '0' ? valueAt(record, path.slice(0, -1)) : undefined;
  const forms = options.flatMap((option) => formsOf(option, node).slice(0, 1));
  if (Array.isArray(list) && !list.some(isPlainObject) && forms.length > 0)
    return { path: path.slice(0, -1), values: [[...new Set([...forms, ...list.slice(1)])], forms] };
  return { path, values: formsOf(options[index % options.length], node) };
}

/** A filter goes to the first element of a list, and to the field that names a nested record. */
function scalarAt(field: readonly string[], schema: Node, { wanted }: Filter): { path: string[]; node: Node } {
  const path: string[] = [];
  let node = schema;
  const enter = (key: string): void => {
    path.push(key);
    node = memberOf(node, key);
    if (isList(node) && path.at(-1) !== '0') enter('0');
  };
  for (const key of field) enter(key);
  const naming = [...(isNumeric(wanted) ? ['id'] : []), ...NAMING].find((key) => keysOf(node).includes(key));
  if (naming) enter(naming);
  return { path, node };
}

function valuesFor({ test, wanted }: Filter, held: unknown): unknown[] {
  const [text, part] = [String(held ?? ''), [wanted].flat().join(' ')];
  if (test === 'contains' || test === 'endsWith') return [`${text} ${part}`.trim(), part];
  if (test === 'startsWith') return [`${part} ${text}`.trim(), part];
  if (test === 'differs') return typeof held === 'boolean' ? [!held] : [...shifted(held, 1), `${text} 2`];
  return shifted(wanted, test === 'above' ? 1 : test === 'below' ? -1 : 0);
}

/** A number that is greater by `steps`, or the forms of a date that is later by as many days. */
function shifted(value: unknown, steps: number): unknown[] {
  if (isNumeric(value)) return [Number(value) + steps];
  if (!isDate(value)) return steps === 0 ? [value] : [];
  const time = new Date(timeOf(value) + steps * DAY_MS).toISOString();
  return [...(steps === 0 ? [value] : []), time, time.slice(0, 10)];
}
