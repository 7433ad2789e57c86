import { memoize } from '../../../values/memoize.js';
import { isPlainlyLinear, longestSafeText } from './ambiguity.js';
import { has } from '../syntax/char-set.js';
import { parsePattern } from '../syntax/parse.js';
import { isAnchored, type Term } from '../syntax/term.js';

const BASE_STEPS = 20_000;
const STEPS_PER_CHARACTER = 40;

/** What remains to be matched: the rest of `term` after `done` parts or repetitions, followed by `next`. */
interface Task {
  readonly term: Term;
  readonly done: number;
  /** The text position at which the capture, or the latest repetition, began. */
  readonly from: number;
  readonly next: Task | undefined;
}

interface Captures {
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly earlier: Captures | undefined;
}

interface Thread {
  task: Task | undefined;
  at: number;
  captures: Captures | undefined;
}

/**
 * A backtracking matcher with a step limit. It tries paths in the same order as the RegExp engine, which cannot be
 * interrupted.
 */
class BoundedMatcher {
  steps: number;
  readonly #codes: readonly number[];

  /**
   * With `lenient`, a backreference matches any text that its group could match, and that text is recorded as a
   * capture.
   */
  constructor(
    text: string,
    private readonly lenient = false,
  ) {
    this.#codes = Array.from(text, (each) => each.codePointAt(0) as number);
    this.steps = BASE_STEPS + STEPS_PER_CHARACTER * text.length;
  }

  search(term: Term): Thread | undefined {
    const last = isAnchored(term, 'start') ? 0 : this.#codes.length;
    let found: Thread | undefined;
    for (let at = 0; at <= last && this.steps > 0 && !found; at++) found = this.#match(term, at, 1, undefined);
    return found;
  }

  #match(term: Term, at: number, direction: 1 | -1, captures: Captures | undefined): Thread | undefined {
    const waiting: Thread[] = [{ task: begin(term, undefined), at, captures }];
    for (let thread = waiting.pop(); thread && this.steps > 0; thread = waiting.pop()) {
      do if (!thread.task) return thread;
      while (this.steps-- > 0 && this.#advance(thread, thread.task, direction, waiting));
    }
    return undefined;
  }

  /**
   * Runs one task of `thread` and pushes its alternatives onto `waiting`. Returns false if the thread fails to match.
   */
  #advance(thread: Thread, { term, done, from, next }: Task, direction: 1 | -1, waiting: Thread[]): boolean {
    const { at, captures } = thread;
    const resume = (): Task => ({ term, done: done + 1, from: at, next });
    thread.task = next;
    switch (term.kind) {
      case 'character':
        thread.at += direction;
        return has(term.set, this.#codes[direction > 0 ? at : at - 1] ?? -1);
      case 'sequence': {
        const part = term.parts.at(direction > 0 ? done : -1 - done);
        if (part) thread.task = begin(part, resume());
        return true;
      }
      case 'choice':
        if (done + 1 < term.options.length) waiting.push({ task: resume(), at, captures });
        thread.task = begin(term.options[done] as Term, next);
        return true;
      case 'repeat': {
        if (done > term.count.min && at === from) return false;
        if (done >= term.count.max) return true;
        const again = begin(term.body, resume());
        const isOptional = done >= term.count.min;
        if (isOptional) waiting.push({ task: term.lazy ? again : next, at, captures });
        if (!isOptional || !term.lazy) thread.task = again;
        return true;
      }
      case 'backreference':
      case 'capture':
        if (term.kind === 'backreference' && !this.lenient) return this.#repeatCapture(thread, term.index, direction);
        if (done === 0) thread.task = begin(term.body, resume());
        else
          thread.captures = { index: term.index, from: Math.min(from, at), to: Math.max(from, at), earlier: captures };
        return true;
      case 'look': {
        const found = this.#match(term.body, at, term.behind ? -1 : 1, captures);
        if (found) thread.captures = found.captures;
        return term.negated === !found;
      }
      default:
        return at === (term.kind === 'start' ? 0 : this.#codes.length);
    }
  }

  #repeatCapture(thread: Thread, index: number, direction: 1 | -1): boolean {
    let capture = thread.captures;
    for (; capture && capture.index !== index; this.steps--) capture = capture.earlier;
    const { from = 0, to = 0 } = capture ?? {};
    const start = direction > 0 ? thread.at : thread.at - (to - from);
    thread.at += direction * (to - from);
    if (thread.at < 0 || thread.at > this.#codes.length) return false;
    for (let at = from; at < to; at++, this.steps--)
      if (this.#codes[at] !== this.#codes[start + at - from]) return false;
    return true;
  }
}

function begin(term: Term, next: Task | undefined): Task {
  return { term, done: 0, from: -1, next };
}

/** The length up to which no text causes catastrophic backtracking in `pattern`. */
export const safeLengthFor: (pattern: RegExp) => number = memoize((pattern) =>
  isPlainlyLinear(pattern) ? Infinity : longestSafeText(parsePattern(pattern)),
);

/** Whether the engine can test `text` against `pattern` without catastrophic backtracking. */
export function isSafeToMatch(pattern: RegExp, text: string): boolean {
  if (text.length <= safeLengthFor(pattern)) return true;
  const matcher = new BoundedMatcher(text);
  matcher.search(parsePattern(pattern));
  return matcher.steps > 0;
}

/** Where groups and backreferences fall in a text, if each backreference may match whatever its group could. */
export function lenientCaptures(term: Term, text: string): Omit<Captures, 'earlier'>[] {
  const spans: Captures[] = [];
  for (let span = new BoundedMatcher(text, true).search(term)?.captures; span; span = span.earlier) spans.push(span);
  return spans;
}
