import { requiredPatterns, withoutHarmlessFormats } from '../../generators/patterns/check.js';
import { has, unite } from '../../generators/patterns/syntax/char-set.js';
import { parsePattern } from '../../generators/patterns/syntax/parse.js';
import { alphabetOf } from '../../generators/patterns/syntax/term.js';
import type { Random } from '../../generators/random.js';
import type { StringRules } from '../../schema/tree/tree.js';
import { once } from '../../values/memoize.js';
import { staysReserved } from '../parts/guards.js';
import { drawFragment } from './fragments.js';
import type { Lean } from './mood.js';

type Vary = (text: string, random: Random, lean: Lean | undefined) => string;

const RUNS = /\d+|[a-z]+|[A-Z]+/g;
const MOST_RUNS = 4;
const LONGEST = 300;
/** What the digits of an id, a hash or an address can be, where no pattern says. */
const USUAL_EDGES = ['0', '9', 'a', 'F', '-'];

/** A valid text, which takes each change that leaves it valid. */
class ValidText {
  constructor(
    public text: string,
    private readonly isValid: (text: string) => boolean,
  ) {}

  take(other: string): boolean {
    const isTaken = other !== this.text && this.isValid(other);
    if (isTaken) this.text = other;
    return isTaken;
  }

  splice(start: number, size: number, added: string): boolean {
    return this.take(this.text.slice(0, start) + added + this.text.slice(start + size));
  }
}

/** Makes a text that has a pattern or a format hostile in small steps, since few texts drawn freely would fit. */
export function compileVariation(rules: StringRules, isValid: (text: string) => boolean): Vary {
  const alphabet = once(() =>
    requiredPatterns(withoutHarmlessFormats(rules))
      .map((pattern) => alphabetOf(parsePattern(pattern)))
      .reduce(unite, []),
  );
  // The ends of each range of characters are its edges, as 0 and 9 are for a digit.
  const edges = once(() => {
    const codes = alphabet().map((edge, at) => edge - (at % 2));
    const lawful = codes.filter((code) => code > 0 && code < 0xd800).map((code) => String.fromCharCode(code));
    return lawful.length > 0 ? lawful : USUAL_EDGES;
  });
  const drawPiece = (random: Random): string => {
    const fragment = drawFragment(random);
    return has(alphabet(), fragment.codePointAt(0) ?? 0) || random.chance(0.2) ? fragment : random.pick(edges());
  };
  const { min, max } = rules.length;
  const lengths = { least: min, blank: min, most: Math.min(max, LONGEST) };
  return (start, random, lean) => {
    const valid = new ValidText(start, (text) => isValid(text) && staysReserved(rules, start, text));
    if (lean) leanTo(valid, lean, lengths[lean]);
    else if (random.chance(0.3)) valid.take(random.chance(0.7) ? start.toUpperCase() : start.toLowerCase());
    for (let left = lean ? 0 : random.between(1, 6); left > 0; left--) {
      const { text } = valid;
      if (/[\ud800-\udfff]/.test(text)) break;
      const at = random.chance(0.5) ? random.pick([0, text.length - 1, text.length]) : random.below(text.length + 1);
      const added = random.chance(0.15) ? '' : drawPiece(random).repeat(random.chance(0.2) ? 2 : 1);
      valid.splice(Math.max(at, 0), added ? random.below(2) : random.between(1, 4), added);
    }
    return valid.text;
  };
}

/** Takes the last runs of digits or letters to their lowest or highest character, and the text towards `length`. */
function leanTo(valid: ValidText, lean: Lean, length: number): void {
  if (length === 0 && valid.take('')) return;
  const [digit, letter] = lean === 'most' ? ['9', 'z'] : ['0', 'a'];
  valid.take(valid.text.replace(/\d/g, digit));
  for (const { 0: run, index } of [...valid.text.matchAll(RUNS)].slice(-MOST_RUNS).reverse()) {
    const filler = /\d/.test(run) ? digit : run === run.toLowerCase() ? letter : letter.toUpperCase();
    const wanted = Math.max(1, run.length + length - valid.text.length);
    const sizes = [
      wanted,
      run.length + 4 * Math.sign(wanted - run.length),
      run.length + Math.sign(wanted - run.length),
    ];
    [...sizes, run.length].some((size) => size > 0 && valid.splice(index, run.length, filler.repeat(size)));
  }
}
