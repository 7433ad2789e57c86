import { stemOf } from '../../../names/spelling.js';
import { keysOf } from '../../../schema/algebra/navigate.js';
import { getField, isPlainObject, type Fields } from '../../../values/records.js';
import { groupedBy } from '../../resources/routes.js';
import { mayBe, memberOf } from '../../wire/text-values.js';
import type { Model } from '../model.js';
import type { Row } from '../row.js';
import type { Tables } from '../storage/table.js';

const TAG = /^((hash)?tag|label|category|topic|keyword|genre)$/;
const NAMING = ['name', 'tag', 'label', 'title', 'slug'];
const COUNT = /count$|^(total|uses|usage)$/i;

/** A field in which rows have tags. */
export interface TagField {
  readonly model: Model;
  readonly name: string;
}

export function isTagNoun(noun: string): boolean {
  return TAG.test(noun);
}

/** The field of a tag's own record that holds the tag. */
export function tagNameOf(tags: Model): string | undefined {
  return NAMING.find((name) => tags.views().some(({ node }) => keysOf(node).includes(name)));
}

/** The fields whose tags a resource lists. It has none if it keeps rows of its own, to be created or referred to. */
export function tagFieldsOf(tags: Model): TagField[] {
  const { models, resource } = tags;
  if (!isTagNoun(resource.name) || resource.create || resource.read || resource.parent || !resource.list) return [];
  const isRecord = tags.views().some(({ node }) => keysOf(node).length > 0);
  if (isRecord && tagNameOf(tags) === undefined) return [];
  const others = models.all().filter((model) => model !== tags);
  const fields = others.flatMap((model) => {
    const names = [...models.resources.fieldsOf(model.resource)].some((name) =>
      name.includes(resource.name.slice(0, -1)),
    )
      ? new Set(model.views().flatMap(({ node }) => keysOf(node)))
      : [];
    return [...names]
      .filter((name) => stemOf(name).replace(/name$/, '') === resource.name)
      .map((name) => ({ model, name }));
  });
  const holdsTags = ({ model, name }: TagField): boolean => {
    const node = model.nodeAt([name]);
    const element = mayBe(node, 'array') ? memberOf(node, 0) : node;
    return mayBe(element, 'string') || keysOf(element).some((key) => NAMING.includes(key));
  };
  const isReferredTo = (): boolean => others.some((model) => model.relations().some(({ target }) => target === tags));
  return fields.some(holdsTags) && !isReferredTo() ? fields.filter(holdsTags) : [];
}

/** A row for each tag that some row has, the commonest first. It is made for one answer, and is not stored. */
export function tagRowsOf(tags: Model, tables: Tables): Row[] {
  const nameOf = (tag: unknown): unknown => (isPlainObject(tag) ? NAMING.map((name) => tag[name]).find(Boolean) : tag);
  const used = tags
    .tagFields()
    .flatMap(({ model, name }) =>
      tables(model)
        .all()
        .flatMap(({ fields }) => getField(fields, name) ?? []),
    )
    .filter((tag) => typeof nameOf(tag) === 'string' && nameOf(tag) !== '');
  const naming = tagNameOf(tags) ?? 'name';
  const counts = tags.views().flatMap(({ node }) => keysOf(node).filter((name) => COUNT.test(name)));
  const own = naming in (tables(tags).all()[0]?.fields ?? {}) ? tables(tags).all() : [];
  const rows = [...groupedBy(used, (tag) => String(nameOf(tag)))].map(([key, uses], at) => {
    const id = tables(tags).nextId + at;
    const tallies = Object.fromEntries(counts.map((name) => [name, uses.length]));
    const fields: Fields = { id, ...(isPlainObject(uses[0]) && uses[0]), [naming]: key, ...tallies };
    return { uses: uses.length, row: { id, key, owners: {}, embedded: {}, fields } };
  });
  const isNew = ({ key }: Row): boolean => !own.some(({ fields }) => fields[naming] === key);
  const commonestFirst = rows.sort((one, other) => other.uses - one.uses).map(({ row }) => row);
  // A list is in the order of its rows' ids.
  return [...own, ...commonestFirst.filter(isNew).map((row, at) => ({ ...row, id: tables(tags).nextId + at }))];
}
