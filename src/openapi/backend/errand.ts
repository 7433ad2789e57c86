import type { Endpoint } from '../document/endpoint.js';
import type { Upload } from '../mock/uploads.js';
import type { MockCall } from '../types.js';
import type { Models } from './models.js';
import type { Store } from './storage/store.js';
import type { Caller } from './users/caller.js';

/** A request that has passed its checks, with all that is needed to carry it out. */
export interface Errand {
  readonly models: Models;
  readonly store: Store;
  readonly endpoint: Endpoint;
  /** Its body is without the uploads. */
  readonly call: MockCall;
  readonly uploads: readonly Upload[];
  readonly caller: Caller;
}
