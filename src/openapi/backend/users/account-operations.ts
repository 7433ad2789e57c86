import { fieldsOf } from '../../document/fields.js';
import { Refusal } from '../../mock/refusal.js';
import type { Use } from '../../resources/resource.js';
import { routeOf } from '../../resources/routes.js';
import { USER_IS_GONE } from '../credentials.js';
import type { Errand } from '../errand.js';
import type { Place } from '../locate.js';
import type { Model } from '../model.js';
import type { Outcome } from '../outcome.js';
import type { Row } from '../row.js';
import { Write } from '../writes.js';
import { defaultUser } from './caller.js';
import { holderIdOf, ownedBy } from './ownership.js';
import { bodyWithToken } from './session.js';
import { showsUsers } from './user-views.js';

/** Carries out a sign-up, a log-in, or an operation on `/me` or a profile. There is no outcome for any other. */
export function performOnAccount(errand: Errand, place: Place): Outcome | undefined {
  const { models, store, endpoint, caller } = errand;
  const users = models.users();
  if (!users) return undefined;
  const [kind, use] = [models.accounts.useOf(endpoint), models.resources.useOf(endpoint)];
  if (kind === 'sign up') {
    const user = new Write(errand, users, place).create();
    // Someone who is signed in and adds a user stays signed in as before.
    const begins = caller.isAnonymous || use?.resource !== users.resource;
    return { kind: 'row', model: users, row: user, isNew: true, session: { model: users, user, begins } };
  }
  if (kind === 'log in') return logIn(errand, users, use, place);
  if (kind === 'self') {
    if (caller.isStale) throw new Refusal(401, USER_IS_GONE);
    const hasOwnRow = use && use.resource !== users.resource && !showsUsers(models, store, use.resource);
    const { isDefault } = caller;
    const user = isDefault && hasOwnRow ? undefined : (caller.user() ?? defaultUser(models, store));
    const row = user && changed(errand, users, user, place);
    // The next user must not take the place of a default user who has left.
    if (row && use?.role === 'delete' && isDefault) store.table(models.of(use.resource)).emptied.add(0);
    // Any token names the default user, so one that was given with the row stays.
    const session = row && !isDefault && { session: { model: users, user: row, begins: false } };
    return row && { kind: 'row', model: users, row, isNew: false, ...session };
  }
  const shown = use && use.role !== 'list' && showsUsers(models, store, use.resource) && place.scope.get(users);
  const row = shown && changed(errand, users, shown, place);
  return row ? { kind: 'row', model: users, row, isNew: false } : undefined;
}

function changed(errand: Errand, users: Model, user: Row, place: Place): Row | undefined {
  const { method } = routeOf(errand.endpoint);
  const write = new Write(errand, users, { ...place, scope: new Map() });
  if (method === 'DELETE') errand.store.remove(users, user);
  if (method === 'GET' || method === 'DELETE') return user;
  return method === 'PUT' ? write.replace(user) : write.patch(user);
}

/** A log-out keeps the user. Any credential passes for the default user, so their `/session` is marked as gone. */
export function logOut({ models, store, endpoint, caller }: Errand): undefined {
  const use = models.resources.useOf(endpoint);
  if (use?.role !== 'delete' || !caller.isDefault) return;
  const model = models.of(use.resource);
  const table = store.table(model);
  for (const row of table.all()) if (holderIdOf(model, row) === 0) table.delete(row.id);
  table.emptied.add(0);
}

function logIn(errand: Errand, users: Model, use: Use | undefined, place: Place): Outcome | undefined {
  const { models, store, endpoint, caller } = errand;
  const user = caller.userLoggingIn(users);
  if (!user) return undefined;
  const session = { model: users, user, begins: true };
  // A log-in brings back the `/session` that a log-out has deleted.
  const subject = models.resources.subjectOf(endpoint);
  if (subject?.isSingleton && subject.path === endpoint.path) store.table(models.of(subject)).emptied.delete(0);
  if (use?.role !== 'create' || use.resource.isSingleton)
    return { kind: 'row', model: users, row: user, isNew: false, session };
  // A session that is a resource can be read again, so its row keeps the token and the user.
  const model = models.of(use.resource);
  const made = ownedBy(() => user, model, new Write(errand, model, place).create(), {});
  const fields = model
    .views()
    .reduce<unknown>((all, { node }) => bodyWithToken({ ...session, model }, all, node), made.fields);
  const [key] = model.key.field ?? [];
  const row = store.save(model, { ...made, fields: { ...fieldsOf(fields), ...(key && { [key]: made.fields[key] }) } });
  return { kind: 'row', model, row, isNew: true, session: { ...session, model } };
}
