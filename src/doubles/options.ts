import { FakeError } from '../errors/fake-error.js';
import { checkOptions, settingsFor } from '../fluent/settings.js';
import type { FakeOptions } from '../fluent/types/options.js';
import { isPlainObject } from '../values/records.js';
import { show } from '../values/show.js';
import type { Equals } from './calls/difference.js';

/** Checks a double's options at once, though a stub may not use them until much later. */
export function readOptions(options: unknown): { readonly equals: Equals | undefined; readonly fake: FakeOptions } {
  if (!isPlainObject(options)) return { equals: undefined, fake: checkOptions(options) };
  const { equals, ...others } = options;
  if (equals !== undefined && typeof equals !== 'function')
    throw new FakeError('INVALID_OPTION', `the option "equals" must be a function, not ${show(equals)}`);
  const fake = checkOptions(others);
  settingsFor(fake);
  return { equals: equals as Equals | undefined, fake };
}
