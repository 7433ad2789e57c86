import { groupedBy } from '../../../values/lists.js';
import type { Finding, OperationResult, TestReport } from '../types.js';
import { printable } from './printable.js';
import { byCause, causeLines, counted, leftoverLines, linesOf, mendedLines, remedyLines, wrapped } from './sections.js';

export type Results = Omit<TestReport, 'summary'>;

interface Layout {
  readonly isVerbose?: boolean | undefined;
  /** The remedies that only repeat what the user asked for, whose operations are not listed. */
  readonly quiet?: readonly string[];
  readonly hasBaseline?: boolean;
}

const OUTCOMES = { passed: 'passed', failed: 'failed', unreached: 'not reached', skipped: 'skipped' } as const;
/** One very long route should not push every row's figures off the screen. */
const WIDEST_ROUTE = 48;
const MOST_LINES = 150;
/** How many routes an entry names. A summary that would be too long names fewer, but keeps every entry. */
const ROUTES_NAMED = [Infinity, 20, 10, 5, 3];

/** The report as text: the failures by cause, then what else needs a look, and last the verdict. */
export function summaryOf(results: Results, layout: Layout = {}): string {
  let lines: string[] = [];
  for (const most of layout.isVerbose || results.writes ? [Infinity] : ROUTES_NAMED) {
    const sections = sectionsOf(results, layout, most).filter((section) => section.length > 0);
    lines = sections.flatMap((section) => ['', ...section]).slice(1);
    if (lines.length > MOST_LINES && most <= 20) lines = sections.flat();
    if (lines.length <= MOST_LINES) break;
  }
  return lines.map(printable).join('\n');
}

function sectionsOf(results: Results, { isVerbose, quiet = [], hasBaseline }: Layout, most: number): string[][] {
  const { operations, failures, warnings, leftovers, baseline, writes } = results;
  const missed = operations.filter(({ remedy }) => remedy !== undefined && !quiet.includes(remedy));
  const remedies = (isSkipped: boolean): string[] =>
    remedyLines(
      missed.filter(({ outcome }) => (outcome === 'skipped') === isSkipped),
      most,
    );
  const causes = isVerbose
    ? byCause(failures)
        .flat()
        .map((failure) => [failure])
    : byCause(failures);
  return [
    ...causes.map((group, index) => causeLines(group, `Failure ${index + 1}`, most)),
    titled('No longer reached, though the baseline reached it', wrapped(baseline?.lost ?? [], Infinity)),
    titled('Mended since the baseline', mendedLines(baseline?.mended ?? [], most)),
    titled('Left on the server', leftoverLines(leftovers)),
    titled(
      'A run would send',
      (writes ?? []).map((route) => `  ${route}`),
    ),
    titled(writes ? 'A run would skip' : 'Skipped', remedies(true)),
    titled('Not reached', remedies(false)),
    ...(isVerbose ? warnings.map((warning) => linesOf(warning, 'Warning')) : [warningLines(warnings)]),
    isVerbose ? tableOf(operations.filter(({ outcome }) => outcome !== 'skipped')) : [],
    writes ? dryVerdictOf(results, missed.length, hasBaseline) : verdictOf(results),
  ];
}

/** Why a run is not ok, where no failure says so. */
export function shortfallOf({ ok, aborted, failures, baseline }: Results): string | undefined {
  if (aborted !== undefined) return `The run stopped early: ${aborted}`;
  if (baseline?.lost.length)
    return `The baseline reached ${counted(baseline.lost.length, 'operation')} that this run did not.`;
  return ok || failures.length > 0 ? undefined : 'No operation was reached, or none that needs credentials.';
}

function warningLines(warnings: readonly Finding[]): string[] {
  const counts = [...groupedBy(warnings, ({ check }) => check)].map(([check, { length }]) => `${length} ${check}`);
  return counts.length > 0 ? [`Warnings: ${counts.join(', ')}; set "verbose" to see each`] : [];
}

function tableOf(operations: readonly OperationResult[]): string[] {
  const width = operations.reduce((widest, { route }) => Math.max(widest, Math.min(route.length, WIDEST_ROUTE)), 0);
  return operations.map(({ route, outcome, statuses }) => {
    const answers = Object.entries(statuses).map(([status, count]) => (count > 1 ? `${status} ×${count}` : status));
    return `${OUTCOMES[outcome].padEnd(11)}  ${route.padEnd(width)}  ${answers.join(', ')}`.trimEnd();
  });
}

function verdictOf(results: Results): string[] {
  const { ok, operations, failures, warnings, leftovers, baseline, requests, seed } = results;
  const outcomes = Object.entries(OUTCOMES).flatMap(([outcome, word]) => {
    const { length } = operations.filter((operation) => operation.outcome === outcome);
    return length > 0 ? [`${length} ${word}`] : [];
  });
  const findings = [
    counted(failures.length, baseline ? 'new failure' : 'failure'),
    baseline && `${baseline.known.length} known, ${baseline.mended.length} mended`,
    counted(warnings.length, 'warning'),
    leftovers.length > 0 && counted(leftovers.length, 'leftover'),
  ].filter(Boolean);
  const skipped = operations.filter(({ outcome }) => outcome === 'skipped').length;
  const missed = `${operations.filter(({ reached }) => !reached).length} of ${counted(operations.length, 'operation')} not reached${skipped > 0 ? `, ${skipped} of them skipped` : ''}`;
  return [
    shortfallOf(results),
    `Operations: ${outcomes.join(', ') || 'none'}`,
    `${ok ? 'OK' : 'FAILED'}: ${findings.join(', ')}; ${missed}; ${counted(requests, 'request')}, with seed ${seed}`,
  ].filter((line) => line !== undefined);
}

function dryVerdictOf(results: Results, skipped: number, hasBaseline: boolean | undefined): string[] {
  const sent = counted(results.writes?.length ?? 0, 'operation');
  return [
    shortfallOf(results),
    hasBaseline ? 'The baseline is not compared, since a dry run tests nothing.' : undefined,
    `DRY RUN: a run would write through ${sent} and skip ${skipped}; no write was sent`,
  ].filter((line) => line !== undefined);
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${title}:`, ...lines] : [];
}
