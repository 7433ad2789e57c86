import { once } from '../../../values/memoize.js';
import { leavesIn } from '../../../values/records.js';
import { Refusal } from '../../mock/refusal.js';
import type { MockCall } from '../../types.js';
import { bytesOfBase64 } from '../../wire/base64.js';
import { decodeBytes } from '../../wire/bytes.js';
import { isSent, USER_IS_GONE } from '../credentials.js';
import type { Model } from '../model.js';
import type { Models } from '../models.js';
import { ANONYMOUS, DEFAULT_USER, isSame, type Row } from '../row.js';
import type { Store } from '../storage/store.js';
import { isAccountName } from './sign-in.js';
import { tokenIn, userNamedBy } from './tokens.js';

/** Who sent a request. A token of ours names its user, and any other credential is the default user. */
export class Caller {
  /** The request has no credential, in a document that has some. */
  readonly isAnonymous: boolean;
  /** The token is one of ours, but its user has been deleted or reset. */
  readonly isStale: boolean;
  readonly #named: Row | undefined;

  /** The signed-in user. It is looked up when needed, since that makes the first rows of the users. */
  readonly user = once(() => (this.isAnonymous ? undefined : (this.#named ?? defaultUser(this.models, this.store))));

  constructor(
    private readonly models: Models,
    private readonly store: Store,
    private readonly call: MockCall,
  ) {
    const { request } = call;
    const schemes = models.contract.document.securitySchemes();
    const credentials = schemes.flatMap(({ credential, scheme }) => (credential ? [{ ...credential, scheme }] : []));
    // A client may send its token to an operation that asks for none, or in a place that the document leaves out.
    const token = tokenIn([
      request.headers.get('authorization'),
      ...request.headers.values(),
      new URL(request.url).search,
    ]);
    const users = token === undefined ? undefined : models.users();
    this.#named = token && users ? userNamedBy(token, store.table(users)) : undefined;
    this.isStale = users !== undefined && !this.#named;
    const hasNone = credentials.length > 0 && !credentials.some((credential) => isSent(request, credential));
    this.isAnonymous = this.isStale || (!this.#named && hasNone);
  }

  /** Whose flags, such as `favorited`, the answer shows. */
  get viewer(): number {
    if (this.isAnonymous) return ANONYMOUS;
    return this.#named ? viewerOf(this.models, this.store, this.#named) : DEFAULT_USER;
  }

  /** The request names no user other than the default one. */
  get isDefault(): boolean {
    return this.isAnonymous || this.viewer === DEFAULT_USER;
  }

  /** The user whom a log-in or a refresh names. An account that nobody has is the default user. */
  userLoggingIn(users: Model): Row | undefined {
    const { store, call } = this;
    const sent = leavesIn([call.body, call.query], (leaf) => typeof leaf === 'string');
    const inFields = sent.filter(({ path }) => isAccountName(path.at(-1) ?? '')).map(({ leaf }) => leaf);
    const accounts = [...inFields, ...basicAccountIn(call.request)];
    const known = accounts.map((account) => userKnownAs(store, users, account)).find(Boolean);
    if (known) return known;
    const token = tokenIn(sent.map(({ leaf }) => leaf));
    const refreshed = token === undefined ? undefined : userNamedBy(token, store.table(users));
    if (accounts.length > 0) return refreshed ?? defaultUser(this.models, store);
    const isGone = token === undefined ? this.isStale && sent.length === 0 : !refreshed;
    if (isGone) throw new Refusal(401, USER_IS_GONE);
    return refreshed ?? this.#named ?? defaultUser(this.models, store);
  }
}

export function defaultUser(models: Models, store: Store): Row | undefined {
  const users = models.users();
  return users && store.table(users).all()[0];
}

export function viewerOf(models: Models, store: Store, user: Row): number {
  return user.id === defaultUser(models, store)?.id ? DEFAULT_USER : user.id;
}

/** The newest user with that username, address or other account name. */
export function userKnownAs(store: Store, users: Model, account: unknown): Row | undefined {
  const wanted = String(account).toLowerCase();
  const isKnown = ({ fields }: Row): boolean =>
    leavesIn(fields, (leaf) => isSame(String(leaf).toLowerCase(), wanted)).some(
      ({ path }) => path.length === (path[0] === 'attributes' ? 2 : 1) && isAccountName(path.at(-1) ?? ''),
    );
  return store.table(users).all().findLast(isKnown);
}

function basicAccountIn({ headers }: Request): string[] {
  const encoded = /^basic +((?:[a-z\d+/]{4})*(?:[a-z\d+/]{2}==|[a-z\d+/]{3}=)?)$/i.exec(
    headers.get('authorization') ?? '',
  )?.[1];
  return encoded ? decodeBytes(bytesOfBase64(encoded)).split(':', 1) : [];
}
