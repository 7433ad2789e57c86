import { phraseOf, TIME_WORDS } from '../../../names/spelling.js';
import { alternativesOf, keysOf } from '../../../schema/algebra/navigate.js';
import { fits } from '../../../schema/check/violation.js';
import type { Node } from '../../../schema/tree/tree.js';
import { getField, isPlainObject, type Fields } from '../../../values/records.js';
import { memberOf } from '../../wire/text-values.js';
import type { Model } from '../model.js';

const WHEN = `( (${TIME_WORDS}))?$`;
const CREATED = new RegExp(`^((date|time) )?(created|creation|inserted|joined|registered|create(?= ))${WHEN}`);
const UPDATED = new RegExp(`^((date|time) )?(last )?(updated|modified|modification|update(?= ))${WHEN}`);
const LATEST_SECONDS = 1e11;

const isTime = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** Whether the server sets a field whatever a client sends, as it does `createdAt`. */
export function isTimestamp(name: string, value: unknown): boolean {
  const words = phraseOf(name);
  return isTime(value) && /^(created|updated|modified)/.test(words) && (CREATED.test(words) || UPDATED.test(words));
}

/** Sets the time of the last change, and for a new row that of its creation. What the client `sent` stays. */
export function stamped(model: Model, fields: Fields, sent: Fields, isNew: boolean): Fields {
  const now = new Date(model.models.contract.defaults.now ?? Date.now());
  const [text, seconds] = [now.toISOString(), Math.floor(now.getTime() / 1000)];
  const stamp = (owner: Fields, above: string[]): Fields =>
    Object.fromEntries(
      Object.entries(owner).map(([name, value]) => {
        const path = [...above, name];
        if (above.length === 0 && /^(attributes|meta(data)?)$/.test(name) && isPlainObject(value) && !sent[name])
          return [name, stamp(value, path)];
        const isDue = UPDATED.test(phraseOf(name)) || (isNew && CREATED.test(phraseOf(name)));
        if (!isDue || getField(sent, name) !== undefined || !(isTime(value) || value === null)) return [name, value];
        const number = Number(value) > LATEST_SECONDS ? now.getTime() : seconds;
        const forms = typeof value === 'number' ? [number] : [text, text.replace(/\.\d+/, ''), text.slice(0, 10)];
        return [name, forms.find((form) => fits(model.nodeAt(path), form)) ?? value];
      }),
    );
  return stamp(fields, []);
}

/** What a new row has in the fields that were not sent: a default, nothing, or else the generated value. */
export function unsent(model: Model, generated: Fields): Fields {
  const views = model.views().map(({ node }) => node);
  const markCounts = model.marks().flatMap(({ count, ownCount }) => [count, ownCount]);
  return Object.fromEntries(
    Object.entries(generated).flatMap(([name, value]) => {
      const node = model.nodeAt([name]);
      const inputs = model.inputs().filter((input) => keysOf(input).includes(name));
      const usual = [...inputs.map((input) => memberOf(input, name)), node].flatMap(defaultsOf);
      const isServers = /^(id|uuid)$/i.test(name) || isTimestamp(name, value);
      const isClients = inputs.length > 0 && !isServers;
      if (isClients && usual.length === 0 && !views.some((view) => requires(view, name))) return [];
      const empty = [
        ...(Array.isArray(value) ? [[]] : []),
        ...(isClients ? [null] : []),
        ...(/ count$/.test(phraseOf(name)) || markCounts.includes(name) ? [0] : []),
        ...(typeof value === 'boolean' && !/active|enabled|success|ok|valid|visible/i.test(name) ? [false] : []),
      ];
      const [chosen = value] = isServers ? [] : [...usual, ...empty].filter((one) => fits(node, one));
      return [[name, chosen]];
    }),
  );
}

export function requires(node: Node, name: string): boolean {
  return alternativesOf(node).some(({ shape }) => shape.object?.required.has(name));
}

function defaultsOf(node: Node): unknown[] {
  return alternativesOf(node)
    .flatMap(({ annotations }) => annotations.map(({ keywords }) => keywords?.default))
    .filter((value) => value !== undefined);
}
