import type { Field, Producer, Production, Rule, Tools } from '../../plan/options/rule.js';
import { once } from '../../values/memoize.js';
import { COUNTS } from './counts.js';
import { FOREIGN_KEYS, foreignKeyTo } from './foreign-keys.js';
import { PAGING, presenceOfLink } from './paging.js';
import { PARTS } from './parts.js';
import { TOTALS } from './totals.js';

/** The first relation that claims a field has it, so a `total` beside `page` is not a sum of money. */
const RELATIONS = [FOREIGN_KEYS, PAGING, COUNTS, TOTALS, PARTS];
/** A larger assigned count is taken for that of a longer list, of which the field shows a part. */
const LONGEST_LIST = 200;

export const PAGE_LINKS: Rule = {
  name: 'built-in',
  isBuiltIn: true,
  matches: ({ owner }) => owner !== undefined,
  effect: { kind: 'presence', prepare: presenceOfLink },
};

/** The rule for fields that follow from others. `prepareUsual` gives the value that a field has on its own. */
export function relationsRule(
  without: ReadonlySet<string>,
  prepareUsual: (field: Field, tools: Tools) => Production | undefined,
): Rule {
  const relations = RELATIONS.filter(({ generator }) => !without.has(generator));

  function prepare(field: Field, tools: Tools): Production | undefined {
    const own = once(() =>
      field.type === 'array' || field.type === 'boolean' ? undefined : prepareUsual(field, tools),
    );
    const usual: Producer = (random, around) => own()?.produce(random, around);
    for (const relation of relations) {
      const derive = relation.value(field, usual, tools);
      if (!derive) continue;
      const produce: Producer = (random, around) => {
        const value = derive(random, around);
        return value !== undefined && field.fits(value) ? value : usual(random, around);
      };
      return { label: (relation === PAGING ? 'paging' : own()?.label) ?? relation.generator, produce };
    }
    return undefined;
  }

  return {
    name: 'built-in',
    isBuiltIn: true,
    matches: ({ type, owner }) => owner !== undefined && /^(string|number|bigint|boolean|array)$/.test(type ?? ''),
    effect: { kind: 'value', strict: false, prepare },
    ...(relations.includes(FOREIGN_KEYS) && { foreignKeyTo }),
    lengthOf(list) {
      const lengths = list.isElement ? [] : relations.flatMap((relation) => relation.length?.(list) ?? []);
      if (lengths.length === 0) return undefined;
      return (around, drawn) => {
        for (const lengthOf of lengths) {
          const length = lengthOf(around, drawn) ?? NaN;
          if (Number.isInteger(length) && length >= 0 && length <= LONGEST_LIST) return length;
        }
        return drawn;
      };
    },
  };
}
