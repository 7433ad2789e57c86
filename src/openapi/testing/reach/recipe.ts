import { FakeError } from '../../../errors/fake-error.js';
import type { Random } from '../../../generators/random.js';
import { randomFor } from '../../../generators/seed.js';
import { phraseOf } from '../../../names/spelling.js';
import { alternativesOf } from '../../../schema/algebra/navigate.js';
import { leavesIn } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import type { Reference } from '../../resources/resource.js';
import { fieldOf, isWithin, type Purpose } from '../answer.js';
import { withValue, type Drafts, type Style } from '../drafts.js';
import type { Roles } from '../roles.js';
import { freshForms, sameLengthForms } from '../safety/fresh-values.js';
import { lettersFrom, type Marks } from '../safety/marks.js';
import { namesIn } from '../safety/names.js';
import { isSafe } from '../selection.js';
import { placesIn } from './guesses.js';
import { isPassword } from './login.js';
import type { Seen } from './seen.js';

/** How an operation's ordinary values are made. */
export interface Recipe {
  readonly style: Style;
  /** What gets a mark: all `words`, only `names`, names as `plain` letters, or `nothing`. */
  readonly marked: 'words' | 'names' | 'plain' | 'nothing';
  /** Dates lie just after or just before the real time. */
  readonly clock?: 'future' | 'past';
  readonly usesSeen?: boolean;
  /** Which member each enum takes, since a server may support only some. */
  readonly choice?: number;
  /** A write without a body still names a media type, as some servers demand. */
  readonly namesJson?: boolean;
  /** The optional fields and parameters to send. */
  readonly extras?: readonly string[][];
  /** References that the document does not show. */
  readonly links?: readonly Reference[];
}

const HOUR_MS = 3_600_000;
const DATE = /^\d{4}-\d\d-\d\d(T\d\d:\d\d|$)/;
/** Plain words, or a placeholder such as `Coverage 3` or `bucket-3`. */
const WORDS = /^[\p{L} .,'-]+((?<=[ -])\d+[\p{L} .,'-]*)?$/u;
const ENDING = /\b(end|ends|ended|stop|to|until|before|due|expir\w*|deadline|out)\b/;

/** Makes valid values by a recipe. */
export class Cook {
  constructor(
    private readonly roles: Roles,
    private readonly marks: Marks,
    private readonly seen: Seen,
    private readonly isDisposable: boolean,
  ) {}

  /** The values, without the user's pins. Undefined if none can be made, which the operation's own test reports. */
  make(drafts: Drafts, recipe: Recipe, seed: string): MessageValues | undefined {
    const { endpoint } = drafts;
    const isCreate = this.roles.useOf(endpoint)?.role === 'create';
    // A later login needs the password that a user was created with.
    const passwords = isCreate ? placesIn(this.roles, drafts).filter((keys) => isPassword(keys.at(-1) ?? '')) : [];
    const random = randomFor(seed);
    try {
      let values = drafts.ordinary(seed, recipe.style, [...(recipe.extras ?? []), ...passwords]);
      if (recipe.namesJson && !drafts.content && !isSafe(endpoint))
        values = withValue(values, ['headers', 'content-type'], 'application/json');
      const { choice } = recipe;
      if (choice !== undefined) values = replaced(drafts, values, (keys) => memberAt(drafts, keys, choice));
      if (recipe.usesSeen) values = this.#withSeen(drafts, values, random);
      if (recipe.clock)
        values = replaced(drafts, values, (keys, leaf) => datesFor(keys, leaf, recipe.clock === 'future'));
      return isSafe(endpoint) ? values : this.#marked(drafts, values, recipe, random);
    } catch (error) {
      if (error instanceof FakeError) return undefined;
      throw error;
    }
  }

  /** Marks the names that a case has put into a request, and leaves the case what it was. */
  remarked(
    drafts: Drafts,
    values: MessageValues,
    recipe: Recipe,
    { label, keys: own }: Purpose,
    seed: string,
  ): MessageValues {
    const random = randomFor(seed);
    const issues = drafts.issuesIn(values)?.length;
    return namesIn(this.roles, drafts, values).reduce((current, { keys, value, kind }) => {
      const keepsLength = own?.join() === keys.join() && !label.endsWith('present');
      const isEdge = typeof value === 'number' ? keepsLength : value !== value.trim() || value === '';
      if (isEdge || kind === 'id' || this.marks.isFresh(value) || drafts.isPinned(keys)) return current;
      const forms = keepsLength
        ? sameLengthForms(String(value), this.marks.word(random))
        : freshForms(value, this.marks, random, recipe.marked === 'plain');
      const changed = forms.map((form) => withValue(current, keys, form));
      return changed.find((one) => drafts.issuesIn(one)?.length === issues) ?? current;
    }, values);
  }

  #marked(drafts: Drafts, given: MessageValues, { marked, extras = [] }: Recipe, random: Random): MessageValues {
    const { roles, marks } = this;
    const isCreate = roles.useOf(drafts.endpoint)?.role === 'create';
    const password = `Aa1!${lettersFrom(random)}Zz9#`;
    let values = replaced(drafts, given, (keys, leaf) =>
      isPassword(fieldOf(keys)) && typeof leaf === 'string' ? [password] : [],
    );
    for (const { keys, value, kind } of namesIn(roles, drafts, values)) {
      const isAsked = extras.some((extra) => isWithin(keys, extra));
      // An id that a create need not have is left to the server, which might otherwise overwrite a row.
      const isSpare = isCreate && (kind === 'id' || (kind === 'key' && /slug/i.test(fieldOf(keys)) && !isAsked));
      const isKept = value === password || (marked === 'nothing' && kind !== 'id');
      const forms = isKept ? [] : freshForms(value, marks, random, marked === 'plain');
      values = drafts.withFitting(values, keys, [...(isSpare ? [undefined] : []), ...forms]) ?? values;
    }
    // A key that the client chooses in the path gets its mark later, once the parents are known.
    if (marked === 'plain') values = replaced(drafts, values, ([location]) => (location === 'path' ? ['key'] : []));
    if (marked !== 'words' || !isCreate) return values;
    // A server may match an existing row by any field that it requires.
    const depth = roles.resources.recordInRequest(drafts.endpoint).fields.length + 2;
    return replaced(drafts, values, (keys, leaf) => {
      const isWords = typeof leaf === 'string' && WORDS.test(leaf) && /\p{Ll}/u.test(leaf);
      const isSpared = !isWords || keys.length !== depth || marks.isFresh(leaf);
      return isSpared || drafts.isValid(withValue(values, keys, undefined)) ? [] : freshForms(leaf, marks, random);
    });
  }

  #withSeen(drafts: Drafts, values: MessageValues, random: Random): MessageValues {
    const { roles } = this;
    const { endpoint } = drafts;
    const use = roles.sureUseOf(endpoint);
    // What was seen may name someone's row, which is harmless only as the parent of a row that can be removed.
    const isHarmless = isSafe(endpoint) || (use && (use.role !== 'create' || roles.removerOf(use.resource)));
    if (!isHarmless && !this.isDisposable) return values;
    const noun = roles.resources.subjectOf(endpoint)?.name;
    return replaced(drafts, values, (keys) => {
      const seen = keys[0] === 'path' && !isSafe(endpoint) ? [] : this.seen.valuesFor(noun, keys);
      return seen.length > 0 ? [random.pick(seen), ...seen] : [];
    });
  }
}

/** Gives each value the first of its candidates that keeps the request valid. */
function replaced(
  drafts: Drafts,
  values: MessageValues,
  candidatesFor: (keys: string[], leaf: unknown) => readonly unknown[],
): MessageValues {
  return leavesIn(values, () => true).reduce(
    (current, { path, leaf }) => drafts.withFitting(current, path, candidatesFor(path, leaf)) ?? current,
    values,
  );
}

function memberAt(drafts: Drafts, keys: readonly string[], choice: number): unknown[] {
  const members = alternativesOf(drafts.nodeAt(keys))
    .flatMap(({ shape }) => shape.values ?? [])
    .filter((one) => one !== null);
  return members.length > 1 ? [members[choice % members.length]] : [];
}

/** A period keeps its start before its end. The hour is whole, so that a seed repeats its values for a while. */
function datesFor(keys: readonly string[], leaf: unknown, isFuture: boolean): string[] {
  const words = phraseOf(fieldOf(keys));
  if (typeof leaf !== 'string' || !DATE.test(leaf) || /birth|dob\b|created/.test(words)) return [];
  const isDay = !leaf.includes('T');
  const steps = (isFuture ? 2 : -2) + (ENDING.test(words) ? 1 : 0);
  const hours = Math.floor(Date.now() / HOUR_MS) + steps * (isDay || isFuture ? 24 : 1);
  const time = new Date(hours * HOUR_MS).toISOString();
  return isDay ? [time.slice(0, 10)] : [time, time.replace('.000', '')];
}
