import type { Faker } from '@faker-js/faker';
import type { Rule } from '../plan/options/rule.js';
import { believable, BELIEVABLE_ID, isTuning } from './believable.js';
import { rulesOf, type DeclaredRule } from './configure.js';
import { inDependencyOrder } from './dependency-order.js';
import { HINT_RULE } from './hints/hint-rule.js';
import { hasFormat } from './matcher.js';
import { checkModule, type Module } from './module.js';
import { NEEDED_RULE } from './needed-values.js';

type FormatGenerator = (context: { faker: Faker }) => string;

/** Every rule in force, best first: the modules' own, custom formats, hints, and then the built-ins. */
export function resolveRules(
  modules: readonly Module[],
  formatGenerators: ReadonlyMap<string, FormatGenerator>,
): readonly Rule[] {
  for (const module of modules) checkModule(module);
  // Only the last `believable(…)` module is kept, so that a call of `Fake` can override the one given to `createFake`.
  const tuning = modules.findLast(isTuning);
  const listed = modules.filter((module) => module === tuning || !isTuning(module));
  const all = listed.some(({ id }) => id === BELIEVABLE_ID) ? listed : [believable(), ...listed];
  const declared = inDependencyOrder(all, 'module', 'INVALID_MODULE').flatMap(rulesOf);
  const own = declared.filter((rule) => !rule.isBuiltIn);
  return [
    ...byPriority(own.filter((rule) => !isAction(rule)).reverse()),
    // All matching `afterBuild` actions run, so they keep the order written. For other rules the later wins.
    ...byPriority(own.filter(isAction)),
    ...[...formatGenerators].map(([format, generate]) => formatRule(format, generate)),
    NEEDED_RULE,
    HINT_RULE,
    ...declared.filter((rule) => rule.isBuiltIn),
  ];
}

function isAction({ effect }: Rule): boolean {
  return effect.kind === 'finish' && effect.isAction === true;
}

function byPriority(rules: DeclaredRule[]): DeclaredRule[] {
  return rules.sort((a, b) => b.priority - a.priority);
}

function formatRule(format: string, generate: FormatGenerator): Rule {
  return {
    name: `format "${format}"`,
    isBuiltIn: false,
    matches: (field) => field.type === 'string' && hasFormat(field, format),
    effect: {
      kind: 'value',
      // The field may have constraints beyond its format, such as a length, so a value that does not fit is skipped
      // without an error.
      strict: false,
      prepare: (_, tools) => ({ produce: (random) => generate({ faker: tools.faker(random) }) }),
    },
  };
}
