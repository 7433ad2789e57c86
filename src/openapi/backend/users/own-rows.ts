import { memoize } from '../../../values/memoize.js';
import type { Use } from '../../resources/resource.js';
import type { Errand } from '../errand.js';
import type { Model } from '../model.js';
import { relationTo, type Scope } from '../new-rows/linking.js';
import { useIn } from '../uses.js';
import { isOnePerUser, ownerRelationsOf } from './ownership.js';

/** Whether some list, such as `/orders/mine`, has only the caller's rows of a resource. */
const hasListOfMine = memoize(({ models, resource }: Model): boolean =>
  models.contract.document.endpoints
    .filter((endpoint) => endpoint.method === 'GET' && models.accounts.isBelowSelf(endpoint))
    .map((endpoint) => useIn(models, endpoint))
    .some((use) => use?.role === 'list' && use.resource === resource),
);

/** Adds the caller to the scope of an operation that is only about their own rows. */
export function scopeWithCaller(errand: Errand, { resource, role }: Use, scope: Scope): Scope {
  const { models, caller } = errand;
  const [users, model] = [models.users(), models.of(resource)];
  if (!users || model === users || scope.has(users)) return scope;
  const user = isAboutOwnRows(errand, model, users, role) ? caller.user() : undefined;
  return user ? new Map([...scope, [users, user]]) : scope;
}

function isAboutOwnRows({ models, endpoint, caller }: Errand, model: Model, users: Model, role: Use['role']): boolean {
  // The default user keeps the first row of a single record, whomever it names.
  if (model.resource.isSingleton) return !caller.isDefault && isOnePerUser(model);
  const bond = relationTo(model, users);
  if (role === 'list')
    return models.accounts.isBelowSelf(endpoint) && (!bond || ownerRelationsOf(model).includes(bond));
  // A row without a field for its owner is tied to its creator, if some list asks for that.
  return role === 'create' && !bond && (models.accounts.isBelowSelf(endpoint) || hasListOfMine(model));
}
