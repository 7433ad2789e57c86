import type { Faker } from '@faker-js/faker';
import { distance } from 'fastest-levenshtein';
import { suggest } from '../../errors/suggest.js';
import { clone } from '../../values/clone.js';
import { memoize } from '../../values/memoize.js';
import { isPlainObject } from '../../values/records.js';
import { callFaker, generatorNames, isRetired, modernised } from './faker-generators.js';
import { argumentFault } from './hint-arguments.js';

/** What a `faker` keyword asks for. */
export type FakerHint =
  | { readonly kind: 'usable'; readonly label: string; readonly make: (faker: Faker) => unknown }
  /**
   * An unusable hint is skipped, since the user may not own the schema. A mistaken one, such as a typo, is an error.
   */
  | { readonly kind: 'unusable'; readonly reason: string }
  | { readonly kind: 'mistaken'; readonly reason: string };

const TEMPLATE_CALLS = /^(faker\.)?(helpers\.)?fake$/;
const PLACEHOLDER = /\{\{(.*?)\}\}(?!\}|\s*\))/s;
const LONGEST_TEMPLATE = 1000;
const MOST_TYPOS = 2;

const knownNames = memoize(generatorNames);
const unusable = (reason: string): FakerHint => ({ kind: 'unusable', reason });

export function readHint(hint: unknown, faker: Faker): FakerHint {
  if (typeof hint === 'string') return hint.includes('{{') ? readTemplate(hint, faker) : readCall(hint, [], faker);
  const [entry, ...others] = isPlainObject(hint) ? Object.entries(hint) : [];
  if (!entry || others.length > 0)
    return unusable('it is malformed; write "person.firstName" or { "number.int": [{ "max": 9 }] }');
  const [name, given] = entry;
  const args: readonly unknown[] = Array.isArray(given) ? given : [given];
  if (!TEMPLATE_CALLS.test(name)) return readCall(name, args, faker);
  const templates = args.flat().map((text) => (typeof text === 'string' ? readTemplate(text, faker) : undefined));
  const usable = templates.filter((template) => template?.kind === 'usable');
  if (usable.length === 0) return templates[0] ?? unusable('a template must be text');
  return { kind: 'usable', label: 'template', make: (drawing) => drawing.helpers.arrayElement(usable).make(drawing) };
}

function readCall(written: string, args: readonly unknown[], faker: Faker): FakerHint {
  if (isRetired(written)) return unusable('faker no longer has that generator');
  const known = knownNames(faker);
  const call = modernised(known.find((name) => name.endsWith(`.${written}`)) ?? written, args);
  if (!known.includes(call.name)) {
    const isMisspelt = known.some((name) => distance(name, call.name) <= MOST_TYPOS);
    return isMisspelt || isInternal(call.name, faker)
      ? { kind: 'mistaken', reason: `names no generator of faker; ${suggest(call.name, known)}` }
      : unusable(`${written} is not a generator that a hint can call`);
  }
  const fault = argumentFault(call);
  if (fault) return unusable(fault);
  return { kind: 'usable', label: call.name, make: (drawing) => callFaker(drawing, clone(call)) };
}

/** Whether the name leads to a part of faker that makes no data, such as `seed` or `person.constructor`. */
function isInternal(name: string, faker: Faker): boolean {
  let part: unknown = faker;
  for (const key of name.split('.')) part = (part as Record<string, unknown> | undefined)?.[key];
  return part !== undefined && !name.startsWith('helpers.');
}

/**
 * Reads each `{{…}}` placeholder as a checked hint. Faker's own template engine is avoided because it can call any of
 * faker's members.
 */
function readTemplate(template: string, faker: Faker): FakerHint {
  if (template.length > LONGEST_TEMPLATE) return unusable(`the template exceeds ${LONGEST_TEMPLATE} characters`);
  const parts: ((faker: Faker) => unknown)[] = [];
  for (const [at, text] of template.split(PLACEHOLDER).entries()) {
    const part = at % 2 === 1 ? readPlaceholder(text, faker) : undefined;
    if (part && part.kind !== 'usable') return unusable(`in {{${text}}}, ${part.reason}`);
    parts.push(part?.make ?? (() => text));
  }
  return { kind: 'usable', label: 'template', make: (drawing) => parts.map((part) => print(part(drawing))).join('') };
}

function readPlaceholder(text: string, faker: Faker): FakerHint {
  const [, name, list = ''] = /^\s*([\w.]+)(?:\((.*)\))?\s*$/s.exec(text) ?? [];
  return name ? readCall(name, argumentsIn(list), faker) : unusable('only a name and its arguments can be read');
}

/** Parses a placeholder's arguments as JSON. As in faker, anything else is one string argument. */
function argumentsIn(list: string): unknown[] {
  try {
    return JSON.parse(`[${list}]`) as unknown[];
  } catch {
    return [list];
  }
}

/** Dates are printed as ISO text, since `String(date)` depends on the machine's time zone. */
function print(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
