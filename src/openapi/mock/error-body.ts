import { plainName } from '../../names/spelling.js';
import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import type { Node } from '../../schema/tree/tree.js';
import { escapePointerStep } from '../../values/json-pointer.js';
import { groupedBy } from '../../values/lists.js';
import { getField, isPlainObject, withValueAt, type Fields } from '../../values/records.js';
import { mayBe, memberOf } from '../wire/text-values.js';

/** One thing that was wrong with a request. */
export interface Cause {
  /** `body`, `query`, `path`, `header` or `cookie`. */
  readonly location: string;
  /** The whole way to the value within its location. */
  readonly steps: readonly string[];
  /** The same as a form would name it, such as `title` or `address.city`. */
  readonly field: string;
  readonly keyword: string;
  readonly message: string;
}

const DEEPEST_PART = 7;
const EXPLANATION = /^(error|default|user|developer)?(message|msg|detail|description|reason|text)s?$|^errors?$|^body$/;
const POINTER = /^(json)?pointer$|^(instance|data)path$/;
const FIELD = /^(field|param(eter)?|property|attribute|member|target)(name|path)?s?$/;
/** These name the field only within one entry of a list, and otherwise the error or the request. */
const FIELD_OF_AN_ENTRY = /^(name|key|path|source|location|loc)$/;
/** These tell what kind of fault an entry is, or give the value, and so never name its field. */
const OTHER_PART = /^in$|(code|type|kind|keyword|rule|constraint|title|status|level|severity|id|url|value)$/;
const HOLDS_CAUSES =
  /error|^faults?$|violation|invalid|issue|validation|problem|cause|^(details?|fields|messages?|modelstate)$/;

/** What one part of an error body is about. */
interface Topic {
  readonly detail: string;
  readonly causes: readonly Cause[];
  readonly isEntry: boolean;
  readonly depth: number;
}

/** Rewrites a generated error, so that it tells the causes wherever its schema has room for them. */
export function errorBody(generated: unknown, root: Node, detail: string, causes: readonly Cause[]): unknown {
  const forms = formsFor('errors', generated, root, { detail, causes, isEntry: false, depth: 0 });
  return forms.find((form) => form !== undefined && fits(root, form)) ?? generated;
}

/** The values that a field could have, best first. Undefined leaves it out. */
function formsFor(name: string, held: unknown, node: Node, topic: Topic): unknown[] {
  if (topic.depth > DEEPEST_PART) return [];
  const pointing = pointersFor(name, topic).filter((form) => form === undefined || fits(node, form));
  if (pointing.length > 0 && keysOf(node).length === 0) return pointing;
  const isTelling = HOLDS_CAUSES.test(name) || EXPLANATION.test(name);
  if (Array.isArray(held) || (held === undefined && isTelling && !mayBe(node, 'string') && mayBe(node, 'array')))
    return isTelling || isPlainObject(getField(held, '0')) ? listsFor(getField(held, '0'), node, topic) : [];
  if (!isPlainObject(held)) return EXPLANATION.test(name) ? [topic.detail] : [];
  if (keysOf(node).length === 0) return isTelling ? mapsFor(held, node, topic) : [];
  return [...(isTelling ? declaredMapsFor(held, node, topic) : []), recordFor(held, node, topic)];
}

/** The forms of a field that says where the cause is. It is left out if the error is about no field. */
function pointersFor(name: string, { causes, isEntry }: Topic): unknown[] {
  const [cause] = causes;
  const isPointer = POINTER.test(name);
  const isName = FIELD.test(name) || (isEntry && FIELD_OF_AN_ENTRY.test(name));
  if (isEntry && cause && /^(in|locationtype)$/.test(name)) return [cause.location];
  if (isEntry && cause && /^(keyword|rule|constraint|type|code)$/.test(name)) return [cause.keyword];
  if (!isPointer && !isName) return [];
  if (!cause) return [undefined];
  const { location, steps, field } = cause;
  const pointer = steps.map((step) => `/${escapePointerStep(step)}`).join('');
  if (isPointer) return [location === 'body' ? pointer : undefined, pointer];
  const list = name === 'loc' ? [location, ...steps] : name === 'path' ? steps : causes.map((one) => one.field);
  return [field, list, location];
}

function recordFor(held: Fields, node: Node, topic: Topic): unknown {
  const names = [...new Set([...Object.keys(held), ...keysOf(node)])];
  const hasMessage = names.some((key) => plainName(key) === 'message');
  const roles = topic.isEntry && topic.causes.length > 0 ? rolesByPlace(node) : undefined;
  return names.reduce<unknown>((all, key) => {
    const [name, own] = [roles?.get(key) ?? plainName(key), getField(held, key)];
    // Beside a message, `error` holds the name of the status.
    if (name === 'error' && hasMessage && typeof own === 'string') return all;
    const forms = formsFor(name, own, memberOf(node, key), { ...topic, depth: topic.depth + 1 });
    return forms.map((form) => withValueAt(all, [key], form)).find((next) => fits(node, next)) ?? all;
  }, held);
}

/** Where no name in an entry says what is the field or the message, its other texts take those roles in that order. */
function rolesByPlace(entry: Node): Map<string, string> {
  const has = (...patterns: RegExp[]): boolean =>
    keysOf(entry).some((key) => patterns.some((pattern) => pattern.test(plainName(key))));
  if (has(POINTER, FIELD, FIELD_OF_AN_ENTRY)) return new Map();
  const isFreeText = (key: string): boolean =>
    fits(memberOf(entry, key), 'any text') && !EXPLANATION.test(plainName(key)) && !OTHER_PART.test(plainName(key));
  const [first, second] = keysOf(entry).filter(isFreeText);
  const roles = new Map<string, string>();
  if (first !== undefined) roles.set(first, 'field');
  if (second !== undefined && !has(EXPLANATION)) roles.set(second, 'message');
  return roles;
}

/** A list has an entry for each cause. */
function listsFor(sample: unknown, node: Node, topic: Topic): unknown[] {
  const item = memberOf(node, 0);
  const own = topic.causes.map((cause) => ({ causes: [cause], detail: `${cause.field} ${cause.message}` }));
  const entries = (own.length > 0 ? own : [topic]).map(({ causes, detail }) => {
    const forms = formsFor('errors', sample, item, { causes, detail, isEntry: true, depth: topic.depth + 1 });
    return forms.find((form) => fits(item, form)) ?? sample;
  });
  return entries.includes(undefined) ? [] : [entries, entries.slice(0, 1)];
}

/** An object without named fields has the messages under the names of the fields that were wrong. */
function mapsFor(held: Fields, node: Node, topic: Topic): unknown[] {
  const entries = [...groupedBy(topic.causes, ({ field }) => field)].map(([field, causes]): [string, unknown] => [
    field,
    messagesFor(causes, Object.values(held)[0], memberOf(node, field), topic),
  ]);
  if (entries.length > 0) return [Object.fromEntries(entries)];
  return [{ message: [topic.detail] }, { message: topic.detail }, {}];
}

/** Some documents list the fields of the request in the error, and then only the wrong ones stay. */
function declaredMapsFor(held: Fields, node: Node, topic: Topic): unknown[] {
  const wrong = [...groupedBy(topic.causes, ({ field }) => field.replace(/\..*/, ''))];
  const isOwn = ([field]: [string, unknown]): boolean => membersAt(node, field).length > 0;
  const isMap = topic.depth > 0 || keysOf(node).every((key) => mayBe(memberOf(node, key), 'array'));
  if (topic.isEntry || !isMap || wrong.length === 0 || !wrong.every(isOwn)) return [];
  if (keysOf(node).some((key) => plainName(key) === 'message')) return [];
  const told = wrong.map(([field, causes]) => [field, messagesFor(causes, held[field], memberOf(node, field), topic)]);
  const emptied = Object.keys(held).map((key) => [key, []]);
  return [Object.fromEntries(told), Object.fromEntries([...emptied, ...told])];
}

function messagesFor(causes: readonly Cause[], sample: unknown, node: Node, topic: Topic): unknown {
  const messages = causes.map(({ message }) => message);
  const about = { causes, detail: messages.join('; '), isEntry: true, depth: topic.depth + 1 };
  return [messages, about.detail, ...formsFor('errors', sample, node, about)].find((form) => fits(node, form));
}
