import { keysOf } from '../../../schema/algebra/navigate.js';
import { isMarkedBy, senseOf, verbOf, type Mark } from '../actions/marks.js';
import type { Errand } from '../errand.js';
import type { Place } from '../locate.js';
import type { Model } from '../model.js';
import type { Row } from '../row.js';
import { viewerOf } from '../users/caller.js';

/**
 * The rows of a list that is named after a personal mark. `/posts/{id}/likes` and `/users/{id}/followers` have the users
 * who have marked a row, and `/me/likes` and `/users/{id}/following` the rows that a user has marked.
 */
export function markedRows(errand: Errand, { last }: Place): { model: Model; rows: Row[] } | undefined {
  const { models, store, endpoint, caller } = errand;
  const users = models.users();
  if (endpoint.method !== 'GET' || !users || !models.resources.listIn(endpoint)) return undefined;
  const verb = verbOf(endpoint);
  const { root } = senseOf(verb);
  if (models.actionsCalled(root).length === 0 || hasOwnRows(errand)) return undefined;
  const row = last ? last.endsPath && last.row : models.accounts.isBelowSelf(endpoint) && caller.user();
  if (!row) return undefined;
  const model = last?.model ?? users;
  const markOf = (one: Model): Mark | undefined => one.marks().find((mark) => mark.isPersonal && mark.root === root);

  const mark = markOf(model);
  const listsMarkers = model !== users || /ers$|by$/i.test(verb);
  if (listsMarkers) {
    if (!mark || !isListed(errand, users)) return undefined;
    const hasMarked = (user: Row): boolean => isMarkedBy(viewerOf(models, store, user), mark, row);
    return { model: users, rows: store.table(users).all().filter(hasMarked) };
  }
  const viewer = viewerOf(models, store, row);
  for (const action of models.actionsCalled(root)) {
    const named = models.resources.referencesOf(action).findLast(({ location }) => location === 'path');
    const marked = named && models.holderOf(named.resource);
    const own = marked && markOf(marked);
    if (!marked || !own || !isListed(errand, marked)) continue;
    const all = store.table(marked).all();
    return { model: marked, rows: all.filter((one) => isMarkedBy(viewer, own, one)) };
  }
  return undefined;
}

/** Rows that were given to the list, or added through the state, stay its rows. */
function hasOwnRows({ models, store, endpoint }: Errand): boolean {
  const resource = models.resources.useOf(endpoint)?.resource;
  if (!resource) return false;
  const own = models.of(resource);
  return store.first.given.has(own) || (!resource.create && store.table(own).size > store.first.of(own).length);
}

/** Whether the list's items have only fields of that resource. */
function isListed({ models, endpoint }: Errand, model: Model): boolean {
  const view = models.viewOf(endpoint);
  const names = view ? keysOf(view.node) : [];
  return names.length > 0 && names.every((name) => model.shows(name));
}
