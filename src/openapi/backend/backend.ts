import { FakeError } from '../../errors/fake-error.js';
import type { Contract } from '../contract.js';
import { mockFetch } from '../mock/mock-fetch.js';
import type { Backend, BackendOptions } from './types.js';

export function backendOf(contract: Contract, options: BackendOptions = {}): Backend {
  const refuse = (): never => {
    throw new FakeError('INVALID_ARGUMENT', 'the back end keeps no rows yet');
  };
  return {
    fetch: mockFetch(contract, options.overrides),
    state: { names: [], list: refuse, get: refuse, add: refuse, update: refuse, remove: refuse },
    reset: () => undefined,
    snapshot: () => ({ version: 1, resources: {} }),
    restore: () => undefined,
  };
}
