import { unlessRefused } from '../../../errors/bugs.js';
import { keyOf } from '../../../generators/random.js';
import { clipped, plainName, slugOf } from '../../../names/spelling.js';
import { fits } from '../../../schema/check/violation.js';
import { ANY } from '../../../schema/tree/nodes.js';
import { valueAt, type Fields } from '../../../values/records.js';
import { asKey } from '../../resources/keys.js';
import type { Model } from '../model.js';
import type { RowKey } from '../row.js';
import { fitting } from '../view.js';

const MOST_TRIES = 30;
const LONGEST_SLUG = 60;

/** A key for a new row that fits both the record and the path. It is undefined if the schemas leave none. */
export function newKey(
  model: Model,
  fields: Fields,
  id: number,
  seed: string,
  isTaken: (key: RowKey) => boolean,
): RowKey | undefined {
  const { contract } = model.models;
  const { field } = model.key;
  const parameter = model.parameter();
  const [inRecord, inPath] = [field ? model.nodeAt(field) : ANY, parameter ? contract.requests.treeOf(parameter) : ANY];

  function* candidates(): Generator<unknown> {
    const own = field && valueAt(fields, field);
    const title = fields.title ?? fields.name;
    const isSlug = plainName(field?.at(-1) ?? '').endsWith('slug') && typeof title === 'string';
    const text = isSlug ? clipped(slugOf(title), 1, LONGEST_SLUG) || 'untitled' : own;
    if (typeof text === 'string' && model.needsNumber()) yield id;
    const isClients = model.key.source !== 'server' && !isSlug;
    if (typeof text === 'string' && isClients) yield numbered(text, seed);
    if (typeof text === 'string') yield* [text, own];
    else if (fits(inPath, id) || field) for (let step = 0; step < MOST_TRIES; step++) yield id + step;
    yield* model.listedKeys() ?? [];
    if (isSlug) yield `${String(text)}-${id}`;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const next = `${seed}/${tries}`;
      if (field) yield valueAt(unlessRefused(() => model.views()[0]?.generate(next))[0], field);
      if (parameter)
        yield unlessRefused(() => contract.builderFor(contract.requests, parameter, { seed: next }).build())[0];
      yield tries === 0 && typeof text === 'string' ? `${text}-${id}` : id + tries;
    }
  }

  // Where the record and the path have no value in common, the path decides, since it must find the row.
  let reachable: RowKey | undefined;
  for (const candidate of candidates()) {
    const key = asKey(fitting(inPath, candidate));
    if (key === undefined || isTaken(key) || /^\.*$|[/\\]/.test(String(key))) continue;
    const stored = asKey(fitting(inRecord, key));
    if (stored !== undefined) return stored;
    reachable ??= key;
  }
  return reachable;
}

export function fitsPath(model: Model, key: RowKey): boolean {
  const parameter = model.parameter();
  return !parameter || fitting(model.models.contract.requests.treeOf(parameter), key) !== undefined;
}

/**
 * Where clients choose the keys, the back end's own get a number, which leaves the obvious ones such as `admin` free.
 */
function numbered(text: string, seed: string): string {
  if (/[^-_ ]\d\d|@/.test(text)) return text;
  const number = 100 + ((keyOf(seed) >>> 0) % 900);
  return text.replace(/([-_ ]\d+)?(?=\.|$)/, `${/[-_ ]/.exec(text)?.[0] ?? ''}${number}`);
}
