import type { Random } from '../generators/random.js';
import type { CompiledChain } from '../plan/item/compiled-chain.js';
import { findItem } from '../plan/item/item.js';
import type { ItemAddress, RecordNumbers } from '../plan/steps/item-address.js';
import { pathKey } from '../values/path.js';
import { COINCIDENCES, redrawScalar } from './hostile/coincidences.js';
import { drawPreferences, hostilePlanOf } from './hostile/hostile-plan.js';
import { atRefinementEdge } from './hostile/refinement-edge.js';
import { isPlausible } from './parts/guards.js';
import { changed, type Change } from './parts/place.js';
import { adapting, Sample, unlessUnlucky } from './sample.js';

/** A hostile item that needs a longer search than this gives way to an ordinary one. */
const EFFORT = 30_000;
/** Some bugs need believable data, such as a total that agrees with its lines. */
const ORDINARY_SHARE = 0.05;
const COINCIDENCE_COUNTS = [0, 0, 1, 1, 2, 2, 3, 5];
/** A coincidence that has no place in this input gives way to another, up to this many times. */
const TRIES = 3;
/** In a larger input values meet by themselves, and looking through it is slow. */
const MOST_VALUES_FOR_COINCIDENCES = 300;
const EDGE_SHARE = 0.25;
/** The search for an edge validates the whole input dozens of times. */
const MOST_VALUES_FOR_EDGE = 60;
const REDRAWS = 6;
const LAST_SEQUENCE = 1_000_000;
const [ITEM, STREAM] = [1, 2];

/** A valid, hostile item of the chain. It depends on `random` alone, and advances no stream. */
export function drawSample(compiledChain: CompiledChain, random: Random): Sample {
  const { plan } = compiledChain;
  const preferences = drawPreferences(random);
  const hostile = (chain: CompiledChain): CompiledChain => ({
    ...chain,
    plan: hostilePlanOf(chain.plan),
    preferences,
    effort: EFFORT,
  });
  const isOrdinary = random.chance(ORDINARY_SHARE);
  const itemAddress = addressAt(random);
  const item = isOrdinary
    ? undefined
    : unlessUnlucky(() => findItem(hostile(compiledChain), { ...itemAddress, adaptRecord: adapting(hostile) }));
  let sample = Sample.of(item ?? findItem(compiledChain, itemAddress));
  const revise = (changes: readonly Change[]): Sample | undefined =>
    changes.length > 0 && changes.every(isPlausible) ? sample.revised(changed(sample.draft, changes)) : undefined;

  const { size } = sample.item.run.budget;
  const coincidences = size > MOST_VALUES_FOR_COINCIDENCES ? 0 : random.pick(COINCIDENCE_COUNTS);
  const redraws = !item || item.run.validatesEagerly ? random.below(REDRAWS) : 0;
  const proposals = [
    ...Array.from({ length: redraws }, () => redrawScalar(sample.places, random, plan)),
    ...Array.from({ length: coincidences }, () => drawCoincidence(sample, random)),
  ].filter((changes) => changes.length > 0);
  // The innermost changes go first, since a changed list moves the places within it.
  proposals.sort(([a], [b]) => (b?.[0].path.length ?? 0) - (a?.[0].path.length ?? 0));
  const whole = revise(proposals.flat());
  if (whole) sample = whole;
  else if (proposals.length > 1) for (const changes of proposals) sample = revise(changes) ?? sample;

  if (!random.chance(EDGE_SHARE) || size > MOST_VALUES_FOR_EDGE) return sample;
  return atRefinementEdge(sample.places, random, (change) => revise([change])) ?? sample;
}

function drawCoincidence({ places, source }: Sample, random: Random): readonly Change[] {
  let changes: readonly Change[] = [];
  for (let count = 0; count < TRIES && changes.length === 0; count++)
    changes = random.pick(COINCIDENCES)(places, random, source.compiledChain.plan);
  return changes;
}

/** An ordinary item, for where no hostile one can be finished. */
export function ordinarySample(compiledChain: CompiledChain, random: Random): Sample {
  return Sample.of(findItem(compiledChain, addressAt(random)));
}

/** The sequence is drawn, so that two values of one test seldom share an id that was computed from it. */
function addressAt(random: Random): ItemAddress {
  const sequence = random.between(1, LAST_SEQUENCE);
  const streamRandom = random.at(STREAM);
  const numbers = new Map<string, number>();
  const recordsWithin = (outer: string): RecordNumbers => ({
    at(_factory, { path }) {
      const key = outer + pathKey(path);
      if (!numbers.has(key)) numbers.set(key, sequence + numbers.size + 1);
      return { sequence: numbers.get(key) as number, streamRandom, records: recordsWithin(key) };
    },
  });
  return {
    sequence,
    position: 1,
    streamRandom,
    random: random.at(ITEM),
    records: recordsWithin(''),
    related: undefined,
  };
}
