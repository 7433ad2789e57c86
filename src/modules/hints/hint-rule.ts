import { FakeError, messageOf } from '../../errors/fake-error.js';
import { compileInstantText } from '../../generators/formats/instant-text.js';
import { compileCheck } from '../../generators/patterns/check.js';
import { Random } from '../../generators/random.js';
import type { Field, Production, Rule, Tools } from '../../plan/options/rule.js';
import { show } from '../../values/show.js';
import { keywordOf } from '../matcher.js';
import { readHint } from './read-hint.js';

/**
 * The rule that follows a schema's `faker` and `x-faker` keywords. A hinted value that does not fit the schema is
 * discarded.
 */
export const HINT_RULE: Rule = {
  name: 'hint',
  isBuiltIn: false,
  matches: (field) => hintOf(field) !== undefined,
  effect: { kind: 'value', strict: false, prepare },
};

function hintOf(field: Field): unknown {
  return keywordOf(field, 'faker') ?? keywordOf(field, 'x-faker') ?? undefined;
}

function prepare(field: Field, tools: Tools): Production {
  const hint = hintOf(field);
  const faker = tools.faker(new Random(0, 0));
  const read = readHint(hint, faker);
  if (read.kind === 'mistaken')
    throw new FakeError('INVALID_SCHEMA', `the faker hint ${show(hint)} ${read.reason}`, { path: field.path });
  if (read.kind === 'unusable') return notFollowed(read.reason);
  try {
    read.make(faker);
  } catch (error) {
    return notFollowed(`${read.label} failed: ${messageOf(error)}`);
  }
  const convert = converterFor(field);
  return {
    label: read.label,
    produce(random) {
      try {
        return convert(read.make(tools.faker(random)));
      } catch {
        // The trial call above succeeded, so only some draws throw. Returning undefined passes those to the next rule.
        return undefined;
      }
    },
  };
}

/** A production that never gives a value. It exists so that `explain` can show why the hint was not followed. */
function notFollowed(reason: string): Production {
  return { label: `not followed, as ${reason}`, produce: () => undefined };
}

/**
 * Returns a function that converts faker's value to the field's type, such as a `Date` to text or a price text to a
 * number.
 */
function converterFor({ type, shape }: Field): (value: unknown) => unknown {
  if (type === 'number') {
    return (value) => {
      const number = value instanceof Date || (typeof value === 'string' && value !== '') ? Number(value) : value;
      return typeof number === 'number' && shape.number?.integer ? Math.round(number) : number;
    };
  }
  if (type === 'bigint') return (value) => (Number.isInteger(value) ? BigInt(value as number) : value);
  if (type !== 'string') return (value) => value;
  const print = (shape.string && compileInstantText(shape.string)) ?? ((instant) => new Date(instant).toISOString());
  const fits = shape.string && compileCheck(shape.string);
  return (value) => {
    const text =
      value instanceof Date ? print(value.getTime()) : typeof value === 'object' ? undefined : value?.toString();
    return text === undefined || !fits || fits(text) ? text : undefined;
  };
}
