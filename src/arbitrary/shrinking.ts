import { contentKey } from '../values/equality.js';
import { valueAt } from '../values/records.js';
import { weightOf } from '../values/weight.js';
import { changed } from './parts/place.js';
import { withTotalsKept } from './parts/totals.js';
import type { Sample } from './sample.js';
import { movesFor } from './shrink/moves.js';

/** The work for one failure. An attempt costs a fixed part and the weight of its input, so this allows 20,000 at most. */
const MOST_WORK = 2_000_000;
const WORK_PER_ATTEMPT = 100;
const REMEMBERED = 16;
const MOST_PLACES_FOR_TOTALS = 60;

/** A failing sample on its way to the simplest one. */
export class Shrinking {
  constructor(
    private readonly sample: Sample,
    /** The move that gave this sample. The search resumes there, since the moves before it have just failed. */
    private readonly firstMove = 0,
    private readonly work = 0,
    /** The content of the latest samples before this one. */
    private readonly earlier: readonly string[] = [],
  ) {}

  /** Valid samples that are simpler, each with the way onwards. The caller takes that from the first that still fails. */
  *simpler(): Generator<[simpler: Sample, onwards: Shrinking]> {
    const { sample } = this;
    const { draft, places, source } = sample;
    const moves = movesFor(places, source.compiledChain.plan);
    const cost = WORK_PER_ATTEMPT + weightOf(draft);
    const visited = [...this.earlier.slice(-REMEMBERED), contentKey(draft)];
    let { work } = this;
    for (let count = 0; count < moves.length; count++) {
      const index = (Math.min(this.firstMove, moves.length) + count) % moves.length;
      for (const changes of moves[index]?.() ?? []) {
        if (work > MOST_WORK) return;
        const other = changed(draft, changes);
        // A refinement, or the failure itself, may tie a count or a total to what was changed.
        const keepsTotals = places.length <= MOST_PLACES_FOR_TOTALS || changes[0]?.[0].isRefined;
        for (const candidate of new Set([other, keepsTotals ? withTotalsKept(draft, other) : other])) {
          work += cost;
          const revised = sample.revised(candidate);
          if (!revised || visited.includes(contentKey(revised.draft))) continue;
          // A nested builder's steps may have put back a part of the move, and the rest alone is no simpler.
          const isUndone = changes.some(([{ path, value }]) => Object.is(valueAt(revised.draft, path), value));
          if (!isUndone) yield [revised, new Shrinking(revised.copy(), index, work, visited)];
        }
      }
    }
  }
}
