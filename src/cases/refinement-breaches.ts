import { candidatePool } from '../generators/candidate-pool.js';
import { repairsFor } from '../plan/repairs.js';
import { typeOf } from '../schema/nodes.js';
import { resolve } from '../schema/resolve.js';
import type { Refined } from '../schema/tree.js';
import { UNWORDED, type Issue } from '../schema/validator.js';
import { fits } from '../schema/violation.js';
import { clone } from '../values/clone.js';
import { isPlainObject, withValueAt } from '../values/records.js';
import type { Breach } from './breach.js';
import { edgesOf } from './edges.js';
import type { Examples } from './examples.js';
import { readAt } from './locate.js';
import { brief } from './option-names.js';
import { detached, type Spot } from './spot.js';

const DRAWS = 12;
const MOST_CANDIDATES = 400;
const MOST_MESSAGES = 8;
const BOUND_CODES = ['too_small', 'too_big', 'not_multiple_of'];

/** Code cannot be read, so it is probed. Each message that it gives to a value which fits all else is one constraint. */
export function refinementBreaches(spot: Spot, examples: Examples): Breach[] {
  const refinements = resolve(spot.focus).refinements.filter(({ masked }) => !masked);
  const example = refinements.length > 0 ? examples.find(spot) : undefined;
  if (!example) return [];
  const reading = { exact: true, waived: example.waivedBelow(spot.path) };
  const found = new Map<string, { readonly issue: Issue; readonly value: unknown; readonly others: number }>();
  for (const refinement of refinements) {
    let left = MOST_CANDIDATES;
    for (const value of probes(spot, examples, refinement, readAt(example.input, spot.path))) {
      if (left-- === 0) break;
      if (!fits(refinement.inner, value, reading)) continue;
      const verdict = refinement.validator.validate(value, reading.waived);
      const issues = verdict.kind === 'invalid' ? verdict.issues : [];
      for (const issue of issues.filter((own) => !isPipedBound(refinement, own))) {
        const key = `${issue.path.filter((step) => !/^\d+$/.test(step)).join('.')} ${issue.message}`;
        if (issues.length - 1 < (found.get(key)?.others ?? Infinity))
          found.set(key, { issue, value, others: issues.length - 1 });
      }
    }
  }
  return [...found.values()].slice(0, MOST_MESSAGES).map(({ issue, value }) => ({
    label: issue.message === UNWORDED ? UNWORDED : `fails "${brief(issue.message)}"`,
    keyword: 'refinement',
    candidates: () => [{ value: clone(value), below: issue.path }],
  }));
}

/** These have cases already, which lie just past the bound. */
function isPipedBound({ target }: Refined, { path, keyword }: Issue): boolean {
  return target !== undefined && path.length === 0 && BOUND_CODES.includes(keyword);
}

/** Small changes to the valid value come first. */
function* probes(spot: Spot, examples: Examples, { inner }: Refined, held: unknown): Generator<unknown> {
  const guide = detached(spot, inner);
  const isFixed = (path: readonly string[]): boolean => spot.overlay?.touches(path) ?? false;
  const pool = (value: unknown): unknown[] =>
    candidatePool(typeOf(value), examples.place.random.at(0), spot.site.plan.settings.now);
  const drawn = Array.from({ length: DRAWS }, (_, draw) => examples.sample(spot, inner, draw, spot.overlay)).flat();
  if (isPlainObject(held)) {
    const keys = Object.keys(held).filter((key) => !isFixed([key]));
    const changed = (key: string, value: unknown): unknown => withValueAt(held, [key], value);
    for (const donor of drawn.slice(0, 4)) yield* keys.map((key) => changed(key, readAt(donor, [key])));
    yield* repairsFor(held, [], { isFixed, donor: () => held, pool: () => [] });
    yield* drawn;
    for (const key of keys) yield* pool(held[key]).map((value) => changed(key, value));
    return;
  }
  if (Array.isArray(held)) yield* [held.toReversed(), [...held, ...clone(held.slice(0, 1))], held.slice(0, -1)];
  if (typeof held === 'string')
    yield* [
      held.toLowerCase(),
      held.toUpperCase(),
      held.replace(/\d/g, 'x'),
      held.replace(/[^\p{L}\d]/gu, 'x'),
      ' '.repeat(held.length),
    ];
  yield* drawn;
  if (spot.overlay?.isDemanded) return;
  for (const { wishes } of edgesOf(guide)) yield* examples.valuesFor(guide, wishes);
  yield* [...pool(held), ...(resolve(inner).shape.preferred === 0 ? ['text', 42, {}, null] : [])];
}
