import { FakeError, messageOf } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { compileInstantText } from '../../generators/formats/instant-text.js';
import { compileCheck } from '../../generators/patterns/check.js';
import { Random } from '../../generators/random.js';
import type { Field, Production, Rule, Tools } from '../../plan/rule.js';
import { clone } from '../../values/clone.js';
import { memoize } from '../../values/memoize.js';
import { isPlainObject } from '../../values/records.js';
import { show } from '../../values/show.js';
import { keywordOf } from '../matcher.js';
import { callFaker, generatorNames, isRetired, modernised } from './faker-generators.js';
import { argumentFault } from './hint-arguments.js';

/** Follows `faker` and `x-faker` in a schema. The schema beats a hint whose value does not fit. */
export const HINT_RULE: Rule = {
  name: 'hint',
  isBuiltIn: false,
  matches: (field) => hintOf(field) !== undefined,
  effect: { kind: 'value', strict: false, prepare },
};

const knownNames = memoize(generatorNames);

function hintOf(field: Field): unknown {
  return keywordOf(field, 'faker') ?? keywordOf(field, 'x-faker') ?? undefined;
}

function prepare(field: Field, tools: Tools): Production | undefined {
  const hint = hintOf(field);
  const refuse = (problem: string, details = {}): FakeError =>
    new FakeError('INVALID_SCHEMA', `the faker hint ${show(hint)} ${problem}`, { path: field.path, ...details });
  const entries = typeof hint === 'string' ? [[hint, []] as const] : isPlainObject(hint) ? Object.entries(hint) : [];
  const [entry] = entries;
  if (!entry || entries.length > 1)
    throw refuse(`is malformed; write "person.firstName" or { "number.int": [{ "max": 9 }] }`);
  const [written, args] = entry;
  if (isRetired(written)) return undefined;

  const call = modernised(written, Array.isArray(args) ? args : [args]);
  const known = knownNames(tools.faker(new Random(0, 0)));
  if (!known.includes(call.name)) throw refuse(`names no generator of faker; ${suggest(call.name, known)}`);
  const fault = argumentFault(call);
  if (fault) throw refuse(`is refused: ${fault}`);

  const convert = converterFor(field);
  return {
    label: call.name,
    produce(random) {
      try {
        return convert(callFaker(tools.faker(random), { name: call.name, args: clone(call.args) }));
      } catch (cause) {
        throw refuse(`failed: ${messageOf(cause)}`, { cause });
      }
    },
  };
}

/** Faker gives dates as objects and prices as text, whatever the field holds. */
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
