import { stemOf } from '../../names/spelling.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import type { Model } from './model.js';

const TAG = /^((hash)?tag|label|category|topic|keyword|genre)$/;
/** The fields in which a tag's own record may hold the tag. */
export const TAG_NAMES = ['name', 'tag', 'label', 'title', 'slug'];

/** A field in which rows have tags. */
export interface TagField {
  readonly model: Model;
  readonly name: string;
}

export function isTagNoun(noun: string): boolean {
  return TAG.test(noun);
}

export function tagNameOf(tags: Model): string | undefined {
  return TAG_NAMES.find((name) => tags.shows(name));
}

/** The fields whose tags a resource lists. It has none if it keeps rows of its own, to be created or referred to. */
export function tagFieldsOf(tags: Model): TagField[] {
  const { models, resource } = tags;
  if (!isTagNoun(resource.name) || resource.create || resource.read || resource.parent || !resource.list) return [];
  if (tags.shownNames().size > 0 && tagNameOf(tags) === undefined) return [];
  // The outlines are asked first, since reading every schema of a large document takes seconds.
  const start = resource.name.replace(/y$/, '');
  const tagged = models
    .all()
    .filter(
      (model) => model !== tags && [...models.resources.fieldsOf(model.resource)].some((name) => name.includes(start)),
    );
  if (tagged.some((model) => model.relations().some(({ target }) => target === tags))) return [];
  return tagged
    .flatMap((model) => [...model.shownNames()].map((name) => ({ model, name })))
    .filter((field) => stemOf(field.name).replace(/name$/, '') === resource.name && holdsTags(field));
}

function holdsTags({ model, name }: TagField): boolean {
  const node = model.nodeAt([name]);
  const element = mayBe(node, 'array') ? memberOf(node, 0) : node;
  return mayBe(element, 'string') || keysOf(element).some((key) => TAG_NAMES.includes(key));
}
