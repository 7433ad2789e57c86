import { LIMITS } from '../../../errors/limits.js';
import { memoize } from '../../../values/memoize.js';
import type { Generate, Random } from '../../random.js';
import { drawWord, SHORTEST_WORD } from '../../words.js';
import { ASCII_RANK, drawCode, readablePart, textOf } from '../direct/alphabet.js';
import { has, intersect, LOWER_CASE, sizeOf, type CharSet } from '../syntax/char-set.js';
import type { Transition } from './exploration.js';
import type { Solution } from './solve.js';

/** A sampled text is at most this many characters longer than the shortest possible one. */
const SLACK = 24;
const WORD_TRIES = 4;
const SPACE = 0x20;
const SEPARATORS = [0x2d, 0x5f];

const traitsOf = memoize((set: CharSet) => {
  const readable = readablePart(set);
  const letters = sizeOf(intersect(set, LOWER_CASE));
  const weight = readable.rank === 0 ? 2 + Math.sqrt(readable.size) : readable.rank <= ASCII_RANK ? 1 : 0.5;
  const separator = SEPARATORS.find((code) => has(set, code));
  return {
    readable,
    separator,
    weight,
    // After a whole word, more letters are made unlikely, so that words do not run together.
    weightAfterWord: letters > 0 && separator === undefined ? weight / 40 : weight,
    startsWords: letters > 13,
  };
});

/**
 * Compiles a generator that takes a random path through the graph, using only transitions that can still reach
 * acceptance within the allowed length. It adds whole words where it can until it reaches a random target length, and
 * then takes the shortest way to acceptance. With `brief`, it makes only texts of the shortest length.
 */
export function compileSample(
  { readable: graph, pathCounts, shortest, length }: Solution,
  brief = false,
): Generate<string> {
  const most = Math.min(length.max, shortest + (brief ? 0 : SLACK), LIMITS.stringLength);
  const transitionsOf = (state: number): readonly Transition[] => graph[state]?.transitions ?? [];
  const distance = (state: number, used: number): number => pathCounts.shortest(state, shortest - used, most - used);

  /** Picks a weighted random transition from which the text can end within `limit` more characters. */
  function chooseTransition(
    random: Random,
    state: number,
    used: number,
    limit: number,
    afterWord: boolean,
  ): Transition | undefined {
    let chosen: Transition | undefined;
    let total = 0;
    for (const transition of transitionsOf(state)) {
      if (distance(transition.to, used + 1) >= limit) continue;
      const traits = traitsOf(transition.set);
      const weight = afterWord ? traits.weightAfterWord : traits.weight;
      total += weight;
      if (random.chance(weight / total)) chosen = transition;
    }
    return chosen;
  }

  /**
   * Appends a word after which the text can still reach acceptance, and returns the new state, or undefined if no word
   * fits.
   */
  function addWord(random: Random, state: number, codes: number[]): number | undefined {
    for (let tries = 0; tries < WORD_TRIES && most - codes.length >= SHORTEST_WORD; tries++) {
      const word = drawWord(random, SHORTEST_WORD, Math.min(most - codes.length, 9 - 2 * tries));
      const letters = Array.from(word, (letter) => letter.charCodeAt(0));
      const end = letters.reduce((at, code) => transitionsOf(at).find(({ set }) => has(set, code))?.to ?? -1, state);
      if (end < 0 || distance(end, codes.length + word.length) === Infinity) continue;
      codes.push(...letters);
      return end;
    }
    return undefined;
  }

  return (random) => {
    const target = Math.min(most, shortest + random.between(0, SLACK / 2));
    const codes: number[] = [];
    let state = 0;
    let afterWord = false;
    for (;;) {
      const used = codes.length;
      const needed = distance(state, used);
      const limit = Math.max(needed, target - used);
      const transition: Transition | undefined =
        needed === 0 && afterWord ? undefined : chooseTransition(random, state, used, limit, afterWord);
      if (!transition) return textOf(codes);
      const { readable, separator, startsWords } = traitsOf(transition.set);
      // A separator is added only if there is room for a word after it. `owed` is the number of extra characters that
      // the text still needs to reach its minimum length.
      const owed = Math.max(0, length.min - used - pathCounts.shortest(transition.to, 0, SLACK));
      const isSeparator: boolean =
        afterWord &&
        separator !== undefined &&
        readable.rank === 0 &&
        limit - distance(transition.to, used + 1) + owed > SHORTEST_WORD;
      const end: number | undefined = startsWords && !isSeparator ? addWord(random, state, codes) : undefined;
      afterWord = end !== undefined;
      state = end ?? transition.to;
      if (isSeparator) codes.push(shortest > SLACK && has(transition.set, SPACE) ? SPACE : (separator as number));
      else if (!afterWord) codes.push(drawCode(readable, random));
    }
  };
}
