import { FakeError } from '../../../errors/fake-error.js';
import { getField, isPlainObject } from '../../../values/records.js';
import { show } from '../../../values/show.js';
import type { Endpoint } from '../../document/endpoint.js';
import { fieldsOf } from '../../document/fields.js';
import type { Comparison, Finding, OperationResult } from '../types.js';
import { gistOf, subjectOf, type Worded } from './gist.js';

export const REPORT_VERSION = 1 as const;
const TEXTS = ['check', 'route', 'label', 'message'];

type Earlier = Worded & { readonly causes?: readonly string[] };

/** An earlier report, as far as a comparison needs it. */
export interface ReadBaseline {
  readonly failures: readonly Earlier[];
  readonly reached: ReadonlySet<string>;
  readonly hasVersion: boolean;
  readonly knows: (failure: Finding) => boolean;
}

export function readBaseline(report: unknown, endpoints: readonly Endpoint[]): ReadBaseline {
  const refuse = (problem: string): never => {
    throw new FakeError('INVALID_OPTION', `the baseline ${problem}`);
  };
  if (!isPlainObject(report)) refuse(`must be an earlier report, as parsed from its JSON, not ${show(report)}`);
  const { version, writes, baseline } = fieldsOf(report);
  if (version !== undefined && version !== REPORT_VERSION && Array.isArray(getField(report, 'operations')))
    refuse(
      `has the version ${show(version)}, and this release reads ${REPORT_VERSION}; update fluent-fake, or record it again`,
    );
  function listAt(owner: unknown, name: string, texts: readonly string[]): unknown[] {
    const list = getField(owner, name);
    if (!Array.isArray(list)) return refuse(`is not a report of a contract test: it has no list "${name}"`);
    for (const [at, item] of list.entries()) {
      const causes = getField(item, 'causes') ?? [];
      const lacking = texts.find((field) => typeof getField(item, field) !== 'string');
      if (lacking) refuse(`is damaged: ${name}[${at}] has no "${lacking}"`);
      if (!Array.isArray(causes)) refuse(`is damaged: the "causes" of ${name}[${at}] are no list`);
    }
    return list;
  }
  // A run with a baseline keeps its known failures apart, and its report must serve as the next baseline.
  const failures = [
    ...listAt(report, 'failures', TEXTS),
    ...(baseline ? listAt(baseline, 'known', TEXTS) : []),
  ] as Earlier[];
  const operations = listAt(report, 'operations', ['route', 'outcome']) as Partial<OperationResult>[];
  if (writes !== undefined) refuse('is the report of a dry run, which tests nothing; record it without "dryRun"');
  if (endpoints.length > 0 && !operations.some(({ route }) => endpoints.some((endpoint) => endpoint.route === route)))
    refuse('has none of the operations of this document, so it is the report of another API');
  const wasReached = ({ reached, outcome, statuses }: Partial<OperationResult>): boolean =>
    reached ??
    (outcome === 'passed' || (outcome === 'failed' && Object.keys(statuses ?? {}).some((one) => one < '400')));
  return {
    failures,
    reached: new Set(operations.filter(wasReached).map(({ route }) => String(route))),
    hasVersion: version !== undefined,
    knows: (failure) => failure.causes.every((cause) => failures.some((earlier) => isSame(earlier, failure, cause))),
  };
}

/** `tested` holds the operations whose test came to its end, and `failures` all that the run found. */
export function compare(
  { failures: earlier, reached, hasVersion, knows }: ReadBaseline,
  tested: readonly OperationResult[],
  failures: readonly Finding[],
  isOn: (failure: Worded) => boolean,
): Comparison {
  const isFound = (one: Earlier): boolean =>
    failures.some((now) => now.causes.some((cause) => isSame(one, now, cause)));
  const wasTried = (one: Earlier): boolean => tested.some((now) => now.route === one.route && now.reached) && isOn(one);
  return {
    known: failures.filter(knows),
    mended: earlier
      .filter((one) => wasTried(one) && !isFound(one))
      .map(({ check, route, label, message }) => ({ check, route, label, message })),
    // A report without a version comes from a release that sent writes which the gate now skips.
    lost: tested
      .filter((now) => !now.reached && reached.has(now.route) && (hasVersion || now.outcome !== 'skipped'))
      .map(({ route }) => route),
  };
}

function isSame(earlier: Earlier, now: Finding, cause: string): boolean {
  if (earlier.route !== now.route || earlier.check !== now.check) return false;
  // A crash without a field covers each crash with that status, since any case may happen to show it.
  const covers = (one: string, other: string): boolean => now.check === 'serverError' && other.startsWith(`${one} `);
  if (earlier.causes) return earlier.causes.some((one) => one === cause || covers(one, cause) || covers(cause, one));
  if (gistOf(earlier) !== gistOf(now)) return false;
  // An older report has only its words. These checks kept one example for many fields, and the seed chose it.
  const isExample =
    ['serverError', 'readBack'].includes(now.check) || /"lenient"|emoji|invalid input got/.test(now.message);
  return isExample || subjectOf(earlier) === subjectOf(now);
}
