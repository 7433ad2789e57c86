import { DeadEnd } from '../../errors/dead-end.js';
import { Random } from '../random.js';
import type { TextCheck } from './check.js';
import type { Meter } from './automaton/formula.js';
import type { Failure } from './automaton/solve.js';
import type { TextSource } from './sources.js';

const PROBES = 8;
const WORK_PER_SOURCE = 500;
/** These limit the failed tries while drawing one value. One short text that fails its check costs 1. */
const BUDGET_FOR_SOURCE = 12;
const BUDGET_FOR_DOUBTFUL = 150;
const COST_OF_STALL = 25;
const CHARACTERS_PER_COST = 200;
/** For unique values, a source with fewer texts than this is passed over for a less believable source that has more. */
const ENOUGH_TEXTS = 2 ** 24;

/** A text source together with the check that its texts must pass. */
export interface CheckedSource extends TextSource {
  readonly check: TextCheck;
}

/**
 * Chooses among text sources, and draws from the first ones whose texts pass their check. Sources are created lazily
 * and probed with fixed draws, so a value never depends on what was generated before it.
 */
export class Selection {
  /** The reason that no text exists, if the sources have run out and reported one. */
  failure: Failure | DeadEnd | undefined;
  /**
   * The set-up work behind the latest draw. It is counted even if cached, so that budgets do not depend on earlier
   * draws.
   */
  work = 0;
  readonly #proven: CheckedSource[] = [];
  /** Sources of which only some trial texts passed the check. They are used when no better source is left. */
  readonly #spare: CheckedSource[] = [];
  /** Sources of which no trial text passed the check, but which may still give a valid text now and then. */
  readonly #doubtful: CheckedSource[] = [];
  #cost = 0;
  /** For each source that `#probe` classed as proven, the total work that had been done when it was found. */
  readonly #workFor: number[] = [];

  constructor(
    private readonly candidates: Iterator<CheckedSource, Failure | undefined>,
    private readonly exhaustive: boolean,
    private readonly meter: Meter,
  ) {}

  draw(random: Random): string | undefined {
    for (let at = 0; at < this.#proven.length || this.#proveNext(); at++) {
      this.work = this.#workFor[at] as number;
      for (this.#cost = 0; this.#cost < BUDGET_FOR_SOURCE;) {
        const text = this.#try(this.#proven[at] as CheckedSource, random);
        if (text !== undefined) return text;
      }
    }
    this.work = this.meter.work;
    const all = [...this.#proven, ...(this.failure && this.failure !== 'too hard' ? [] : this.#doubtful)];
    for (this.#cost = 0; all.length > 0 && this.#cost < BUDGET_FOR_DOUBTFUL;) {
      const text = this.#try(random.pick(all), random);
      if (text !== undefined) return text;
    }
    return undefined;
  }

  #try({ draw, check, triesFactor = 1 }: CheckedSource, random: Random): string | undefined {
    const text = draw(random);
    const fits = text !== undefined && check(text);
    if (fits) return text;
    this.#cost += (fits === undefined ? COST_OF_STALL : 1 / triesFactor) + (text?.length ?? 0) / CHARACTERS_PER_COST;
    return undefined;
  }

  /** Classifies a source by how many of its texts pass the check on a fixed series of draws. */
  #probe(candidate: CheckedSource): 'proven' | 'spare' | 'doubtful' {
    const probes = new Random(0, 0);
    // Unique values need every probe to pass, because a failed text is replaced by a random one, which may be a
    // duplicate.
    const needsAll = this.exhaustive && candidate.size === undefined;
    let hasPassed = false;
    let hasFailed = false;
    for (this.#cost = 0; this.#cost < PROBES;) {
      const text = this.#try(candidate, probes);
      if (text === undefined) hasFailed = true;
      else {
        hasPassed = true;
        this.#cost += 1 + text.length / CHARACTERS_PER_COST;
      }
      if (hasPassed && (hasFailed || !needsAll)) return needsAll ? 'spare' : 'proven';
    }
    return hasPassed ? 'proven' : 'doubtful';
  }

  #nextPassing(): CheckedSource | undefined {
    try {
      let next = this.candidates.next();
      for (; !next.done; next = this.candidates.next()) {
        const verdict = this.#probe(next.value);
        this.meter.work += WORK_PER_SOURCE;
        if (verdict === 'proven') return next.value;
        (verdict === 'spare' ? this.#spare : this.#doubtful).push(next.value);
      }
      this.failure ??= next.value;
    } catch (error) {
      if (!(error instanceof DeadEnd)) throw error;
      this.failure = error;
    }
    return this.#spare.shift();
  }

  #proveNext(): boolean {
    let best = this.#nextPassing();
    const others: CheckedSource[] = [];
    const isScarce = (): boolean =>
      this.exhaustive && this.#proven.length === 0 && (best?.size ?? Infinity) < ENOUGH_TEXTS;
    for (let next; best && isScarce() && (next = this.#nextPassing());) {
      const isLarger: boolean = (next.size ?? 0) > (best.size ?? 0);
      others.push(isLarger ? best : next);
      if (isLarger) best = next;
    }
    if (best) this.#proven.push(best, ...others);
    while (this.#workFor.length < this.#proven.length) this.#workFor.push(this.meter.work);
    return best !== undefined;
  }
}
