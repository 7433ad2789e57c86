import { valueAt, type Fields } from '../../../values/records.js';
import { isMarkedBy, senseOf, verbOf } from '../actions/marks.js';
import type { Errand } from '../errand.js';
import type { Model } from '../model.js';
import { refersTo } from '../new-rows/linking.js';
import type { Row } from '../row.js';
import { userKnownAs, viewerOf } from '../users/caller.js';
import { ownerRelationsOf } from '../users/ownership.js';

/**
 * Applies what a list asks about users, which no field of a row can answer: `favorited=ada`, and a feed. The query that
 * it gives back is without those values.
 */
export function narrowedByUsers(
  errand: Errand,
  model: Model,
  all: readonly Row[],
): { rows: readonly Row[]; query: Fields } {
  const { models, store, call, endpoint } = errand;
  const users = models.users();
  const query = { ...call.query };
  if (!users) return { rows: all, query };
  let rows = /^(feed|timeline)$/.test(verbOf(endpoint)) ? feedOf(errand, users, model, all) : all;
  for (const name of Object.keys(query)) {
    const account = valueAt(query, [name]);
    const mark = model.marks().find(({ root, isPersonal }) => isPersonal && root === senseOf(name).root);
    const isFlagOrCount = /^(true|false|)$/i.test(String(account)) || name === mark?.count;
    if (!mark || isFlagOrCount) continue;
    const user = userKnownAs(store, users, account) ?? store.table(users).find(account)[0];
    rows = user ? rows.filter((row) => isMarkedBy(viewerOf(models, store, user), mark, row)) : [];
    delete query[name];
  }
  return { rows, query };
}

/** The rows of the users whom the caller follows. Where nobody can be followed, it has them all. */
function feedOf({ store, caller }: Errand, users: Model, model: Model, rows: readonly Row[]): readonly Row[] {
  const follow = users.marks().find(({ root }) => root === 'follow');
  const [owner] = ownerRelationsOf(model);
  if (!follow || !owner) return rows;
  const followed = store
    .table(users)
    .all()
    .filter((user) => isMarkedBy(caller.viewer, follow, user));
  return rows.filter((row) => followed.some((user) => refersTo(row, owner, user)));
}
