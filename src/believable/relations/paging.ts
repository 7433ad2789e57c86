import { keyOf } from '../../generators/random.js';
import type { Field, Presence, Surroundings, Tools } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { readSibling } from '../agreement/relatives.js';
import { plainName, singular } from '../../names/spelling.js';
import { asNumber } from '../field-context.js';
import { onlyListOf } from './counts.js';
import { findPage, type KnownParts, type Page, type PagePart, type PageRules } from './page.js';
import { asTypeOf, keyOfField, keysOf, propertiesMatching, type Relation } from './relation.js';

const ROWS = '(items|results|records|rows|elements|entries|docs|hits)';
const NAMES: readonly (readonly [PagePart, string])[] = [
  ['page', '(current)?page(number|num|no|index)?|current|number'],
  ['size', `(page|max)?(size|limit)|${ROWS}?perpage|take|maxresults|pagelen(gth)?`],
  ['offset', 'offset|skip|start|startindex|startat'],
  ['pages', '(total|num|numberof|nb)?pages|(total)?pages?(count|total)|lastpage'],
  ['total', `total${ROWS}?(count|size)?|total(item|record|row|result)count|nbhits|numfound|${ROWS}total`],
  ['rows', 'count|(item|result|record|row)s?count|numberofelements|returned'],
  ['hasNext', '(has|is)?more(pages?|items|results|data)?|hasnext(page)?'],
  ['hasPrevious', 'hasprev(ious)?(page)?'],
  ['next', 'next(page)?(number|url|link|uri|cursor|token)?'],
  ['previous', 'prev(ious)?(page)?(number|url|link|uri|cursor|token)?'],
  ['nextOffset', 'nextoffset'],
  ['isFirst', '(is)?first(page)?'],
  ['isLast', '(is)?last(page)?'],
  ['isEmpty', '(is)?empty'],
  ['first', 'firstpage'],
  ['from', 'from'],
  ['to', 'to'],
];
const patterns = memoize((names: typeof NAMES) => names.map(([part, name]) => [part, RegExp(`^(${name})$`)] as const));
const ANY_PAGING = /page|paging|pagination|meta|limit|offset|skip|take|more|next|maxresults/;
const SECTION = /^(meta|metadata|pagination|paging|pager|page|pageinfo|pageable|links)$/;
const USUAL_LIST = RegExp(`^(data|content|list|values?|nodes|edges|${ROWS})$`);
const STREAM = keyOf('page');

interface Member {
  readonly part: PagePart;
  readonly field: Field;
  /** The path from the object that holds the rows. */
  readonly path: readonly string[];
}

interface Paging extends PageRules {
  readonly members: readonly Member[];
  readonly list: Field | undefined;
  /** The page of each object that is being made, so that the search runs once for all of its fields. */
  readonly found: WeakMap<object, Page>;
}

/** The part of a page that a field with this plain name holds. `noun` is what the rows are, as in `totalBooks`. */
export function partNamed(name: string, isFlag: boolean, noun: string | undefined): PagePart | undefined {
  const [named] = patterns(NAMES).find(([part, test]) => /^(has|is)/.test(part) === isFlag && test.test(name)) ?? [];
  return named ?? (name.startsWith('total') && singular(name.slice(5)) === noun ? 'total' : undefined);
}

function membersOf(object: Field, path: readonly string[], list: Field | undefined): Member[] {
  const noun = list && singular(plainName(list.name));
  return [...keysOf(object)].flatMap(([name, key]): Member[] => {
    const field = object.property(key);
    if (field?.type === 'object')
      return path.length < 2 && SECTION.test(name) ? membersOf(field, [...path, key], list) : [];
    if (!field || !/^(number|bigint|string|boolean)$/.test(field.type ?? '')) return [];
    const part = partNamed(name, field.type === 'boolean', noun);
    const isText = field.type === 'string' && (/^(from|to|start|number|current|size)$/.test(name) || part === 'first');
    return part && !isText ? [{ part, field, path: [...path, key] }] : [];
  });
}

const pagingOf = memoize((object: Field): Paging | undefined => {
  if (![...keysOf(object).keys()].some((name) => ANY_PAGING.test(name))) return undefined;
  const list = propertiesMatching(object, USUAL_LIST).find(({ type }) => type === 'array') ?? onlyListOf(object);
  const named = membersOf(object, [], list);
  const has = (...parts: PagePart[]): boolean => named.some(({ part }) => parts.includes(part));
  const isPlain = ({ field }: Member): boolean => /^(number|current|size|start|pages)$/.test(plainName(field.name));
  const signs = named.filter((member) => !isPlain(member) && !/^(total|rows|from|to|is.*)$/.test(member.part));
  const isSectioned = named.some(({ path, part }) => path.length > 0 && part === 'total');
  // A record with an id, such as a book with `pages` or a plan with a `limit`, needs more proof than a response.
  const proof = signs.length + (list && (isSectioned || has('total', 'rows')) ? 1 : 0) + (isSectioned ? 1 : 0);
  const isEnough =
    proof >= (keysOf(object).has('id') ? 3 : 2) ||
    (signs.length > 0 && !keysOf(object).has('id') && (has('total') || USUAL_LIST.test(plainName(list?.name))));
  if (!isEnough) return undefined;
  // Without a `total`, `count` is the length of the whole list.
  const members = named.map((one): Member => (one.part === 'rows' && !has('total') ? { ...one, part: 'total' } : one));
  const number = members.find(({ part }) => part === 'page')?.field;
  const size = members.find(({ part }) => part === 'size')?.field.shape;
  const sizes = [size?.number?.min, size?.number?.max, ...(size?.values ?? [])].map(asNumber);
  return {
    members,
    list,
    found: new WeakMap(),
    first: /^(pageindex|number)$/.test(plainName(number?.name)) && number?.fits(0) ? 0 : 1,
    sizes: sizes.filter((one): one is number => one !== undefined && one >= 1 && one <= 1000),
    faults: (page) => members.reduce((sum, member) => sum + faultOf(member, page), 0),
  };
});

/** A page without a next one is a blemish where `next` is a field, since that field is usually filled. */
function faultOf({ part, field }: Member, page: Page): number {
  if (page[part] === undefined) return 0.1;
  return field.type === 'string' || field.fits(asTypeOf(field, page[part])) ? 0 : 1;
}

function assignedParts({ members }: Paging, around: Surroundings): KnownParts {
  const known: Record<string, unknown> = {};
  for (const { part, path } of members) {
    const value = around.assignedAt?.(path);
    const usable = typeof value === 'boolean' ? value : asNumber(value);
    if (typeof usable === 'boolean' || (Number.isSafeInteger(usable) && Number(usable) >= 0)) known[part] = usable;
    else if (value !== undefined && part === 'next') known.hasNext ??= value !== null;
    else if (value !== undefined && part === 'previous') known.hasPrevious ??= value !== null;
  }
  return known;
}

function pageAt(paging: Paging, around: Surroundings): Page {
  let page = paging.found.get(around);
  if (!page) {
    const rows = paging.list && readSibling(around, keyOfField(paging.list));
    const known = { ...assignedParts(paging, around), ...(Array.isArray(rows) && { rows: rows.length }) };
    ({ page } = findPage(known, paging, around.ownerRandom.at(STREAM)));
    paging.found.set(around, page);
  }
  return page;
}

function spelt({ part, field }: Member, page: Page, { members, list }: Paging): unknown {
  const value = page[part];
  if (field.type !== 'string' || (part !== 'next' && part !== 'previous')) return asTypeOf(field, value);
  if (value === undefined || /cursor|token/i.test(keyOfField(field))) return undefined;
  const isByOffset = members.some((member) => member.part === 'offset');
  const offset = Math.max(0, page.offset + (part === 'next' ? page.size : -page.size));
  const query = isByOffset ? `offset=${offset}&limit=${page.size}` : `page=${String(value)}`;
  const name = plainName(list?.name);
  return `https://api.example.com/${!name || USUAL_LIST.test(name) ? 'items' : name}?${query}`;
}

/** Finds a field's part in a response. The outermost object is tried first, since it holds the rows. */
function locate(field: Field): { paging: Paging; member: Member } | undefined {
  if (field.isElement || !field.owner) return undefined;
  const holders = [field.owner];
  for (let at = field.owner; at.owner && !at.isElement && SECTION.test(plainName(at.name)); at = at.owner)
    holders.unshift(at.owner);
  for (const [at, holder] of holders.entries()) {
    const paging = pagingOf(holder);
    const member = paging?.members.find(({ path }) => path.join() === field.path.slice(at - holders.length).join());
    if (paging && member) return { paging, member };
  }
  return undefined;
}

function holderOf({ path }: Member, around: Surroundings): Surroundings {
  return path.slice(1).reduce((inner) => inner.outer ?? inner, around);
}

/** The last page has no `next` and the first no `prev`, in a typical row or where the paging is assigned. */
export function presenceOfLink(field: Field, { settings }: Tools): Presence | undefined {
  const isFilled = settings.isTypical || (settings.optionals === 1 && settings.nulls === 0);
  const found = isFilled && /^(next|prev)/i.test(field.name ?? '') ? locate(field) : undefined;
  if (!found) return undefined;
  const { paging, member } = found;
  return (around) => {
    const holder = holderOf(member, around);
    if (pageAt(paging, holder)[member.part] !== undefined) return true;
    return !settings.isTypical && Object.keys(assignedParts(paging, holder)).length === 0;
  };
}

/** The paging fields of a response agree with each other and with its rows, also from within `meta`. */
export const PAGING: Relation = {
  generator: 'count',
  value(field) {
    const found = locate(field);
    if (!found) return undefined;
    const { paging, member } = found;
    return (_, around) => spelt(member, pageAt(paging, holderOf(member, around)), paging);
  },
  length(list) {
    const paging = list.owner && pagingOf(list.owner);
    if (!paging || paging.list?.name !== list.name) return undefined;
    return (around, drawn) => {
      const known = assignedParts(paging, around);
      if (Object.keys(known).length === 0) return drawn;
      const { faults } = findPage({ rows: drawn, ...known }, paging, around.ownerRandom.at(STREAM));
      if (faults === 0 && known.rows === undefined) return drawn;
      const free = findPage(known, paging, around.ownerRandom.at(STREAM));
      return faults <= free.faults && known.rows === undefined ? drawn : free.page.rows;
    };
  },
};
