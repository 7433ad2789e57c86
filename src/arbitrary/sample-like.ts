import { unlessRefused } from '../errors/bugs.js';
import { Random } from '../generators/random.js';
import type { CompiledChain } from '../plan/item/compiled-chain.js';
import { withInputsRestored } from '../plan/steps/restored-inputs.js';
import { clone } from '../values/clone.js';
import { valueAt, withValueAt } from '../values/records.js';
import { ordinarySample } from './draw-sample.js';
import type { Sample } from './sample.js';

/** Mending one part of an input may bring the fault of another to light. */
const ROUNDS = 4;

/**
 * A sample from which to shrink a value that the user wrote, or undefined if the schema refuses that value. Where no
 * input is known for a transform's output, the sample has a generated one.
 */
export function sampleLike(value: unknown, compiledChain: CompiledChain, isInput: boolean): Sample | undefined {
  const { schema } = compiledChain.plan;
  const [sample] = unlessRefused(() => {
    const ordinary = ordinarySample(compiledChain, new Random(0, 0));
    const { waived } = ordinary.item.run.findings;
    const plain = schema.plainOutput?.(value) ?? value;
    const judge = (isInput ? undefined : schema.outputValidator?.()) ?? schema.validator;
    if (judge.validate(clone(plain), waived).kind !== 'valid') return undefined;
    let draft = isInput ? plain : withInputsRestored(plain, [], schema);
    for (let round = 0; round < ROUNDS; round++) {
      const verdict = schema.validator.validate(clone(draft), waived);
      if (verdict.kind !== 'invalid') break;
      for (const { path } of verdict.issues) draft = withValueAt(draft, path, valueAt(ordinary.draft, path));
    }
    return ordinary.revised(draft);
  });
  return sample;
}
