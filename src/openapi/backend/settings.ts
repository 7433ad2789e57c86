import { FakeError } from '../../errors/fake-error.js';
import { suggest } from '../../errors/suggest.js';
import { seedSeries } from '../../fluent/seeds.js';
import { checkOptions } from '../../fluent/settings.js';
import { isPlainObject } from '../../values/records.js';
import { show } from '../../values/show.js';
import type { Contract } from '../contract.js';
import type { BackendOptions } from './types.js';

const NAMES = ['count', 'seed', 'rows', 'overrides', 'maxRows', 'validate'];
const USUAL_COUNT = 10;
const USUAL_MAX_ROWS = 10_000;

export interface Settings {
  readonly count: number;
  readonly maxRows: number;
  readonly seed: number | string;
}

export function settingsOf({ defaults }: Contract, options: BackendOptions): Settings {
  if (!isPlainObject(options as unknown)) refuse(`backend takes an object of options, not ${show(options)}`);
  const unknown = Object.keys(options).find((name) => !NAMES.includes(name));
  if (unknown !== undefined) refuse(`backend has no option "${unknown}"; ${suggest(unknown, NAMES)}`);
  const { maxRows = USUAL_MAX_ROWS, count = Math.min(USUAL_COUNT, maxRows), validate = true } = options;
  if (!Number.isSafeInteger(maxRows) || maxRows < 1)
    refuse(`the option "maxRows" must be a whole number from 1, not ${show(maxRows)}`);
  if (!Number.isSafeInteger(count) || count < 0 || count > maxRows)
    refuse(`the option "count" must be a whole number from 0 to maxRows (${maxRows}), not ${show(count)}`);
  if (typeof validate !== 'boolean') refuse(`the option "validate" must be true or false, not ${show(validate)}`);
  return {
    count,
    maxRows,
    seed: checkOptions({ seed: options.seed }).seed ?? defaults.seed ?? seedSeries(undefined)(),
  };
}

function refuse(problem: string): never {
  throw new FakeError('INVALID_OPTION', problem);
}
