import { plainName } from '../../../names/spelling.js';
import type { Reference, Resource } from '../../resources/resource.js';
import type { Models } from '../models.js';
import type { Store } from '../storage/store.js';

/**
 * Whether a resource such as `/me` or `/profiles` shows the rows of the users. One that was given rows of its own, by
 * the option `rows` or by a snapshot, goes on showing those.
 */
export function showsUsers(models: Models, store: Store, resource: Resource): boolean {
  if (!models.accounts.views().has(resource)) return false;
  const own = store.table(models.of(resource));
  return own.size === 0 && own.emptied.size === 0;
}

/** Turns a path's reference to a profile into one to its user. */
export function toUser(models: Models, store: Store, reference: Reference): Reference {
  const users = models.users();
  if (!users || !showsUsers(models, store, reference.resource)) return reference;
  const name = plainName(String(reference.path[0]));
  const field = [...users.shownNames()].find((key) => plainName(key) === name || (key === 'id' && name.endsWith('id')));
  const isKey = field === undefined || field === users.key.field?.[0];
  return { ...reference, resource: users.resource, field: isKey ? undefined : [field], isOwn: false };
}
