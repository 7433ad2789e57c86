import { keyOf, type Random } from '../../generators/random.js';
import { misreadingsIn } from '../../schema/callbacks/misreadings.js';
import { digitsForm, textForms, type TextForm } from '../../schema/callbacks/text-forms.js';
import type { Verdict } from '../../schema/validator.js';
import { pathKey, startsWith } from '../../values/path.js';
import { isObject, leavesIn, valueAt, withValueAt } from '../../values/records.js';
import { weightOf } from '../../values/weight.js';
import type { Run } from '../core/run.js';
import { TRANSFORM_INPUTS } from '../options/search-limits.js';
import { plainDraws } from './plain-draws.js';

const TEXTS = 0x7e875;

export interface Replacement {
  readonly path: readonly string[];
  readonly value: unknown;
}

interface TrialResult {
  readonly misreadings: readonly string[][];
  /** The message of what a transform threw. */
  readonly thrown?: string;
  readonly output?: unknown;
}

/** Finds by trial which parts of an input its transforms cannot read, and what they can read in their place. */
export function readableInputs(
  start: unknown,
  run: Run,
  parse: (input: unknown) => Verdict,
  isGiven: (path: readonly string[]) => boolean,
): Replacement[] {
  let trialsLeft = Math.min(TRANSFORM_INPUTS.trials, TRANSFORM_INPUTS.parsedValues / weightOf(start));
  const outcomeOf = (input: unknown): TrialResult | undefined => (trialsLeft-- > 0 ? read(parse(input)) : undefined);
  const first = outcomeOf(start);
  if (!first) return [];
  let [input, outcome] = [start, first];
  const found = new Map<string, Replacement>();
  const replaced = (texts: readonly Replacement[]): unknown =>
    texts.reduce((whole, { path, value }) => withValueAt(whole, path, value), input);
  const samplesAt = (paths: readonly string[][], { sample }: TextForm): unknown =>
    replaced(paths.map((path) => ({ path, value: sample })));
  const randomAt = (path: readonly string[]): Random => run.itemAddress.random.at(TEXTS).at(keyOf(pathKey(path)));
  const helps = (next: TrialResult | undefined): next is TrialResult => next !== undefined && isBetter(next, outcome);

  function adopt(paths: readonly string[][], form: TextForm): boolean {
    const sampled = outcomeOf(samplesAt(paths, form));
    if (!helps(sampled)) return false;
    if (form.isList && !paths.every((path) => Array.isArray(valueAt(sampled.output, path)))) return false;
    const draw = run.plan.stringFor(form.rules);
    const texts = paths.map((path) => ({ path, value: draw(randomAt(path)) }));
    const next = outcomeOf(replaced(texts));
    // If two strings of the same form give different errors, the transform is still rejecting this string.
    if (!helps(next) || next.thrown !== sampled.thrown) return false;
    [input, outcome] = [replaced(texts), next];
    for (const text of texts) found.set(pathKey(text.path), text);
    return true;
  }

  const leaves = leavesIn(start, (leaf) => typeof leaf === 'string').filter(({ path }) => !isGiven(path));
  const open = (): string[][] => leaves.map(({ path }) => path).filter((path) => !found.has(pathKey(path)));
  const isDone = (): boolean => trialsLeft <= 0 || (!outcome.thrown && outcome.misreadings.length === 0);
  const tryAlone = (path: string[]): boolean =>
    !isDone() && [...textForms(), digitsForm(String(valueAt(start, path)).length)].some((form) => adopt([path], form));

  // Most transforms put their result at the path of their input, so strings at a misread path are tried first.
  open()
    .filter((path) => first.misreadings.some((misread) => startsWith(misread, path)))
    .forEach(tryAlone);
  // The cause may not be a string, but a negative number or a missing field, so fresh values are tried next.
  for (const path of outcome.misreadings) {
    if (isDone()) break;
    const held = valueAt(input, path);
    if (path.length === 0 || isObject(held) || found.has(pathKey(path)) || isGiven(path)) continue;
    for (const value of plainDraws(path, TRANSFORM_INPUTS.draws, randomAt(path), run)) {
      const next = value === undefined ? undefined : outcomeOf(replaced([{ path, value }]));
      if (!helps(next)) continue;
      [input, outcome] = [replaced([{ path, value }]), next];
      found.set(pathKey(path), { path, value });
      break;
    }
  }
  while (open().filter(tryAlone).length > 0);
  // One result may depend on several strings, as a product does, so last they are replaced together.
  for (const form of textForms()) {
    if (isDone()) break;
    let paths = open().filter((path) => !isDone() && outcomeOf(samplesAt([path], form)));
    if (paths.length < 2 || !helps(outcomeOf(samplesAt(paths, form)))) continue;
    for (const spared of paths) {
      const others = paths.filter((path) => path !== spared);
      if (helps(outcomeOf(samplesAt(others, form)))) paths = others;
    }
    adopt(paths, form);
  }
  return [...found.values()];
}

/**
 * Summarises a verdict. Returns undefined if the schema rejected the input for a reason other than a throwing
 * transform.
 */
function read(verdict: Verdict): TrialResult | undefined {
  if (verdict.kind === 'valid') return { misreadings: misreadingsIn(verdict.output), output: verdict.output };
  const issue = verdict.kind === 'invalid' ? verdict.issues[0] : undefined;
  return issue?.cause === undefined ? undefined : { misreadings: [], thrown: issue.message };
}

function isBetter(next: TrialResult, last: TrialResult): boolean {
  if (last.thrown !== undefined) return next.thrown !== last.thrown;
  return next.thrown === undefined && next.misreadings.length < last.misreadings.length;
}
