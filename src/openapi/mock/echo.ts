import { FakeError } from '../../errors/fake-error.js';
import type { Builder } from '../../fluent/types/builder.js';
import { plainName } from '../../names/spelling.js';
import { keysOf, membersAt } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { fits } from '../../schema/check/violation.js';
import { isObject, isPlainObject, valueAt } from '../../values/records.js';
import type { Endpoint } from '../document/endpoint.js';
import { assignAt } from '../assign-at.js';
import type { MockCall } from '../types.js';
import { mayBe, memberOf } from '../wire/text-values.js';

/** A builder step that copies one value of the request into the response. */
type Echo = (builder: Builder) => Builder;

/** When the echoes together break the schema, at most this many are tried one at a time. */
const MOST_TRIED_ALONE = 40;
const MOST_ELEMENTS_COMPLETED = 100;
const MOST_ECHOES = 2000;

/**
 * The echoes for the posted fields and then the path variables, for each that fits a field of the response.
 * `places` gives the paths where its record or its rows may be wrapped.
 */
export function echoesOf({ path }: Endpoint, call: MockCall, root: Node, places: () => (readonly string[])[]): Echo[] {
  if (!isObject(call.body) && Object.keys(call.path).length === 0) return [];
  const endsPath = (name: string): boolean => path.replace(/\/$/, '').endsWith(`/{${name}}`);
  const variablesInto = (node: Node, at: readonly string[]): Echo[] =>
    Object.entries(call.path).flatMap(([name, value]) => variableEchoes(name, value, endsPath(name), node, at));
  const echoesInto = (node: Node, at: readonly string[]): Echo[] => [
    ...(isObject(call.body) ? postedEchoes(call.body, node, at) : []),
    ...variablesInto(node, at),
  ];
  const direct = echoesInto(root, []);
  const objects = keysOf(root).filter((key) => keysOf(memberOf(root, key)).length > 0);
  const isWrapper = (key: string): boolean => key === 'data' || (objects.join() === key && keysOf(root).length === 1);
  const wrapped = [
    ...places(),
    ...keysOf(root)
      .filter(isWrapper)
      .map((key) => [key]),
  ]
    .filter((at) => at.length > 0)
    .map((at) => {
      const node = at.reduce(memberOf, root);
      // A body such as { article: … } is posted in the wrapper that it comes back in.
      const isPostedWrapped = valueAt(call.body, at) !== undefined;
      return isPostedWrapped
        ? [...direct, ...variablesInto(node, at)]
        : [...variablesInto(root, []), ...echoesInto(node, at)];
    });
  return wrapped.reduce((best, echoes) => (echoes.length > best.length ? echoes : best), direct).slice(-MOST_ECHOES);
}

/**
 * Builds a response with as many of the echoes as the schema allows. The steps of `finish` come last, so they override
 * the echoes.
 */
export function buildEchoing(builder: Builder, echoes: readonly Echo[], finish: Echo): unknown {
  const build = (chosen: readonly Echo[]): unknown =>
    finish(chosen.reduce((steps, echo) => echo(steps), builder))
      .rewind()
      .buildInput();
  const attempt = (chosen: readonly Echo[]): unknown => {
    try {
      return build(chosen);
    } catch (error) {
      if (error instanceof FakeError) return undefined;
      throw error;
    }
  };
  const whole = echoes.length > 0 ? attempt(echoes) : undefined;
  if (whole !== undefined) return whole;
  let result = build([]);
  let kept: Echo[] = [];
  for (const echo of echoes.slice(-MOST_TRIED_ALONE).reverse()) {
    const value = attempt([echo, ...kept]);
    if (value !== undefined) [result, kept] = [value, [echo, ...kept]];
  }
  return result;
}

/** Objects are echoed field by field, so that what only the server knows, such as their ids, is still generated. */
function postedEchoes(value: unknown, node: Node, path: readonly string[]): Echo[] {
  const below = (): Echo[] =>
    Object.entries(value as object)
      .filter(([key]) => membersAt(node, key).length > 0)
      .flatMap(([key, part]) => postedEchoes(part, memberOf(node, key), [...path, key]));
  if (isPlainObject(value) && mayBe(node, 'object') && (keysOf(node).length > 0 || path.length === 0)) return below();
  const isListOfRecords = Array.isArray(value) && value.some(isPlainObject) && keysOf(memberOf(node, 0)).length > 0;
  if (!isListOfRecords || value.length > MOST_ELEMENTS_COMPLETED)
    return fits(node, value) ? [(builder) => assignAt(builder, path, value)] : [];
  const trim = (item: unknown): void => {
    const list = valueAt(item, path);
    if (Array.isArray(list)) list.splice(value.length);
  };
  return [...below(), (builder) => builder.assign(trim)];
}

/**
 * Echoes `{petId}` into `petId` or `pet_id`. It also goes into `id` if it ends the path, since it then identifies the
 * returned resource.
 */
function variableEchoes(name: string, value: unknown, isOwn: boolean, node: Node, path: readonly string[]): Echo[] {
  // Parsing has rounded an integer this large, and a nearly right id would mislead more than a generated one.
  if (Number.isInteger(value) && !Number.isSafeInteger(value)) return [];
  const isOwnId = isOwn && /(^id|[-_]id|Id|ID)$/.test(name);
  const isEchoedIn = (key: string): boolean => (plainName(key) === 'id' ? isOwnId : plainName(key) === plainName(name));
  const forms = [value, String(value), ...(String(Number(value)) === value ? [Number(value)] : [])];
  const echoesInto = (owner: Node, keys: readonly string[], echo: (key: string, form: unknown) => Echo): Echo[] =>
    keys.flatMap((key) =>
      forms
        .filter((form) => fits(memberOf(owner, key), form))
        .slice(0, 1)
        .map((form) => echo(key, form)),
    );
  if (mayBe(node, 'object')) {
    return echoesInto(
      node,
      keysOf(node).filter(isEchoedIn),
      (key, form) => (builder) => assignAt(builder, [...path, key], form),
    );
  }
  // When the response is a list, as for `/users/{userId}/posts`, the variable is echoed into each element, but never as
  // its `id`.
  const element = memberOf(node, 0);
  const keys = keysOf(element).filter((key) => isEchoedIn(key) && plainName(key) !== 'id' && /^[\w-]+$/.test(key));
  return echoesInto(element, keys, (key, form) => (builder) => builder.assign([...path, '*', key].join('.'), form));
}
