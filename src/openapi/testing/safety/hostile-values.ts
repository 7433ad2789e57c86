import { randomFor } from '../../../generators/seed.js';
import { phraseOf } from '../../../names/spelling.js';
import { isIndex } from '../../../values/path.js';
import { leavesIn, valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { lastFieldOf } from '../answer.js';
import { withValue } from '../drafts.js';
import { isSafe } from '../selection.js';
import type { Trial } from '../trial.js';
import { freshForms } from './fresh-values.js';
import { namesIn } from './names.js';

/** A server may fetch what it is sent, so no request names its files or its own machine. */
const LOCAL_TARGET = /^(file:|(0|127|255)(\.\d+){3}|::1?(\/\d+)?$)/;
/** A server that merges these keys into an object may be broken until it restarts. */
const POLLUTING_KEYS = ['__proto__', 'constructor', 'prototype'];

export function isHarmful(value: unknown): boolean {
  return leavesIn(value, () => true).some(
    ({ path, leaf }) =>
      LOCAL_TARGET.test(String(leaf)) || path.slice(0, -1).some((key) => POLLUTING_KEYS.includes(key)),
  );
}

/** Makes a write as safe as an ordinary one. */
export function madeSafe(hostile: MessageValues, ordinary: MessageValues, trial: Trial): MessageValues {
  if (isSafe(trial.endpoint)) return hostile;
  const values = withoutGuessedIds(hostile, ordinary, trial);
  return trial.run.options.disposable ? values : withMarksOf(ordinary, values, trial);
}

/** Hostile numbers are often 1 or 2, and a server may save a nested record over the row with that id. */
function withoutGuessedIds(hostile: MessageValues, ordinary: MessageValues, trial: Trial): MessageValues {
  const { run, drafts, rows } = trial;
  const own = namesIn(run.roles, drafts, hostile).filter(({ kind }) => kind === 'id');
  const others = run.options.disposable
    ? []
    : leavesIn({ body: hostile.body, query: hostile.query }, (leaf) => leaf != null);
  const ids = others.filter(({ path }) => /\b(uu)?ids?$/.test(phraseOf(lastFieldOf(path))) && !trial.isReference(path));
  const unused = ids.reduce((values, { path }) => {
    const fresh = run.ledger.marks.number(randomFor(rows.nextSeed()));
    const usual = valueAt(ordinary, path);
    const isListed = isIndex(path.at(-1) ?? '');
    return (
      drafts.withFitting(values, path, [...(isListed ? [] : [undefined]), fresh, String(fresh)]) ??
      withValue(values, path, usual)
    );
  }, hostile);
  return own.reduce((values, { keys }) => withValue(values, keys, valueAt(ordinary, keys)), unused);
}

/** Puts a mark wherever the ordinary request has one. */
function withMarksOf(ordinary: MessageValues, hostile: MessageValues, { run, drafts, rows }: Trial): MessageValues {
  const { marks } = run.ledger;
  const random = randomFor(rows.nextSeed());
  let values = hostile;
  for (const { path, leaf } of leavesIn(ordinary, (one) => marks.isFresh(one))) {
    const value = valueAt(values, path);
    if (value === leaf || (typeof value !== 'string' && typeof value !== 'number')) continue;
    const forms = typeof value === 'string' ? freshForms(value, marks, random).filter((one) => marks.isFresh(one)) : [];
    values = drafts.withFitting(values, path, forms) ?? withValue(values, path, leaf);
  }
  return values;
}
