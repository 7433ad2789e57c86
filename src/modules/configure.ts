import { refusingExtra } from '../errors/extra-arguments.js';
import { FakeError, messageOf } from '../errors/fake-error.js';
import type { Effect, Rule } from '../plan/options/rule.js';
import { readSchema } from '../schema/read-schema.js';
import { show } from '../values/show.js';
import { actionEffect, instanceEffect } from './finish-effects.js';
import { compileMatcher, isSchemaObject } from './matcher.js';
import { invalidModule, type Module } from './module.js';
import type { Matcher, RuleEffects, Rules } from './rules.js';
import { cycleEffect, pickEffect, valueEffect, weightedEffect } from './value-effects.js';

export interface DeclaredRule extends Rule {
  readonly priority: number;
}

/**
 * The key of an internal method that adds a ready-made `Rule`. The symbol is registered so that the ESM and CommonJS
 * builds share it.
 */
export const ADD_RULE: unique symbol = Symbol.for('fluent-fake.add-rule');

export interface InnerRules extends Rules {
  [ADD_RULE](rule: Rule): void;
}

const EFFECT_ARGUMENTS: Record<keyof RuleEffects, number> = {
  use: 1,
  suggest: 1,
  pick: 1,
  cycle: 1,
  weighted: 1,
  ignore: 0,
  mapTo: 1,
  asInstanceOf: 2,
  afterBuild: 1,
  order: 1,
};

const configuring = new WeakSet<Module>();

/** Runs a module's `configure`, and gives its rules in the order written. */
export function rulesOf(module: Module): DeclaredRule[] {
  const source = `module "${module.id}"`;
  if (configuring.has(module))
    throw invalidModule(`${source}: configure makes a builder that uses this same module; use a Fake without it there`);
  const declared: DeclaredRule[] = [];
  const unfinished = new Set<{ readonly name: string }>();
  let isOpen = true;

  function declare(rule: DeclaredRule): void {
    if (!isOpen) throw invalidModule(`${source}: a rule came after configure had returned; declare it inside`);
    declared.push(rule);
  }

  function when(matcher: Matcher): RuleEffects {
    const compiled = compileMatcher(matcher, source);
    const { name } = compiled;
    const { keyword, priority = 0 } = matcher;
    unfinished.add(compiled);
    const add = (effect: Effect): void => {
      unfinished.delete(compiled);
      declare({ ...compiled, effect, priority, isBuiltIn: false });
    };
    return refusingExtra<RuleEffects>(EFFECT_ARGUMENTS, {
      use: (value: unknown) => add(valueEffect(value, true, keyword)),
      suggest: (value: unknown) => add(valueEffect(value, false, keyword)),
      pick: (values) => add(pickEffect(values, name)),
      cycle: (values) => add(cycleEffect(values, name)),
      weighted: (choices) => add(weightedEffect(choices, name)),
      ignore: () => add({ kind: 'ignore' }),
      mapTo: (schema) => add(mapEffect(schema, name)),
      asInstanceOf: (type: unknown, args?: unknown) => add(instanceEffect(type, args, name)),
      afterBuild: (action) => add(actionEffect(action, name)),
      order: (rank) => add(orderEffect(rank, name)),
    });
  }

  const rules = refusingExtra<InnerRules>(
    { when: 1, afterBuild: 1 },
    {
      when: when as Rules['when'],
      afterBuild: (action) =>
        declare({
          name: source,
          matches: ({ path }) => path.length === 0,
          effect: actionEffect(action, source),
          priority: 0,
          isBuiltIn: false,
        }),
      [ADD_RULE]: (rule) => declare({ ...rule, priority: 0 }),
    },
  );

  let result: unknown;
  configuring.add(module);
  try {
    result = module.configure(rules);
  } catch (cause) {
    if (cause instanceof FakeError) throw cause;
    throw new FakeError('INVALID_MODULE', `${source}: configure threw: ${messageOf(cause)}`, { cause });
  } finally {
    isOpen = false;
    configuring.delete(module);
  }
  if (result instanceof Promise) {
    result.catch(() => {});
    throw invalidModule(`${source}: configure must not be async; load what it needs before defining the module`);
  }
  for (const { name } of unfinished)
    throw invalidModule(`${name}: the rule has no effect; end it with one, such as .use(…)`);
  return declared;
}

function mapEffect(schema: unknown, rule: string): Effect {
  if (isSchemaObject(schema)) return { kind: 'map', tree: ({ reading }) => readSchema(schema, reading).tree };
  const remedy = typeof schema === 'function' ? '; for a class, use asInstanceOf()' : '';
  throw invalidModule(`${rule}: mapTo() takes a schema, not ${show(schema)}${remedy}`);
}

function orderEffect(rank: number, rule: string): Effect {
  if (Number.isFinite(rank)) return { kind: 'order', rank };
  throw invalidModule(`${rule}: order() takes a finite number, not ${show(rank)}`);
}
