import { nounOf } from '../../../names/spelling.js';
import { alternativesOf, keysOf } from '../../../schema/algebra/navigate.js';
import { EACH } from '../../../values/path.js';
import type { Reference, Resource } from '../../resources/resource.js';
import { mayBe } from '../../wire/text-values.js';
import type { Drafts } from '../drafts.js';
import { isReferenceAt, type Roles } from '../roles.js';

const MOST_KINDS = 8;

/** The keys of each parameter, and of each field of the record in the body. */
export function placesIn({ resources }: Roles, drafts: Drafts): string[][] {
  const holder = ['body', ...resources.recordInRequest(drafts.endpoint).fields];
  const parameters = drafts.endpoint.request().parameters.map(({ location, name }) => [location, name]);
  const fields = keysOf(drafts.nodeAt(holder)).map((name) => [...holder, name]);
  return [...parameters, ...fields].filter((keys) => !drafts.isCommon(keys) && !drafts.isPinned(keys));
}

/** References that only a name suggests, such as a list of `features`. A later `choice` takes another of that name. */
export function guessedByName(roles: Roles, drafts: Drafts, choice: number): Reference[] {
  const { endpoint } = drafts;
  const known = roles.referencesOf(endpoint);
  const subject = roles.resources.subjectOf(endpoint);
  return placesIn(roles, drafts).flatMap((keys) => {
    const inferred = known.find(({ location, path }) => location === keys[0] && path[0] === keys[1]);
    const isSettled =
      keys[0] === 'path'
        ? choice === 0 && inferred && isMade(roles, inferred.resource)
        : isReferenceAt(known, [...keys, '0']);
    const noun = nounOf(keys.at(-1) ?? '').replace(/ ?\b(id|name|key|slug)$/, '') || inferred?.resource.name;
    if (isSettled || !noun || !['path', 'query', 'body'].includes(keys[0] ?? '')) return [];
    const kin = [noun, `${subject?.name} ${noun}`].flatMap((one) => roles.called(one));
    const others = kin.filter(({ create }) => create !== endpoint);
    const resource = [
      ...others.filter((one) => isMade(roles, one)),
      ...others.filter((one) => one.list && !isMade(roles, one)),
    ][choice];
    return resource && resource !== inferred?.resource ? [referenceTo(resource, drafts, keys)] : [];
  });
}

/** A number or a UUID that the server refuses may be the key of any resource, so each is tried in turn. */
export function guessedByType(roles: Roles, drafts: Drafts, refused: readonly string[][]): Reference[][] {
  const known = roles.referencesOf(drafts.endpoint);
  const keys = refused.find((one) => one[0] === 'body' && !isReferenceAt(known, one) && mayBeKey(drafts, one));
  // A wrong guess must leave nothing behind.
  const isCheap = (resource: Resource): boolean => isMade(roles, resource) && roles.removerOf(resource) !== undefined;
  const kinds = roles.resources.all().filter((resource) => resource.create !== drafts.endpoint && isCheap(resource));
  return keys ? kinds.slice(0, MOST_KINDS).map((resource) => [referenceTo(resource, drafts, keys)]) : [];
}

export function mayBeKey(drafts: Drafts, keys: readonly string[]): boolean {
  return alternativesOf(drafts.nodeAt(keys)).some(
    ({ shape: { values, number, string } }) =>
      !values &&
      ((number?.integer && number.max >= 2 ** 31 - 1) || string?.formats.some(({ name }) => name === 'uuid')),
  );
}

function isMade(roles: Roles, { create }: Resource): boolean {
  return create !== undefined && roles.sureUseOf(create) !== undefined;
}

function referenceTo(resource: Resource, drafts: Drafts, keys: readonly string[]): Reference {
  const [location, ...path] = keys as [Reference['location'], ...string[]];
  const isList = mayBe(drafts.nodeAt(keys), 'array') && !mayBe(drafts.nodeAt(keys), 'string');
  return { location, path: isList ? [...path, EACH] : path, resource, field: undefined, required: true, isOwn: false };
}
