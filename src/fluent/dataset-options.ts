import type { Saving } from '../collections/save.js';
import type { Cycles } from '../collections/dataset-order.js';
import { FakeError } from '../errors/fake-error.js';
import type { Seed } from '../generators/seed.js';
import { isPlainObject, type Fields } from '../values/records.js';
import { asFunction, badArgument } from './arguments.js';
import { checkOptions } from './settings.js';

export interface DatasetOptions {
  /** Takes the place of the parts' own seeds. */
  readonly seed?: number | string | undefined;
  /** Whether the key at which a cycle is cut stays blank, which is the default, or is filled in afterwards. */
  readonly cycles?: 'blank' | 'fill' | undefined;
}

type RowIn<Part> = Part extends readonly (infer Row)[] ? Row : Part;

/** How `create` stores a dataset's rows. */
export interface CreateOptions<Built> {
  /** Stores a batch of one part's rows. If it returns the stored rows, in order, references follow those. */
  save?(part: keyof Built & string, rows: RowIn<Built[keyof Built]>[]): unknown;
  /** The most rows that `save` gets at once: 500 by default. */
  readonly batchSize?: number | undefined;
  /** Stores the keys that `cycles: 'fill'` gave a saved row. */
  update?(part: keyof Built & string, row: RowIn<Built[keyof Built]>, changes: Record<string, unknown>): unknown;
}

const BATCH_SIZE = 500;

export function datasetOptionsOf(options: unknown): { seed: Seed | undefined; cycles: Cycles | undefined } {
  const { cycles, ...shared } = isPlainObject(options) ? options : ({} as Fields);
  const { seed, ...others } = checkOptions(isPlainObject(options) ? shared : options);
  const [other] = Object.keys(others);
  if (other)
    throw new FakeError(
      'INVALID_OPTION',
      `a dataset takes only the options "seed" and "cycles"; give "${other}" to Fake or createFake`,
    );
  if (cycles === undefined || cycles === 'blank' || cycles === 'fill') return { seed, cycles };
  throw new FakeError('INVALID_OPTION', 'the option "cycles" must be "blank" or "fill"');
}

/** Checks that `options` is absent, or an object with no other keys than `known`. */
export function optionsOf(step: string, options: unknown, known: readonly string[]): Fields {
  if (options === undefined) return {};
  if (isPlainObject(options) && Object.keys(options).every((key) => known.includes(key))) return options;
  throw badArgument(step, `its options as { ${known.join(', ')} }`, options);
}

export function savingOf(options: unknown): Saving {
  const { save, update, batchSize } = optionsOf('create', options, ['save', 'batchSize', 'update']);
  if (batchSize !== undefined && !(Number.isSafeInteger(batchSize) && (batchSize as number) > 0))
    throw badArgument('"batchSize"', 'a whole number from 1', batchSize);
  if (batchSize !== undefined && save === undefined)
    throw new FakeError('INVALID_OPTION', '"batchSize" needs a function that takes a batch; add "save"');
  return {
    save: save === undefined ? undefined : asFunction('"save"', save),
    update: update === undefined ? undefined : asFunction('"update"', update),
    batchSize: save === undefined ? 1 : ((batchSize as number | undefined) ?? BATCH_SIZE),
  };
}

/** The field names that the option `same` of `ref` gives. */
export function sameFieldsOf(same: unknown): string[] {
  const names = [same ?? []].flat();
  if (names.every((name) => typeof name === 'string' && !name.includes('.'))) return names as string[];
  throw badArgument('"same"', 'the name of a top-level field, or a list of them', same);
}
