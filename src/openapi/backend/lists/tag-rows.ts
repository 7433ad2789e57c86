import { groupedBy } from '../../../values/lists.js';
import { getField, isPlainObject, type Fields } from '../../../values/records.js';
import type { Model } from '../model.js';
import type { Row } from '../row.js';
import type { Store } from '../storage/store.js';
import { TAG_NAMES, tagNameOf } from '../tags.js';

const COUNT = /count$|^(total|uses|usage)$/i;

/**
 * The rows of a list of tags: those that were added to it, and then one for each tag that some row has, the commonest
 * first. These are not stored. It is undefined for any other resource.
 */
export function tagRowsOf(store: Store, tags: Model): Row[] | undefined {
  if (store.first.given.has(tags) || tags.tagFields().length === 0) return undefined;
  const table = store.table(tags);
  const naming = tagNameOf(tags) ?? 'name';
  const own = table.all().filter(({ fields }) => naming in fields);
  const used = tags
    .tagFields()
    .flatMap(({ model, name }) =>
      store
        .table(model)
        .all()
        .flatMap(({ fields }) => getField(fields, name) ?? []),
    )
    .filter((tag) => nameOf(tag) !== '' && !own.some(({ fields }) => fields[naming] === nameOf(tag)));
  const counts = [...tags.shownNames()].filter((name) => COUNT.test(name));
  const rows = [...groupedBy(used, nameOf)].map(([key, uses], at) => {
    const tallies = Object.fromEntries(counts.map((name) => [name, uses.length]));
    const fields: Fields = { id: table.nextId + at, ...(isPlainObject(uses[0]) && uses[0]), [naming]: key, ...tallies };
    return { key, fields, uses: uses.length };
  });
  // A list is in the order of its rows' own numbers.
  const ranked = rows
    .sort((one, other) => other.uses - one.uses)
    .map(({ key, fields }, at) => ({ id: table.nextId + at, key, owners: {}, embedded: {}, fields }));
  return [...own, ...ranked];
}

function nameOf(tag: unknown): string {
  const name = isPlainObject(tag) ? TAG_NAMES.map((key) => tag[key]).find(Boolean) : tag;
  return typeof name === 'string' ? name : '';
}
