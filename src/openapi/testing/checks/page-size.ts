import { valueAt } from '../../../values/records.js';
import type { MessageValues } from '../../check-message.js';
import { isSuccess, type Answer } from '../answer.js';
import { withValue } from '../drafts.js';
import type { Trial } from '../trial.js';

const SIZES = [1, 2, 5, 10, 20, 25];

/** The keys of the parameter, which may be a field of an object, as in `page[size]`. */
function sizeKeysOf({ run, endpoint, drafts }: Trial): string[] | undefined {
  const { size } = run.resources.pagingOf(endpoint);
  if (size === undefined) return undefined;
  return ['query', ...(drafts.parameterAt(['query', size]) ? [size] : size.split(/[[\]]/).filter(Boolean))];
}

/** Makes more rows than the smallest page holds, and asks for that page. */
export async function trySmallPage(trial: Trial): Promise<void> {
  const { run, endpoint, drafts, rows, use } = trial;
  const keys = sizeKeysOf(trial);
  const sample = run.cook.make(drafts, trial.recipe, rows.nextSeed());
  if (!keys || !sample || !run.isOn(endpoint, 'pageSize') || !drafts.parameterAt(keys)) return;
  const sized = (values: MessageValues, size: number): MessageValues =>
    withValue(keys.length > 2 ? withValue(values, keys.slice(0, 2), {}) : values, keys, size);
  const size = SIZES.find((candidate) => drafts.isValid(sized(sample, candidate)));
  if (size === undefined) return;
  for (let index = 0; use?.role === 'list' && use.resource.create && index <= size + 1; index++)
    await rows.shared(use.resource, index);
  await trial.probe({
    kind: 'boundary',
    label: `${keys.join('.')}: a page of ${size}`,
    keys,
    change: (values) => sized(values, size),
    judge: ({ answer }) => checkPage(trial, answer),
  });
}

export function checkPage(trial: Trial, answer: Answer): void {
  const keys = sizeKeysOf(trial);
  const size = keys ? Number(valueAt(answer.values, keys)) : NaN;
  // To many servers a size of zero means no limit.
  if (!(size > 0) || !isSuccess(answer)) return;
  const items = valueAt(answer.body, trial.run.resources.listIn(trial.endpoint, answer.status)?.items ?? []);
  if (Array.isArray(items) && items.length > size)
    trial.run.report(answer, {
      check: 'pageSize',
      message: `${keys?.join('.')} was ${size}, but the page has ${items.length} items`,
    });
}
