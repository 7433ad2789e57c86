import { coreOf } from '../../plan/inspect/branch-list.js';
import { resolve } from '../../schema/algebra/resolve.js';
import { fits } from '../../schema/check/violation.js';
import { isGuess } from '../../schema/tree/guesses.js';
import type { Node, Refined } from '../../schema/tree/tree.js';
import { isEqual } from '../../values/equality.js';
import { edgesOf, type EdgeCase } from '../boundary/edges.js';
import type { Examples } from '../examples.js';
import type { Mutation } from '../invalid/mutation.js';
import { boundMutations, stepMutations } from '../invalid/number-mutations.js';
import { stringMutations } from '../invalid/string-mutations.js';
import { listMutations } from '../invalid/type-mutations.js';
import { detached, type CaseTarget } from '../targets/case-target.js';

interface Pipe {
  readonly refinement: Refined;
  readonly outputTarget: CaseTarget;
  /** The inputs that the pipe may turn into this output value. */
  readonly inputsFor: (value: unknown) => unknown[];
}

/** The Zod pipes at a target whose output schema has constraints that the input schema does not show. */
function pipesAt(caseTarget: CaseTarget): Pipe[] {
  return resolve(caseTarget.focus).refinements.flatMap((refinement) => {
    const { target, encode, inner } = refinement;
    if (!target || !encode || resolve(target).annotations.some((note) => resolve(inner).annotations.includes(note)))
      return [];
    if (isGuessed(target)) return [];
    const inputsFor = (value: unknown): unknown[] =>
      encode(value).filter((input) => (isGuessed(inner) && typeof input === 'string') || fits(inner, input));
    return [{ refinement, outputTarget: detached(caseTarget, coreOf(caseTarget.site.branch(target)).node), inputsFor }];
  });
}

/**
 * Whether the string's pattern was guessed from a transform, which happens only when the schema itself allows any text.
 */
function isGuessed(node: Node): boolean {
  return resolve(node).shape.string?.patterns.some(isGuess) ?? false;
}

export function pipedEdges(caseTarget: CaseTarget, examples: Examples): EdgeCase[] {
  return pipesAt(caseTarget).flatMap(({ refinement, outputTarget, inputsFor }) =>
    edgesOf(outputTarget).map((edge) => {
      const inputs = examples.valuesFor(outputTarget, edge.requests).flatMap((output) =>
        inputsFor(output).filter((input) => {
          const verdict = refinement.validator.validate(input, []);
          return verdict.kind === 'valid' && isEqual(verdict.output, output);
        }),
      );
      return { ...edge, requests: inputs.map((value) => ({ value })) };
    }),
  );
}

export function pipedMutations(caseTarget: CaseTarget, examples: Examples): Mutation[] {
  return pipesAt(caseTarget).flatMap(({ outputTarget, inputsFor }) =>
    [
      ...listMutations(outputTarget),
      ...boundMutations(outputTarget),
      ...stepMutations(outputTarget),
      ...stringMutations(outputTarget, examples),
    ].map(({ label, keyword, candidates }) => ({
      label,
      keyword,
      *candidates() {
        for (const output of examples.sample(outputTarget, outputTarget.focus)) {
          for (const { value } of candidates(output)) yield* inputsFor(value).map((input) => ({ value: input }));
        }
      },
    })),
  );
}
