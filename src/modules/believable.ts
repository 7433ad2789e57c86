import { refuseExtra } from '../errors/extra-arguments.js';
import { suggest } from '../errors/suggest.js';
import type { Rule } from '../plan/options/rule.js';
import type { Range } from '../schema/tree/tree.js';
import { isPlainObject } from '../values/records.js';
import { show } from '../values/show.js';
import { ADD_RULE, type InnerRules } from './configure.js';
import { checkKeys, defineModule, invalidModule, type Module } from './module.js';
import { prepareLifecycle, preparePresence } from '../believable/lifecycle/rules.js';
import type { GeneratorName } from '../believable/switch-names.js';
import { generatorsBehind, SWITCHES } from '../believable/switches.js';
import { EXAMPLE } from '../believable/examples/like-examples.js';
import { RECORDS } from '../believable/records.js';
import { prepareBelievable, prepareOpenValue } from '../believable/prepare.js';
import { PAGE_LINKS, relationsRule } from '../believable/relations/rule.js';

export interface BelievableOptions {
  /** The range of ages, and so of dates of birth. The default is 18 to 80. */
  readonly age?: { readonly min?: number; readonly max?: number };
  /**
   * Generators such as `'phone'`, or whole domains such as `'banking'`, to switch off. Their fields get plain values.
   * With `'example'`, examples and defaults give no shape.
   */
  readonly without?: readonly GeneratorName[] | 'all';
}

export const BELIEVABLE_ID = 'believable';

const USUAL_AGES: Range = { min: 18, max: 80 };
const OLDEST = 1000;
const TYPES = new Set(['string', 'number', 'bigint', 'date', 'boolean']);
const PRESENCE: Rule = {
  name: 'built-in',
  isBuiltIn: true,
  matches: () => true,
  effect: { kind: 'presence', prepare: preparePresence },
};
const tunings = new WeakSet<Module>();

/**
 * The built-in generators, as a module. They are always in force; list this to tune them or switch some off.
 *
 * @example Fake(User, { modules: [believable({ age: { min: 21 }, without: ['phone'] })] })
 */
export function believable(options: BelievableOptions = {}, ...extra: []): Module {
  refuseExtra('believable', [options, ...extra], 1);
  if (!isPlainObject(options as unknown))
    throw invalidModule(`believable() takes an object of options, not ${show(options)}`);
  checkKeys(options, ['age', 'without'], 'believable()');
  const without = new Set(switchedOff(options.without));
  const tuning = { age: agesOf(options.age), followsExamples: !without.has(EXAMPLE) };
  const rule: Rule = {
    name: 'built-in',
    isBuiltIn: true,
    matches: ({ type }) => type !== undefined && TYPES.has(type),
    effect: {
      kind: 'value',
      strict: false,
      prepare: (field, tools) =>
        prepareLifecycle(
          field,
          tools,
          field.type === 'boolean' ? undefined : prepareBelievable(field, tools, tuning, without),
          without,
        ),
    },
  };
  const open: Rule = {
    ...rule,
    matches: ({ type, shape, name, isElement, isReadByCode }) =>
      type === undefined && shape.preferred === 0 && name !== undefined && !isElement && !isReadByCode,
    effect: { kind: 'value', strict: false, prepare: (field, tools) => prepareOpenValue(field, tools, tuning) },
  };
  const related = relationsRule(without, (field, tools) => prepareBelievable(field, tools, tuning, without));
  const links = without.has('count') ? [] : [PAGE_LINKS];
  const records = without.has('term') ? [] : [RECORDS];
  const module = defineModule({
    id: BELIEVABLE_ID,
    configure: (rules) => {
      for (const one of [related, ...records, rule, ...(without.has('placeholder') ? [] : [open]), ...links, PRESENCE])
        (rules as InnerRules)[ADD_RULE](one);
    },
  });
  tunings.add(module);
  return module;
}

/** Whether `believable` made this module, as opposed to a user who chose the same id. */
export function isTuning(module: Module): boolean {
  return tunings.has(module);
}

function agesOf(ages: BelievableOptions['age'] = {}): Range {
  const problem = `believable(): age takes { min, max }, whole numbers from 0 to ${OLDEST} in rising order, not ${show(ages)}`;
  if (!isPlainObject(ages as unknown)) throw invalidModule(problem);
  checkKeys(ages, ['min', 'max'], 'believable(), in age');
  const min = ages.min ?? ((ages.max ?? Infinity) < USUAL_AGES.min ? 0 : USUAL_AGES.min);
  const max = ages.max ?? Math.max(USUAL_AGES.max, Math.min(min + 15, OLDEST));
  if (!Number.isInteger(min) || !Number.isInteger(max) || min < 0 || min > max || max > OLDEST)
    throw invalidModule(problem);
  return { min, max };
}

function switchedOff(without: BelievableOptions['without'] = []): readonly string[] {
  if (without === 'all') return SWITCHES.flatMap(generatorsBehind);
  if (!Array.isArray(without))
    throw invalidModule(`believable(): without takes a list of generators or 'all', not ${show(without)}`);
  return (without as readonly GeneratorName[]).flatMap((name) => {
    if (SWITCHES.includes(name)) return generatorsBehind(name);
    throw invalidModule(`believable(): ${show(name)} is not a generator; ${suggest(String(name), SWITCHES)}`);
  });
}
