import { alternativesOf } from '../../schema/algebra/navigate.js';
import { fits, RUN_REFINEMENTS } from '../../schema/check/violation.js';
import type { Node, Refined } from '../../schema/tree/tree.js';
import type { Validator } from '../../schema/validator.js';
import { clone } from '../../values/clone.js';
import { isEqual } from '../../values/equality.js';
import { memoize } from '../../values/memoize.js';

export const codecsOf = memoize((node: Node): readonly Refined[] =>
  alternativesOf(node).flatMap(({ refinements }) => refinements.filter(({ reverse }) => reverse)),
);

/** The input from which a codec makes `output`, as a list of one. It is empty if no input gives exactly that. */
export function inputsOf(output: unknown, nodes: readonly Node[]): unknown[] {
  return nodes
    .flatMap(codecsOf)
    .flatMap(
      ({ reverse, validator }) =>
        reverse?.(clone(output)).filter((input) => gives(validator, input, output) !== false) ?? [],
    )
    .slice(0, 1);
}

/** As `inputsOf`, for a value that may be either side of a codec. One that is a valid input stays an input. */
export function encoded(value: unknown, nodes: readonly Node[]): unknown[] {
  const mayBeOutput = value !== undefined && nodes.some((node) => codecsOf(node).length > 0);
  return mayBeOutput && !nodes.some((node) => fits(node, value, RUN_REFINEMENTS)) ? inputsOf(value, nodes) : [];
}

/** Whether parsing `input` gives `output`. That is unknown for an async schema. */
export function gives(validator: Validator, input: unknown, output: unknown): boolean | undefined {
  const verdict = validator.validate(clone(input), []);
  if (verdict.kind === 'async') return undefined;
  return verdict.kind === 'valid' && isEqual(verdict.output, output);
}
