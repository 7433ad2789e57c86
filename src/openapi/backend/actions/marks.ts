import { wordsOf } from '../../../names/spelling.js';
import { likelyTypes } from '../../../schema/algebra/navigate.js';
import { fits } from '../../../schema/check/violation.js';
import { Type } from '../../../schema/tree/tree.js';
import type { Fields } from '../../../values/records.js';
import type { Endpoint } from '../../document/endpoint.js';
import { routeOf, VARIABLE } from '../../resources/routes.js';
import type { Model } from '../model.js';
import { ANONYMOUS, DEFAULT_USER, type Row } from '../row.js';

const FILLER = /^(is|has|am|i|you|me|my|by|viewer|current|user|mark|as|add|set|to|count|total|num|number|of)$/;
const OPPOSITE = /^(un|de(?=activ)|in(?=activ)|dis(?=abl))/;
/** Each user has such a flag of their own. One such as `locked` is the same for all. */
const PERSONAL = /^(favorit|follow|lik|star|bookmark|subscrib|watch|(up|down)?vot|sav|mut|join)$/;

/** A state of a row that actions set and clear, such as being a favourite. */
export interface Mark {
  readonly root: string;
  readonly flag: string | undefined;
  readonly count: string | undefined;
  /** The count on the side of the user who acts, such as `followingCount`. */
  readonly ownCount: string | undefined;
  readonly isPersonal: boolean;
  /** Whether each action sets the mark or clears it. */
  readonly actions: ReadonlyMap<Endpoint, boolean>;
}

/** What `unfavourite`, `isFavorited` and `favoritesCount` have in common, and whether the name affirms it. */
export function senseOf(name: string): { root: string; affirms: boolean } {
  const words = wordsOf(name);
  const phrase = words.filter((word) => !FILLER.test(word) && word !== 'remove').join('');
  const root = phrase
    .replace(OPPOSITE, '')
    .replace(/^en(?=abl)/, '')
    .replace('our', 'or')
    .replace(/(at(ed?|ion)|ing|ers?|e[ds]?|s)$/, '')
    .replace(/(.)\1$/, '$1');
  return { root, affirms: !OPPOSITE.test(phrase) && !words.includes('remove') };
}

/** The last word of an operation's path, which is its verb if it is an action. */
export function verbOf(endpoint: Endpoint): string {
  return routeOf(endpoint).steps.findLast((step) => step !== VARIABLE) ?? '';
}

/** The marks that a resource has a pair of actions for. An action without an opposite changes nothing. */
export function marksOf(model: Model): Mark[] {
  const names = [...model.shownNames()];
  const roots = new Set(names.map((name) => senseOf(name).root));
  return [...roots].flatMap((root) => {
    const actions = actionsOn(model, root);
    const isPair = new Set(actions.values()).size === 2;
    if (!isPair) return [];
    // `followedBy` tells whether the other user follows the caller.
    const own = names.filter((name) => senseOf(name).root === root && wordsOf(name).at(-1) !== 'by');
    const flag = own.find((name) => (likelyTypes(model.nodeAt([name])) & ~Type.null) === Type.boolean);
    const counts = own.filter((name) => fits(model.nodeAt([name]), 1) && !fits(model.nodeAt([name]), true));
    const ownCount = model === model.models.users() ? counts.find((name) => /ing/i.test(name)) : undefined;
    const count = counts.find((name) => name !== ownCount);
    const isPersonal = count !== undefined || PERSONAL.test(root);
    return flag !== undefined || isPersonal ? [{ root, flag, count, ownCount, actions, isPersonal }] : [];
  });
}

function actionsOn(model: Model, root: string): Map<Endpoint, boolean> {
  const { models } = model;
  const actions = models.actionsCalled(root).filter((endpoint) => {
    const last = [...routeOf(endpoint).variables.values()].at(-1);
    const named = models.resources.referencesOf(endpoint).find(({ path }) => path[0] === last);
    // A POST of a comment creates a row, though the article has a `commentsCount`.
    const sendsRecord = models.resources.useOf(endpoint) && models.resources.fieldsSentTo(endpoint).length > 0;
    return named?.location === 'path' && !named.isOwn && !sendsRecord && models.holderOf(named.resource) === model;
  });
  return new Map(actions.map((one) => [one, senseOf(verbOf(one)).affirms && routeOf(one).method !== 'DELETE']));
}

/** The flag among a row's fields is the default user's. An anonymous viewer sees it too, until an action has set it. */
export function isMarkedBy(viewer: number, { root, flag, isPersonal }: Mark, { fields, marks }: Row): boolean {
  const viewers = marks?.[root];
  const seesField = !isPersonal || viewer === DEFAULT_USER || (viewer === ANONYMOUS && !viewers);
  if (flag !== undefined && seesField) return fields[flag] === senseOf(flag).affirms;
  return viewers?.includes(viewer) ?? false;
}

/** The personal flags of a row as one viewer has them. */
export function flagsFor(viewer: number, model: Model, row: Row): Fields {
  const flags = (viewer === DEFAULT_USER ? [] : model.marks()).flatMap((mark) =>
    mark.isPersonal && mark.flag !== undefined ? [flagEntry(mark.flag, isMarkedBy(viewer, mark, row))] : [],
  );
  return Object.fromEntries(flags);
}

export function flagEntry(flag: string, isMarked: boolean): [string, boolean] {
  return [flag, isMarked === senseOf(flag).affirms];
}
