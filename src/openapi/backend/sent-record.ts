import { plainName } from '../../names/spelling.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { isPlainObject, valueAt, type Fields } from '../../values/records.js';
import { fieldsOf } from '../document/fields.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import type { Model } from './model.js';

/** The record in a body, with those of its fields that were sent beside one of its wrappers. */
export function recordWithin(model: Model, body: unknown, wrapper: readonly string[]): Fields | undefined {
  const record = valueAt(body, wrapper);
  const beside = wrapper.flatMap((step, at) => {
    const layer = valueAt(body, wrapper.slice(0, at));
    return Object.entries(isPlainObject(layer) ? layer : {}).filter(([name]) => name !== step && model.shows(name));
  });
  return isPlainObject(record) || beside.length > 0
    ? { ...Object.fromEntries(beside), ...fieldsOf(record) }
    : undefined;
}

/** Copies the fields that a request nests in another way than the answers do to where those show them. */
export function rearranged(model: Model, sent: Fields): Fields {
  // Another record, such as an `owner`, has a name of its own.
  const isOwn = (name: string): boolean => !model.relations().some(({ path }) => path[0] === name);
  const lifted = Object.entries(sent).flatMap(([name, value]) => {
    const inner = isPlainObject(value) && !model.shows(name) && isOwn(name) ? Object.entries(value) : [];
    const shown = inner.filter(([field]) => model.shows(field) && !model.marksReadOnly(field) && field !== 'id');
    return shown.length * 2 > inner.length ? shown : [];
  });
  const fields = { ...Object.fromEntries(lifted), ...respelt(model, sent), ...sent };

  const unshown = Object.keys(fields).filter((name) => !model.shows(name) || (name === 'type' && !sent.attributes));
  const holders = unshown.length > 0 ? model.views().flatMap(({ node }) => keysOf(node).filter(isOwn)) : [];
  for (const holder of holders) {
    const node = model.nodeAt([holder]);
    const held = unshown.filter((name) => keysOf(isList(node) ? memberOf(node, 0) : node).includes(name));
    const isHome = holder === 'attributes' || (held.length * 2 > Object.keys(fields).length && !(holder in fields));
    if (!isHome || held.length === 0) continue;
    const inner = { ...Object.fromEntries(held.map((name) => [name, fields[name]])), ...fieldsOf(fields[holder]) };
    return { ...fields, [holder]: isList(node) ? [inner] : inner };
  }
  return fields;
}

/** The fields that the answers spell in another way, as `firstName` for `first_name`, under that spelling. */
function respelt(model: Model, sent: Fields): Fields {
  const writable = [...model.shownNames()].filter((name) => !model.marksReadOnly(name));
  const entries = Object.entries(sent).flatMap(([name, value]) => {
    const shown = model.shows(name) ? undefined : writable.find((one) => plainName(one) === plainName(name));
    return shown === undefined || plainName(name) === '' ? [] : [[shown, value]];
  });
  return Object.fromEntries(entries);
}

function isList(node: Node): boolean {
  return mayBe(node, 'array') && !mayBe(node, 'object');
}
