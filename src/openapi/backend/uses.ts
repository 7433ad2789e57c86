import { keysOf } from '../../schema/algebra/navigate.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Use } from '../resources/resource.js';
import { outlineOf, routeOf, VARIABLE } from '../resources/routes.js';
import type { Models } from './models.js';

/** What an operation does in the back end, which can afford guesses that a test of a real server cannot. */
export function useIn(models: Models, endpoint: Endpoint): Use | undefined {
  return models.resources.useOf(endpoint) ?? searchOf(models, endpoint) ?? jobOf(models, endpoint);
}

/** An operation such as `GET /pets/findByStatus` or `QUERY /pets` lists its resource too. */
function searchOf({ resources, accounts, viewOf, of }: Models, endpoint: Endpoint): Use | undefined {
  const resource = ['GET', 'QUERY'].includes(endpoint.method) ? resources.subjectOf(endpoint) : undefined;
  if (!resource || resource.isSingleton || !resources.listIn(endpoint)) return undefined;
  if (resources.referencesOf(endpoint).some((one) => one.location === 'path' && one.resource === resource))
    return undefined;
  const view = viewOf(endpoint);
  const names = view ? keysOf(view.node) : [];
  const shown = names.filter((name) => of(resource).shows(name));
  // A path such as `/orders/mine` says what it lists, so its items may have some fields of their own.
  const isAlike = shown.length === names.length || (shown.length * 2 > names.length && accounts.isBelowSelf(endpoint));
  return names.length > 1 && isAlike ? { resource, role: 'list' } : undefined;
}

/** A command such as `POST /verify` creates what `GET /verify/{id}` reads. */
function jobOf({ resources }: Models, endpoint: Endpoint): Use | undefined {
  const resource = endpoint.method === 'POST' ? resources.subjectOf(endpoint) : undefined;
  if (!resource?.read || resource.create || resources.showsList(endpoint)) return undefined;
  const isAbove = outlineOf([...routeOf(endpoint).steps, VARIABLE]) === outlineOf(routeOf(resource.read).steps);
  return isAbove && !resources.namesRecord(endpoint) ? { resource, role: 'create' } : undefined;
}
