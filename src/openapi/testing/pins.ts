import { leavesIn, withValueAt } from '../../values/records.js';
import { checkSettings } from './options.js';
import type { OperationSettings, PinnedValues, TestOptions } from './types.js';

type Given = NonNullable<TestOptions['operations']>[string];

/** An operation's entry in the option `operations`, with the result of calling it if it is a function. */
export interface Configured {
  readonly first: OperationSettings;
  readonly next: (() => Promise<OperationSettings>) | undefined;
}

export async function configuredBy(given: Given, name: string): Promise<Configured> {
  const read = async (): Promise<OperationSettings> =>
    checkSettings(typeof given === 'function' ? await given() : given, `operations.${name}`);
  return { first: await read(), next: typeof given === 'function' ? read : undefined };
}

export function holdsFunction(pins: readonly PinnedValues[]): boolean {
  return functionsIn(pins).length > 0;
}

/** The pins, with each function among their values replaced by what it gives now. */
export async function called(pins: readonly PinnedValues[]): Promise<PinnedValues[]> {
  let result: unknown = pins;
  for (const { path, leaf } of functionsIn(pins)) result = withValueAt(result, path, await (leaf as () => unknown)());
  return result as PinnedValues[];
}

function functionsIn(pins: readonly PinnedValues[]): { path: string[]; leaf: unknown }[] {
  return leavesIn(pins, (leaf) => typeof leaf === 'function');
}
