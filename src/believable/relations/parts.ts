import { singular, wordsOf } from '../../names/spelling.js';
import type { Field } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { readSibling } from '../agreement/relatives.js';
import { asNumber, numberRulesOf } from '../field-context.js';
import { keysOf, type Relation } from './relation.js';

const PART =
  /^(used|won|win|lost|loss|drawn|sold|booked|reserved|occupied|filled|enrolled|completed|passed|failed|spent|current)$/;
const REST = /^(available|remaining|left)$/;
const WHOLE = /^(limit|total|max|maximum|allowed|allocated|capacity|quota|played|budget)$/;
/** These are a whole even where they do not say of what. A bare `total` or `limit` is mostly about something else. */
const OF_ANYTHING = /capacity|quota|played|budget/i;
/** Beside `totalArea` any other area is a part, but these words name no share, or a total that is summed elsewhere. */
const NO_SHARE = /^(price|amount|cost|time|minute|token|page|min|minimum|avg|average|unit)$/;

function subjectOf(words: readonly string[]): string {
  return words.filter((word) => ![PART, REST, WHOLE, /^(count|num|number|of)$/].some((one) => one.test(word))).join('');
}

/** The keys of each whole's parts. What remains comes last. */
const partsOf = memoize((object: Field): ReadonlyMap<string, readonly string[]> => {
  const named = [...keysOf(object).values()].map((key) => ({ key, words: wordsOf(key).map(singular) }));
  const isNumber = ({ key }: { key: string }): boolean => object.property(key)?.type === 'number';
  const having = (role: RegExp): typeof named => named.filter(({ words }) => words.some((word) => role.test(word)));
  const [used, left] = [having(PART), having(REST)];
  const wholes = having(WHOLE).filter(
    (one) =>
      !used.includes(one) && !left.includes(one) && !keysOf(object).has(`min${subjectOf(one.words)}`) && isNumber(one),
  );
  const found = new Map<string, string[]>();
  for (const part of wholes.length > 0 ? [...named.filter((one) => !left.includes(one)), ...left] : []) {
    const [subject, [first = '', second = '', third]] = [subjectOf(part.words), part.words];
    const whole =
      used.includes(part) || left.includes(part)
        ? (wholes.find((one) => subjectOf(one.words) === subject) ??
          wholes.find((one) => OF_ANYTHING.test(one.key) && (!subject || !subjectOf(one.words))))
        : !third &&
          !NO_SHARE.test(first) &&
          !NO_SHARE.test(second) &&
          !WHOLE.test(first) &&
          wholes.find(({ words }) => words.join() === `total,${second}`);
    if (whole && isNumber(part)) found.set(whole.key, [...(found.get(whole.key) ?? []), part.key]);
  }
  return found;
});

/** `gamesWon` and `gamesLost` together stay within `gamesPlayed`, and `seatsAvailable` is what the other parts leave. */
export const PARTS: Relation = {
  generator: 'count',
  value(field, usual) {
    const { owner, name = '', isElement } = field;
    const all = owner && !isElement ? [...partsOf(owner)] : [];
    const [whole, parts = []] = all.find(([key, keys]) => key === name || keys.includes(name)) ?? [];
    if (whole === undefined) return undefined;
    const at = parts.indexOf(name);
    const isRest = at > 0 && wordsOf(name).some((word) => REST.test(word));
    const { min, max, integer } = numberRulesOf(field);
    return (random, around) => {
      const known = parts.filter((key, index) => index < at || (index !== at && around.isGiven(key)));
      const taken = known.reduce((sum, key) => sum + (asNumber(readSibling(around, key)) ?? 0), 0);
      if (name === whole)
        return taken > 0 ? Math.max(asNumber(usual(random, around)) ?? 0, Math.ceil(taken)) : undefined;
      const room = Math.round(((asNumber(readSibling(around, whole)) ?? NaN) - taken) * 100) / 100;
      const [least, most] = [Math.max(0, Math.ceil(min)), Math.floor(Math.min(room, max))];
      if (!(least <= most)) return undefined;
      return isRest ? (integer ? most : room) : random.between(least, Math.max(least, most - 1));
    };
  },
};
