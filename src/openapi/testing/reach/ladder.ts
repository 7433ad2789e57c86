import { phraseOf } from '../../../names/spelling.js';
import type { Endpoint } from '../../document/endpoint.js';
import type { Reference } from '../../resources/resource.js';
import { isRefusal, type Answer } from '../answer.js';
import type { Drafts } from '../drafts.js';
import type { Roles } from '../roles.js';
import { guessedByName, guessedByType, mayBeKey, placesIn } from './guesses.js';
import { isLogin, loginsFor } from './login.js';
import type { Cook, Recipe } from './recipe.js';

export const FIRST_RECIPE: Recipe = { style: 'typical', marked: 'words' };
export const SMALLEST_RECIPE: Recipe = { style: 'minimal', marked: 'words' };

/** The recipes in the order in which they are tried. Those without marks come last, as the gate must look their names up. */
const RUNGS: readonly (Recipe & { readonly guesses?: boolean; readonly sendsAll?: boolean })[] = [
  FIRST_RECIPE,
  SMALLEST_RECIPE,
  { ...SMALLEST_RECIPE, namesJson: true },
  { style: 'minimal', marked: 'plain' },
  { style: 'minimal', marked: 'plain', clock: 'future' },
  { style: 'example', marked: 'names', clock: 'future' },
  { style: 'example', marked: 'names', clock: 'future', guesses: true },
  { style: 'minimal', marked: 'plain', clock: 'future', sendsAll: true },
  { style: 'example', marked: 'names', clock: 'future', usesSeen: true },
  { style: 'minimal', marked: 'plain', clock: 'future', usesSeen: true, guesses: true },
  { style: 'example', marked: 'names', clock: 'future', usesSeen: true, guesses: true, sendsAll: true },
  { style: 'minimal', marked: 'plain', clock: 'past' },
  { style: 'minimal', marked: 'nothing', clock: 'future' },
  { style: 'example', marked: 'nothing', clock: 'future', guesses: true },
  { style: 'example', marked: 'nothing', clock: 'future', usesSeen: true },
];
/** No other values would change these answers. */
const FINAL = [0, 401, 405, 429, 501];

/** Looks for values that an operation accepts, and remembers the recipe that made them. */
export class Ladder {
  readonly #known = new Map<Endpoint, Recipe>();

  constructor(
    private readonly roles: Roles,
    private readonly cook: Cook,
  ) {}

  recipeFor(endpoint: Endpoint): Recipe | undefined {
    return this.#known.get(endpoint);
  }

  /** Calls `attempt` with one recipe after another, until its request succeeds. It gives nothing if none was sent. */
  async climb(drafts: Drafts, attempt: (recipe: Recipe) => Promise<Answer | undefined>): Promise<void> {
    const { roles } = this;
    const { endpoint } = drafts;
    const places = placesIn(roles, drafts);
    const blamed: string[][] = [];
    const tried = new Set<string>();
    for (const rung of this.#rungs(drafts, places, blamed)) {
      // A refusal that names an optional field is answered by sending it.
      for (let count = -1; count < blamed.length;) {
        count = blamed.length;
        const recipe = { ...rung, extras: [...(rung.extras ?? []), ...blamed] };
        if (!this.#isNew(drafts, recipe, tried)) break;
        const answer = await attempt(recipe);
        if (!answer) break;
        if (answer.status > 0 && answer.status < 400) return void this.#known.set(endpoint, recipe);
        if (FINAL.includes(answer.status) && !(answer.status === 401 && isLogin(roles, endpoint))) return;
        const isMissing = rung.style !== 'typical' && isRefusal(answer);
        if (isMissing) blamed.push(...places.filter((keys) => !blamed.includes(keys) && isBlamed(keys, answer)));
      }
    }
  }

  *#rungs(drafts: Drafts, places: readonly string[][], blamed: readonly string[][]): Generator<Recipe> {
    const { roles } = this;
    const { endpoint } = drafts;
    const known = this.#known.get(endpoint);
    if (known) yield known;
    const linked = (links: Reference[]): Recipe => ({ style: 'minimal', marked: 'plain', clock: 'future', links });
    yield* loginsFor(roles, endpoint).map(linked);
    let choice = 0;
    for (const { guesses, sendsAll, ...rung } of RUNGS)
      // Enums are tried in order and not at random, so that each seed reaches the same operations.
      yield {
        ...rung,
        ...(rung.style === 'minimal' && { choice: choice++ }),
        links: guesses ? guessedByName(roles, drafts, 0) : [],
        extras: sendsAll ? places : [],
      };
    for (const choice of [1, 2]) yield linked(guessedByName(roles, drafts, choice));
    // Parameters may exclude each other, so that only one at a time is taken.
    const optional = places.filter((keys) => keys[0] === 'query' && !drafts.parameterAt(keys)?.required);
    for (const keys of optional.slice(0, RUNGS.length))
      yield { style: 'example', marked: 'names', clock: 'future', usesSeen: true, extras: [keys] };
    const suspects = blamed.length > 0 ? blamed : places.filter((keys) => mayBeKey(drafts, keys));
    yield* guessedByType(roles, drafts, suspects).map(linked);
  }

  /** A rung that changes nothing for this operation is passed over. The first is not remembered, so the second is always tried. */
  #isNew(drafts: Drafts, recipe: Recipe, tried: Set<string>): boolean {
    if (tried.size === 0) return Boolean(tried.add(''));
    const links = recipe.links?.map(({ path, resource, field }) => [path.map(String), resource.path, field]) ?? [];
    const sample = JSON.stringify([this.cook.make(drafts, recipe, 'sample'), links]);
    return !tried.has(sample) && Boolean(tried.add(sample));
  }
}

/** Whether a refusal speaks of the field at these keys. */
export function isBlamed(keys: readonly string[], { text }: Answer): boolean {
  // The keys of an error's own envelope blame nothing.
  const complaint = text
    .slice(0, 2000)
    .replace(/"(name|id|type|code|title|status|message|detail|path|error)"\s*:\s*(?!\[)/g, '');
  return ` ${phraseOf(complaint)} `.includes(` ${phraseOf(keys.at(-1) ?? '')} `);
}
