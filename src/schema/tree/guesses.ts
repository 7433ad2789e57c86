import type { StringRules } from './tree.js';

const guessed = new WeakSet<RegExp>();

/** Marks the patterns of `rules` as ours: they steer generation, and the schema does not ask for them. */
export function asGuess(rules: Partial<StringRules>): Partial<StringRules> {
  for (const pattern of rules.patterns ?? []) guessed.add(pattern);
  return rules;
}

export function isGuess(pattern: RegExp): boolean {
  return guessed.has(pattern);
}
