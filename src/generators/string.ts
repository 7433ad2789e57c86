import { DeadEnd } from '../errors/dead-end.js';
import { LIMITS } from '../errors/limits.js';
import type { StringRules } from '../schema/tree.js';
import { compileInstantText, DAY } from './formats/instant-text.js';
import { compileCheck } from './patterns/check.js';
import { asWholeText } from './patterns/open-ends.js';
import { parsePattern } from './patterns/parse.js';
import { compileWalk } from './patterns/walk.js';
import type { Generate } from './random.js';
import { drawWords } from './words.js';

/** Makes strings that fit `rules`, or throws a `DeadEnd`. Dates fall before `now`, in milliseconds. */
export function compileString(rules: StringRules, now: number): Generate<string> {
  const length = { min: rules.length.min, max: Math.min(rules.length.max, LIMITS.stringLength) };
  if (length.min > length.max) throw new DeadEnd('UNSATISFIABLE', 'no string has such a length; widen the bounds');
  const fits = compileCheck(rules);
  const print = compileInstantText(rules);
  const patterns = [...rules.formats.flatMap(({ pattern }) => pattern ?? []), ...rules.patterns];
  const sources: (Generate<string | undefined> | undefined)[] = [
    print && ((random) => print(now - random.below(730 * DAY))),
    ...patterns.map((pattern) => compileWalk(asWholeText(parsePattern(pattern), length.min), length, 'readable')),
    (random) => drawWords(random, length.min, length.max, ' ', random.between(1, 3)),
  ];
  return (random) => {
    for (const source of sources)
      for (let attempt = 0; source && attempt < 10; attempt++) {
        const text = source(random);
        if (text !== undefined && fits(text)) return text;
      }
    throw new DeadEnd('SEARCH_EXHAUSTED', 'no string was found that fits; assign a value');
  };
}
