import { nounOf, plainName } from '../../names/spelling.js';
import type { ListPlacement, Placement } from './resource.js';
import type { Shape } from './shapes.js';

const DEEPEST_WRAPPER = 3;
/** An object with an id and fewer fields may only refer to a record. */
const FEWEST_OF_A_WHOLE = 6;
const WRAPPER = /^(data|result|payload|response|item|record|resource|entity|object|body|value|content|node|doc)$/;
const LIST =
  /^(data|results?|items?|records|resources|entities|objects|values?|content|nodes|edges|docs|rows|list|entries|elements|hits|collection|(hydra)?members?|embedded|payload|response)$/;
/** What an envelope holds beside its record or list. */
const OF_AN_ENVELOPE =
  /^(meta(data)?|links?|included|jsonapi|ok|success|status(code|text)?|code|messages?|msg|errors?|warnings?|(request|trace|correlation)id|time(stamp)?|duration|(api)?version|kind|object|url|self|etag|first|last|empty|size|limit|offset|skip|start|sort|facets|number(ofelements)?|has.*|(next|prev|total).*|.*(count|token|cursor|marker)|.*pag(e|ing|inat).*)$/;

export const isOfAnEnvelope = (name: string): boolean => OF_AN_ENVELOPE.test(plainName(name));
const hasId = (shape: Shape): boolean => [...shape.fields().keys()].some((name) => /^(id|uuid)$/.test(plainName(name)));

function isNamedFor(name: string, noun: string): boolean {
  const own = nounOf(name);
  return plainName(own) === plainName(noun) || noun.endsWith(` ${own}`) || own.endsWith(` ${noun}`);
}

/** Finds the record of the resource called `noun` in a body. */
export function placeRecord(body: Shape, noun: string): Placement {
  const record: string[] = [];
  let shape = body;
  for (let inner; record.length < DEEPEST_WRAPPER && (inner = wrappedIn(shape, noun)); shape = inner[1]) {
    record.push(inner[0]);
  }
  return placementAt(record, shape);
}

/** `shape` is that of the record. */
export function placementAt(record: readonly string[], shape: Shape): Placement {
  const hasAttributes = shape.at(['attributes'])?.isScalar === false && isResourceObject(shape);
  return { record, fields: hasAttributes ? [...record, 'attributes'] : record };
}

function isResourceObject(shape: Shape): boolean {
  return [...shape.fields().keys()].every((name) => /^(l?id|type|attributes|relationships|links|meta)$/.test(name));
}

function wrappedIn(shape: Shape, noun: string): [string, Shape] | undefined {
  const fields = [...shape.fields()];
  const objects = fields.filter(([, field]) => !field.isScalar && !field.items());
  const own = fields.filter(([name]) => !isOfAnEnvelope(name));
  const isRecord = hasId(shape);
  const named = objects.find(([name]) => plainName(nounOf(name)) === plainName(noun));
  if (named && (!isRecord || hasId(named[1])) && own.length <= (hasId(named[1]) ? 6 : 3)) return named;
  if (isRecord) return undefined;
  const reportsOutcome = fields.some(([name]) => /^(ok|(is)?success|error(s|code)?)$/.test(plainName(name)));
  // A record may have a `data` or an `owner` of its own, so a wrapper must have little else in it.
  return objects.find(([name, field]) => {
    if (isOfAnEnvelope(name)) return false;
    if (/^(data|result|response|payload)$/.test(plainName(name)) && (reportsOutcome || hasId(field))) return true;
    if (WRAPPER.test(plainName(name))) return own.length === 1;
    const isWhole = hasId(field) && field.fields().size >= FEWEST_OF_A_WHOLE;
    return own.length === 1 && (isWhole || isNamedFor(name, noun) || isNamedFor(field.name ?? '', noun));
  });
}

/** Finds the list in a page. A record that merely holds an array is no page, unless the operation is known to list. */
export function placeList(body: Shape, noun: string, isKnownToList = false): ListPlacement | undefined {
  const items = itemsIn(body, noun, isKnownToList, DEEPEST_WRAPPER);
  const item = items && body.at(items)?.items();
  return item && { items, ...placeRecord(item, noun) };
}

/** Finds the list in a body that holds nothing else, as some APIs answer for one record. */
export function placeSoleItem(body: Shape, noun: string): ListPlacement | undefined {
  const list = placeList(body, noun);
  if (!list || body.at(list.items)?.items()?.isScalar !== false) return undefined;
  const holdsOnlyIt = list.items.every((step, at) => {
    const names = [...(body.at(list.items.slice(0, at))?.fields().keys() ?? [])];
    const isWrapper = plainName(nounOf(step)) === plainName(noun) || /^(data|results?|response)$/.test(plainName(step));
    return isWrapper && names.every((name) => name === step || isOfAnEnvelope(name));
  });
  return holdsOnlyIt ? list : undefined;
}

/** Finds the list in a request whose items have more in common with the `records` than the request itself has. */
export function placeBatch(body: Shape, records: readonly Shape[], noun: string): ListPlacement | undefined {
  const shared = (shape: Shape | undefined): number =>
    [...(shape?.fields().keys() ?? [])].filter((name) => records.some((record) => record.fields().has(name))).length;
  const list = placeList(body, noun);
  if (!list || records.some((record) => list.items.length > 0 && record.at(list.items))) return undefined;
  const isOfRecords = body.items()?.isScalar === false && records.every((record) => record.fields().size === 0);
  if (isOfRecords) return list;
  const own = shared(body.at(placeRecord(body, noun).record));
  return shared(body.at(list.items)?.items()?.at(list.record)) > own ? list : undefined;
}

function itemsIn(shape: Shape, noun: string, isKnownToList: boolean, depth: number): string[] | undefined {
  if (shape.items()) return [];
  if (depth === 0 || (hasId(shape) && !isKnownToList)) return undefined;
  const own = [...shape.fields()].filter(([name]) => !isOfAnEnvelope(name) || isNamedFor(name, noun));
  const rankOf = ([name, field]: [string, Shape]): number => {
    if (plainName(nounOf(name)) === plainName(noun)) return 4;
    if (LIST.test(plainName(name))) return 3;
    if (isNamedFor(name, noun)) return 2;
    const holdsRecords = field.items()?.isScalar === false;
    return (holdsRecords && isKnownToList) || (own.length === 1 && (holdsRecords || isKnownToList)) ? 1 : 0;
  };
  for (const [name, field] of own.filter(rankOf).sort((one, other) => rankOf(other) - rankOf(one))) {
    const below = itemsIn(field, noun, isKnownToList, depth - 1);
    if (below) return [name, ...below];
  }
  return undefined;
}
