import type { Recipe } from '../plan/recipe.js';
import type { Place } from '../plan/run.js';
import type { Chain } from './chain.js';
import { sectionsOf, type Section } from './sections.js';
import type { Origin } from './stream.js';

/** The cases that `list` makes of a chain's first item. */
export function casesOf<Case>(chain: Chain, origin: Origin, list: (recipe: Recipe, place: Place) => Case[]): Case[] {
  try {
    return list((sectionsOf(chain)[0] as Section).recipe, origin.placeOf(1));
  } catch (error) {
    throw origin.explain(error, 1);
  }
}
