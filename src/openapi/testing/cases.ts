import { FakeError } from '../../errors/fake-error.js';
import type { BoundaryCase } from '../../fluent/types/cases.js';
import { isObject, valueAt } from '../../values/records.js';
import type { MessageValues } from '../check-message.js';
import { isWithin } from './answer.js';
import { graft, STYLES } from './drafts.js';
import type { Trial } from './trial.js';

/** A boundary or invalid case as a change to one value, which any fresh request can take. */
export interface Edit {
  readonly label: string;
  readonly keys: string[];
  readonly keyword: string | undefined;
  /** Undefined where the case leaves the value out. */
  readonly value: unknown;
  readonly applyTo: (values: MessageValues, value: unknown) => MessageValues;
}

const MOST_CASES = 100;

/** The cases come from values without pins or real ids, so those keep their invalid cases. */
export function editsOf(trial: Trial, kind: 'boundaries' | 'invalid'): Edit[] {
  const { drafts, rows, endpoint } = trial;
  let cases: (BoundaryCase & { keyword?: string })[] = [];
  try {
    cases = drafts.builder(rows.nextSeed(), STYLES.typical)[kind]();
  } catch (error) {
    if (!(error instanceof FakeError)) throw error;
  }
  const edits = cases
    .filter(({ path }) => path === 'body' || path.includes('.'))
    .map(({ label, path, keyword, value: whole }): Edit => {
      const keys = keysIn(whole, path);
      return {
        label,
        keys,
        keyword,
        value: valueAt(whole, keys),
        applyTo: (values, value) => graft(values, whole, keys, value),
      };
    })
    .filter(({ keys }) => !drafts.isCommon(keys) && !isCredential(trial, keys));
  if (kind === 'boundaries') return edits;
  // The schema of the cases asks for a body, even where the operation does not.
  return edits.filter(({ keys, value }) => keys.length > 1 || value !== undefined || endpoint.request().requiresBody);
}

export function isCredential({ run, endpoint }: Trial, [location, name = '']: readonly string[]): boolean {
  const { all } = run.resources.credentialsOf(endpoint);
  return all.some((one) => one.location === location && one.name.toLowerCase() === name.toLowerCase());
}

/** Takes the cases of each field in turn, so that the bound leaves no field untried. */
export function bounded<Case extends { readonly keys: readonly string[] }>(
  { run }: Trial,
  cases: readonly Case[],
): Case[] {
  const counts = new Map<string, number>();
  const turns = cases.map(
    ({ keys }) => counts.set(keys.join(), (counts.get(keys.join()) ?? 0) + 1).get(keys.join()) ?? 0,
  );
  const chosen = [...cases.keys()]
    .sort((a, b) => (turns[a] ?? 0) - (turns[b] ?? 0))
    .slice(0, run.options.maxCases ?? MOST_CASES);
  return cases.filter((_case, at) => chosen.includes(at));
}

/** Whether the server would find a fault at these keys, and nowhere else. */
export function isBrokenAt({ drafts }: Trial, values: MessageValues, keys: readonly string[]): boolean {
  const paths = drafts.issuesIn(values)?.map(({ path }) => path.split('.')) ?? [];
  const own = keys.join('.').split('.');
  return paths.some((path) => isWithin(path, own) || isWithin(own, path));
}

/** Splits a dotted path whose keys may hold dots themselves. */
function keysIn(value: unknown, path: string): string[] {
  if (isObject(value) && Object.hasOwn(value, path)) return [path];
  const key = Object.keys(isObject(value) ? value : {}).find((name) => path.startsWith(`${name}.`));
  return key === undefined ? [path] : [key, ...keysIn(valueAt(value, [key]), path.slice(key.length + 1))];
}
