import { FakeError } from '../errors/fake-error.js';
import type { Field, Rule } from '../plan/options/rule.js';
import type { Annotations } from '../schema/tree/tree.js';

/** The rule that refuses to guess a value which the schema cannot describe. A step or a user's rule comes before it. */
export const NEEDED_RULE: Rule = {
  name: 'needs a value',
  isBuiltIn: false,
  matches: (field) => needsOf(field).length > 0,
  effect: {
    kind: 'value',
    strict: false,
    prepare: (field) => ({
      produce(_, around) {
        const unmet = needsOf(field).find(({ keys }) => !keys.slice(1).some((key) => around.isGiven(key)));
        if (!unmet) return undefined;
        const names = unmet.keys.map((key) => `"${key}"`).join(' or ');
        throw new FakeError('INVALID_SCHEMA', `${unmet.reason}; assign ${names}`, { path: field.path });
      },
    }),
  },
};

function needsOf({ annotations }: Field): NonNullable<Annotations['needs']> {
  return annotations.flatMap(({ needs }) => needs ?? []);
}
