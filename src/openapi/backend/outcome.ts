import type { Fields } from '../../values/records.js';
import type { Model } from './model.js';
import type { Row } from './row.js';
import type { Session } from './users/session.js';

/** What an operation did, for its answer to show. */
export type Outcome =
  | {
      readonly kind: 'row';
      readonly model: Model;
      readonly row: Row;
      readonly isNew: boolean;
      readonly session?: Session;
    }
  | { readonly kind: 'list'; readonly model: Model; readonly rows: readonly Row[]; readonly query: Fields }
  /** The stateless answer, with these fields. */
  | { readonly kind: 'receipt'; readonly body: unknown }
  | { readonly kind: 'batch'; readonly model: Model; readonly rows: readonly Row[] };
