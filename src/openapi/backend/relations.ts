import { nounOf, nounsMeantBy, plainName, stemOf, wordsOf } from '../../names/spelling.js';
import { keysOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';
import { EACH, type Path } from '../../values/path.js';
import { mayBe, memberOf } from '../wire/text-values.js';
import type { Model } from './model.js';
import { isTagNoun, tagNameOf } from './tags.js';
import { ACCOUNT_NAME } from './users/sign-in.js';

/** A field of a record that names rows of some resource. */
export interface Relation {
  readonly path: Path;
  readonly target: Model;
  /** The target's field that the value comes from. It is undefined for the key. */
  readonly field: readonly string[] | undefined;
  /** The field holds the row itself, as `author: { name }` does. */
  readonly embeds: boolean;
  /** The same for `author` and `authorId`, which name the same row. */
  readonly role: string;
}

/** The references that requests send, and those that only answers show. */
export function relationsOf(model: Model): Relation[] {
  const { models, resource } = model;
  const sent = [resource.create, resource.replace, resource.patch].flatMap((endpoint) => {
    if (!endpoint) return [];
    const { record } = models.resources.recordInRequest(endpoint);
    return models.resources
      .referencesOf(endpoint)
      .filter(({ location, isOwn, path }) => location === 'body' && !isOwn && record.every((s, at) => s === path[at]))
      .map(({ path: whole, resource: target, field }): Relation => {
        const path = whole.slice(record.length);
        return { path, target: models.holderOf(target), field, embeds: false, role: roleOf(path) };
      });
  });
  const names = model.shownNames();
  const shown = [...names].flatMap((name) => shownRelation(model, name) ?? tagRelation(model, name) ?? []);
  const textOf = (path: Path = []): string => path.map(String).join();
  return [...sent, ...shown].filter(
    ({ path }, at, all) =>
      textOf(path) !== textOf(model.key.field) && at === all.findIndex((other) => textOf(other.path) === textOf(path)),
  );
}

function roleOf(path: Path): string {
  return nounOf(path.filter((step) => step !== EACH).join(' ')).replace(/ (id|uuid|slug|key|code)$/, '');
}

function shownRelation(model: Model, name: string): Relation | undefined {
  const node = model.nodeAt([name]);
  const isList = mayBe(node, 'array') && !mayBe(node, 'string');
  const embeds = keysOf(isList ? memberOf(node, 0) : node).length > 0;
  const last = nounOf(name).split(' ').at(-1) ?? '';
  if (embeds ? isList : !/^(id|uuid|slug)$/.test(last) || wordsOf(name).length < 2) return undefined;
  const role = roleOf([name]);
  if (plainName(role) === plainName(model.resource.name)) return undefined;
  const target =
    role === 'parent' ? (model.parent ?? model) : (targetOf(model, role, embeds) ?? usersShownIn(model, node));
  if (!target || (target.resource.isSingleton && target !== model.models.users())) return undefined;
  const isKey = embeds || plainName(target.key.field?.at(-1) ?? last).endsWith(last);
  return { path: isList ? [name, EACH] : [name], target, field: isKey ? undefined : [last], embeds, role };
}

/** An object such as a `chef` is a user if it has a key, an account's name, and no field that users lack. */
function usersShownIn({ models }: Model, node: Node): Model | undefined {
  const names = keysOf(node);
  const users = names.some((name) => ACCOUNT_NAME.test(plainName(name))) ? models.users() : undefined;
  const hasKey = names.some((name) => name === users?.key.field?.[0]);
  return users && hasKey && names.every((name) => users.shows(name)) ? users : undefined;
}

/** Where tags are rows that can be created or read, a list of texts such as `tagList` holds their names. */
function tagRelation(model: Model, name: string): Relation | undefined {
  const [role, node] = [stemOf(name), model.nodeAt([name])];
  if (!isTagNoun(role) || mayBe(node, 'string') || !mayBe(node, 'array') || !mayBe(memberOf(node, 0), 'string'))
    return undefined;
  const target = model.models
    .called(role)
    .find(({ parent, resource }) => !parent && (resource.create ?? resource.read));
  const naming = target && target !== model && !target.resource.isSingleton ? tagNameOf(target) : undefined;
  return target && naming ? { path: [name, EACH], target, field: [naming], embeds: false, role } : undefined;
}

function targetOf(model: Model, role: string, isWhole: boolean): Model | undefined {
  const ancestors: Model[] = [];
  for (let above = model.parent; above; above = above.parent) ancestors.push(above);
  const nouns = nounsMeantBy(role, isWhole);
  const found = nouns
    .map((noun) => model.models.called(noun).filter(({ resource }) => !resource.isSingleton))
    .map((all) => all.find((one) => ancestors.includes(one)) ?? all.find(({ parent }) => !parent) ?? all[0])
    .find(Boolean);
  // The users may go by another name, or be only at `/me`.
  return found ? model.models.holderOf(found.resource) : nouns.includes('user') ? model.models.users() : undefined;
}
