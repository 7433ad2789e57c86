import { guessInputs } from '../../callbacks/guess-inputs.js';
import { attempt } from '../../callbacks/attempt.js';
import type { Schema } from '../definition.js';
import { internalsOf, type Payload } from '../v4/internals.js';

/** A codec's own encoding, and then guesses in case it has none for this value. */
export function encoderOf(codec: Schema): (output: unknown) => unknown[] {
  const { reverseTransform } = internalsOf(codec).def;
  return (output) => [
    ...attempt(() => reverseTransform?.(output, { value: output, issues: [] })),
    ...guessInputs(output),
  ];
}

/** Zod's own encoding, which also runs the codecs within the two sides. Where a check is async, the codec's alone runs. */
export function reverserOf(codec: Schema): (output: unknown) => unknown[] {
  const { def, run } = internalsOf(codec);
  return (output) => {
    const [result] = attempt(() => run({ value: output, issues: [] }, { direction: 'backward' }) as Payload);
    if (result) return result.issues.length === 0 ? [result.value] : [];
    return attempt(() => def.reverseTransform?.(output, { value: output, issues: [] }));
  };
}
