import { DeadEnd } from '../../errors/dead-end.js';
import { Random } from '../random.js';
import type { Check } from './check.js';
import type { Meter } from './automaton/formula.js';
import type { Failure } from './automaton/solve.js';
import type { Source } from './sources.js';

const PROBES = 8;
const WORK_PER_SOURCE = 500;
/** What the tries of one value may cost, where a short text costs 1. */
const BUDGET_FOR_SOURCE = 12;
const BUDGET_FOR_DOUBTFUL = 150;
const COST_OF_STALL = 25;
const CHARACTERS_PER_COST = 200;
/** An exhaustive source with fewer texts gives way to a less believable one that has more. */
const ENOUGH_TEXTS = 2 ** 24;

/** A source, with the check that its texts must pass. */
export interface Candidate extends Source {
  readonly check: Check;
}

/**
 * Draws from the first sources whose texts tend to fit. Sources are made only as they are needed, and judged on fixed
 * draws, so a value never depends on what was generated before it.
 */
export class Selection {
  /** Why there is no text, once the sources have run out and if they know. */
  failure: Failure | DeadEnd | undefined;
  /** The work that the latest draw would have taken to prepare, had it been the first. */
  work = 0;
  readonly #proven: Candidate[] = [];
  /** Those to use when no better ones are left. */
  readonly #spare: Candidate[] = [];
  /** Those that failed their probes, which may still fit now and then. */
  readonly #doubtful: Candidate[] = [];
  #cost = 0;
  /** The meter's reading when each proven source was found. */
  readonly #workFor: number[] = [];

  constructor(
    private readonly candidates: Iterator<Candidate, Failure | undefined>,
    private readonly exhaustive: boolean,
    private readonly meter: Meter,
  ) {}

  draw(random: Random): string | undefined {
    for (let at = 0; at < this.#proven.length || this.#proveNext(); at++) {
      this.work = this.#workFor[at] as number;
      for (this.#cost = 0; this.#cost < BUDGET_FOR_SOURCE;) {
        const text = this.#try(this.#proven[at] as Candidate, random);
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

  #try({ draw, check, patience = 1 }: Candidate, random: Random): string | undefined {
    const text = draw(random);
    const fits = text !== undefined && check(text);
    if (fits) return text;
    this.#cost += (fits === undefined ? COST_OF_STALL : 1 / patience) + (text?.length ?? 0) / CHARACTERS_PER_COST;
    return undefined;
  }

  /** Which list a candidate belongs in, by how its texts fare on fixed draws. */
  #probe(candidate: Candidate): 'proven' | 'spare' | 'doubtful' {
    const probes = new Random(0, 0);
    // An exhaustive walk draws at random in place of a text that does not fit, and so may repeat itself.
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

  #nextPassing(): Candidate | undefined {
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
    const others: Candidate[] = [];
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
