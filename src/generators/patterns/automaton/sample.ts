import { LIMITS } from '../../../errors/limits.js';
import { memoize } from '../../../values/memoize.js';
import type { Generate, Random } from '../../random.js';
import { drawWord, SHORTEST_WORD } from '../../words.js';
import { ASCII_RANK, drawCode, readablePart, textOf } from '../direct/alphabet.js';
import { has, intersect, LOWER_CASE, sizeOf, type CharSet } from '../syntax/char-set.js';
import type { Edge } from './exploration.js';
import type { Solution } from './solve.js';

/** How much longer than the shortest text a text may get. */
const SLACK = 24;
const WORD_TRIES = 4;
const SPACE = 0x20;
const JOINTS = [0x2d, 0x5f];

const traitsOf = memoize((set: CharSet) => {
  const readable = readablePart(set);
  const letters = sizeOf(intersect(set, LOWER_CASE));
  const weight = readable.rank === 0 ? 2 + Math.sqrt(readable.size) : readable.rank <= ASCII_RANK ? 1 : 0.5;
  const joint = JOINTS.find((code) => has(set, code));
  return {
    readable,
    joint,
    weight,
    // A word is best followed by something other than a letter.
    weightAfterWord: letters > 0 && joint === undefined ? weight / 40 : weight,
    startsWords: letters > 13,
  };
});

/**
 * Draws texts by moving along edges that can still end within the length. It wanders, in whole words where it can,
 * until the text is some way above the shortest, and then heads for the nearest end. A `brief` one never wanders.
 */
export function compileSample(
  { readable: graph, endings, shortest, length }: Solution,
  brief = false,
): Generate<string> {
  const most = Math.min(length.max, shortest + (brief ? 0 : SLACK), LIMITS.stringLength);
  const edgesOf = (state: number): readonly Edge[] => graph[state]?.edges ?? [];
  const distance = (state: number, used: number): number => endings.shortest(state, shortest - used, most - used);

  /** One of the edges from which the text can end within `limit` more characters. */
  function chooseEdge(
    random: Random,
    state: number,
    used: number,
    limit: number,
    afterWord: boolean,
  ): Edge | undefined {
    let chosen: Edge | undefined;
    let total = 0;
    for (const edge of edgesOf(state)) {
      if (distance(edge.to, used + 1) >= limit) continue;
      const traits = traitsOf(edge.set);
      const weight = afterWord ? traits.weightAfterWord : traits.weight;
      total += weight;
      if (random.chance(weight / total)) chosen = edge;
    }
    return chosen;
  }

  /** Adds a word that leaves the text able to end, and gives the state after it. */
  function addWord(random: Random, state: number, codes: number[]): number | undefined {
    for (let tries = 0; tries < WORD_TRIES && most - codes.length >= SHORTEST_WORD; tries++) {
      const word = drawWord(random, SHORTEST_WORD, Math.min(most - codes.length, 9 - 2 * tries));
      const letters = Array.from(word, (letter) => letter.charCodeAt(0));
      const end = letters.reduce((at, code) => edgesOf(at).find(({ set }) => has(set, code))?.to ?? -1, state);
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
      const edge: Edge | undefined =
        needed === 0 && afterWord ? undefined : chooseEdge(random, state, used, limit, afterWord);
      if (!edge) return textOf(codes);
      const { readable, joint, startsWords } = traitsOf(edge.set);
      // A joint needs room for a word after it: length that is spare, or that is still owed to the minimum.
      const owed = Math.max(0, length.min - used - endings.shortest(edge.to, 0, SLACK));
      const isJoint: boolean =
        afterWord &&
        joint !== undefined &&
        readable.rank === 0 &&
        limit - distance(edge.to, used + 1) + owed > SHORTEST_WORD;
      const end: number | undefined = startsWords && !isJoint ? addWord(random, state, codes) : undefined;
      afterWord = end !== undefined;
      state = end ?? edge.to;
      if (isJoint) codes.push(shortest > SLACK && has(edge.set, SPACE) ? SPACE : (joint as number));
      else if (!afterWord) codes.push(drawCode(readable, random));
    }
  };
}
