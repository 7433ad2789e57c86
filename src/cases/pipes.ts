import { coreOf } from '../plan/branches.js';
import { isGuess } from '../schema/guesses.js';
import { resolve } from '../schema/resolve.js';
import type { Node, Refined } from '../schema/tree.js';
import { fits } from '../schema/violation.js';
import { isEqual } from '../values/equality.js';
import type { Breach } from './breach.js';
import { edgesOf, type Edge } from './edges.js';
import type { Examples } from './examples.js';
import { boundBreaches, stepBreaches } from './number-breaches.js';
import { detached, type Spot } from './spot.js';
import { stringBreaches } from './string-breaches.js';
import { listBreaches } from './type-breaches.js';

interface Pipe {
  readonly refinement: Refined;
  readonly far: Spot;
  /** The inputs that may become this value. */
  readonly inputsFor: (value: unknown) => unknown[];
}

/** The pipes whose far side has constraints that the input side does not show. */
function pipesAt(spot: Spot): Pipe[] {
  return resolve(spot.focus).refinements.flatMap((refinement) => {
    const { target, encode, inner } = refinement;
    if (!target || !encode || resolve(target).notes.some((note) => resolve(inner).notes.includes(note))) return [];
    if (isGuessed(target)) return [];
    const inputsFor = (value: unknown): unknown[] =>
      encode(value).filter((input) => (isGuessed(inner) && typeof input === 'string') || fits(inner, input));
    return [{ refinement, far: detached(spot, coreOf(spot.site.branch(target)).node), inputsFor }];
  });
}

/** A pattern is guessed only for text that may have any form. */
function isGuessed(node: Node): boolean {
  return resolve(node).shape.string?.patterns.some(isGuess) ?? false;
}

export function pipedEdges(spot: Spot, examples: Examples): Edge[] {
  return pipesAt(spot).flatMap(({ refinement, far, inputsFor }) =>
    edgesOf(far).map((edge) => {
      const inputs = examples.valuesFor(far, edge.wishes).flatMap((output) =>
        inputsFor(output).filter((input) => {
          const verdict = refinement.validator.validate(input, []);
          return verdict.kind === 'valid' && isEqual(verdict.output, output);
        }),
      );
      return { ...edge, wishes: inputs.map((value) => ({ value })) };
    }),
  );
}

export function pipedBreaches(spot: Spot, examples: Examples): Breach[] {
  return pipesAt(spot).flatMap(({ far, inputsFor }) =>
    [...listBreaches(far), ...boundBreaches(far), ...stepBreaches(far), ...stringBreaches(far, examples)].map(
      ({ label, keyword, candidates }) => ({
        label,
        keyword,
        *candidates() {
          for (const output of examples.sample(far, far.focus)) {
            for (const { value } of candidates(output)) yield* inputsFor(value).map((input) => ({ value: input }));
          }
        },
      }),
    ),
  );
}
