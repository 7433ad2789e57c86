import { FakeError } from '../../errors/fake-error.js';
import { keyOf } from '../../generators/random.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import { contentKey } from '../../values/equality.js';
import { isPlainObject, valueAt, withValueAt, type Fields } from '../../values/records.js';
import { ListQuery } from '../query/list-query.js';
import { resourcesOf } from '../resources/resources.js';
import { memberOf } from '../wire/text-values.js';
import { amend, formsOf, type Amendment } from './amend.js';
import { detailOf } from './detail.js';
import { draft, type Occasion } from './draft.js';
import { amendmentFor, blankRecordOf } from './filters.js';
import { likelyList } from './likely-list.js';
import { fillPage } from './page.js';
import { USUAL_SIZE, Window } from './window.js';

const FEWEST_ROWS = 23;
const MOST_ROWS = 47;

/**
 * Answers with a page of a list that no one keeps: each row follows from the seed, the filters and its place.
 * Undefined if the response is no list, or if its schema does not take the page.
 */
export function listing(occasion: Occasion): { body: unknown; headers: Fields } | undefined {
  const { contract, endpoint, call, status, content } = occasion;
  const resources = resourcesOf(contract.document);
  const root = contract.responses.treeOf(content);
  const query = new ListQuery(resources, endpoint, call);
  const window = new Window(contract, endpoint, query);
  const placement = resources.listIn(endpoint, status) ?? (window.isPaged ? likelyList(root) : undefined);
  if (!placement || (!['GET', 'QUERY'].includes(endpoint.method) && !window.isPaged)) return undefined;
  const { items, record, fields } = placement;
  const list = items.reduce(memberOf, root);
  const node = memberOf(list, 0);
  const own = fields.reduce(memberOf, node);
  const filters = query.filtersOn([blankRecordOf(own)]);
  const identity = keyOf(contentKey([call.path, filters.map(({ path, wanted }) => [path, wanted]), call.body])) >>> 0;
  const seed = `${occasion.apiSeed}/${endpoint.route}/${identity}`;
  const body = draft(occasion, seed);
  const drawn = valueAt(body, items);
  if (!Array.isArray(drawn) || drawn.length === 0) return undefined;

  const resource = resources.useOf(endpoint)?.resource;
  const keyPath = [...record, ...((resource && resources.keyOf(resource).field) ?? ['id'])];
  // A filtered or nested list numbers its rows apart, so that no id stands for two records.
  const firstId = filters.length + Object.keys(call.path).length > 0 ? 100 * (1 + (identity % 90)) + 1 : 1;
  const change = (row: unknown, amendments: Amendment[]): unknown => amend(row, amendments, (one) => fits(node, one));

  function plainRow(index: number): unknown {
    const made = valueAt(drawn, [String(index)]) ?? valueAt(draft(occasion, `${seed}/${index}`), [...items, '0']);
    const row = made ?? valueAt(drawn, ['0']);
    const isNumbered = window.isPaged && /id$/i.test(keyPath.join()) && /^\d+$/.test(String(valueAt(row, keyPath)));
    const values = isNumbered ? formsOf(firstId + index, keyPath.reduce(memberOf, node)) : [];
    return change(row, [{ path: keyPath, values }]);
  }

  function rowAt(index: number): unknown {
    const filtered = (row: unknown): unknown =>
      filters.reduce((one, filter) => {
        const { path, values } = amendmentFor(filter, valueAt(one, fields), own, index);
        return change(one, [{ path: [...fields, ...path], values }]);
      }, row);
    const plain = plainRow(index);
    const detail = isPlainObject(plain) && resource && detailOf(occasion, resource, valueAt(filtered(plain), keyPath));
    if (!detail) return filtered(plain);
    const shared = (Object.entries(valueAt(plain, record) ?? {}) as [string, unknown][]).flatMap(([name, field]) => {
      const isEchoed = Object.values(call.path).some((value) => value === field) && /.id$/i.test(name);
      return name in detail && !isEchoed ? [{ path: [...record, name], values: [detail[name]] }] : [];
    });
    return filtered(change(plain, shared));
  }

  const isKey = (path: readonly string[]): boolean =>
    path.join() === keyPath.join() && /(id|slug|key)$/i.test(path.join());
  const byKey = filters.find(({ path, test }) => test === 'equals' && path && isKey([...fields, ...path]));
  const longest = Math.min(...alternativesOf(list).map(({ shape }) => shape.array?.length.max ?? Infinity));
  const usual = contract.defaults.arrayLength === undefined && window.isPaged ? USUAL_SIZE : drawn.length;
  const size = Math.min(window.size ?? usual, longest);
  const whole = window.isPaged ? FEWEST_ROWS + ((keyOf(seed) >>> 0) % (MOST_ROWS - FEWEST_ROWS + 1)) : drawn.length;
  // A list that cannot be asked for its next page must not promise one.
  const total = byKey ? [byKey.wanted].flat().length : window.canAdvance ? whole : Math.min(whole, usual);
  try {
    const offset = window.offsetIn(total, size, (index) => valueAt(plainRow(index), keyPath));
    const rows = Array.from({ length: Math.max(0, Math.min(size, total - offset)) }, (_, at) => rowAt(offset + at));
    const slice = { url: call.request.url, rows, offset, size, total, cursorAt: window.cursorAt };
    const page = fillPage(contract, endpoint, { status, content, body, items }, slice);
    // A schema may forbid an empty page, and then the last one is followed by rows that lead nowhere.
    const bodies = [page.body, withValueAt(page.body, items, drawn)];
    const valid = bodies.find((one) => contract.responses.issuesIn(one, content).length === 0);
    return valid === undefined ? undefined : { ...page, body: valid };
  } catch (error) {
    if (error instanceof FakeError) return undefined;
    throw error;
  }
}
