import { canonicalName } from '../../generators/formats/names.js';
import { dividesExactly } from '../../generators/number.js';
import { compileCheck, type TextCheck } from '../../generators/patterns/check.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import { fits } from '../../schema/check/violation.js';
import type { Node, NumberRules, StringRules } from '../../schema/tree/tree.js';
import type { LoadedSchema } from '../../schema/validator.js';
import { memoize } from '../../values/memoize.js';
import { isObject } from '../../values/records.js';
import type { Change } from './place.js';

/** The names and networks that are set aside for examples, or that lead nowhere beyond a private network. */
const RESERVED =
  /(?:^|\.)(?:example\.(?:com|org|net)|test)\.?$|^(?:0|10|127|192\.0\.2|198\.51\.100|203\.0\.113|255)\.[\d.]+$|^\[2001:db8:/i;
const HOSTS: Readonly<Record<string, RegExp>> = {
  email: /@([^@]*)$/,
  uri: /^[^:/?#]+:\/\/(?:[^/?#\\]*@)?(\[[^\]]*\]|[^/?#:\\]*)/,
  hostname: /^(.*)$/,
  ipv4: /^(.*)$/,
};

const guardOf = memoize((rules: StringRules): TextCheck => compileCheck(rules, () => true));
const hostFormatOf = memoize(({ formats }: StringRules) =>
  formats.map(({ name }) => canonicalName(name).replace('-reference', '')).find((name) => Object.hasOwn(HOSTS, name)),
);

/** Whether no pattern of any option would backtrack without end on the text. */
export function isSafeText(node: Node, text: string): boolean {
  return alternativesOf(node).every(({ shape }) => !shape.string || guardOf(shape.string)(text) !== undefined);
}

/** Whether an address that reached no real host still reaches none, since the code under test may call or mail it. */
export function staysReserved(rules: StringRules | undefined, before: string, after: string): boolean {
  const format = rules && hostFormatOf(rules);
  const isReserved = (text: string): boolean => RESERVED.test(HOSTS[format ?? '']?.exec(text)?.[1] ?? '');
  return !format || !isReserved(before) || isReserved(after);
}

/** Validators of JSON Schema differ on a multiple that does not divide exactly. Zod's own verdict is all that counts. */
export function isPortableMultiple({ parses }: LoadedSchema, rules: NumberRules | undefined, value: number): boolean {
  return parses || !rules || rules.multiplesOf.every((step) => dividesExactly(value, step));
}

/** A quick test of a change. The schema's own validator has the last word on the whole input. */
export function isPlausible([place, value]: Change): boolean {
  const { node, shape, value: before } = place;
  if (typeof value === 'string') {
    if (!isSafeText(node, value)) return false;
    if (typeof before === 'string' && !staysReserved(shape.string, before, value)) return false;
  }
  if (typeof value === 'number' && !isPortableMultiple(place.setting.schema, shape.number, value)) return false;
  // The parts of a container may lack fields that the user ignored.
  return value !== undefined && (isObject(value) || fits(node, value));
}
