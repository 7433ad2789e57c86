import { groupedBy } from '../../resources/routes.js';
import type { Finding, Leftover, OperationResult, TestReport } from '../types.js';
import { gistOf, subjectOf, type Worded } from './gist.js';
import { printable } from './printable.js';
import { QUOTE_START } from './reason.js';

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
const LINE_WIDTH = 200;
const MOST_NAMED = 3;

/** The report as text: the failures by cause, then what else needs a look, and last the verdict. */
export function summaryOf(results: Results, { isVerbose, quiet = [], hasBaseline }: Layout = {}): string {
  const { operations, failures, warnings, leftovers, baseline, writes } = results;
  const missed = operations.filter(({ remedy }) => remedy !== undefined && !quiet.includes(remedy));
  const sections = [
    ...causesOf(failures).map((group, index) => groupLines(group, `Failure ${index + 1}`)),
    titled('No longer reached, though the baseline reached it', wrapped(baseline?.lost ?? [])),
    titled('Mended since the baseline', causesOf(baseline?.mended ?? []).flatMap(mendedLines)),
    titled('Left on the server', leftoverLines(leftovers)),
    titled(
      'A run would send',
      (writes ?? []).map((route) => `  ${route}`),
    ),
    titled(
      writes ? 'A run would skip' : 'Skipped',
      remedyLines(
        missed.filter(({ outcome }) => outcome === 'skipped'),
        isVerbose || Boolean(writes),
      ),
    ),
    titled(
      'Not reached',
      remedyLines(
        missed.filter(({ outcome }) => outcome !== 'skipped'),
        isVerbose,
      ),
    ),
    ...(isVerbose ? causesOf(warnings).map((group) => groupLines(group, 'Warning')) : [warningLines(warnings)]),
    isVerbose ? tableOf(operations.filter(({ outcome }) => outcome !== 'skipped')) : [],
    writes ? dryVerdictOf(results, missed.length, hasBaseline) : verdictOf(results),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}

export function linesOf({ check, route, label, message, curl, status, occurrences }: Finding, title: string): string[] {
  const facts = [label, status !== undefined && `answered ${status}`, occurrences > 1 && `seen ${occurrences} times`];
  const details = [message, facts.some(Boolean) && `Case: ${facts.filter(Boolean).join('; ')}`, curl];
  return [`${title}: ${route} (${check})`, ...details.filter(Boolean).map((line) => `  ${line}`)];
}

/** Why a run is not ok, where no failure says so. */
export function shortfallOf({ ok, aborted, failures, baseline }: Results): string | undefined {
  if (aborted !== undefined) return `The run stopped early: ${aborted}`;
  if (baseline?.lost.length)
    return `The baseline reached ${counted(baseline.lost.length, 'operation')} that this run did not.`;
  return ok || failures.length > 0 ? undefined : 'No operation was reached, or none that needs credentials.';
}

function causesOf<One extends Worded>(findings: readonly One[]): One[][] {
  const groups = [...groupedBy(findings, (one) => `${one.check} ${gistOf(one)}`).values()];
  const isCrash = ([first]: One[]): number => Number(first?.check === 'serverError');
  return groups.sort((one, other) => isCrash(other) - isCrash(one));
}

/** One cause with each route that has it, and its shortest request as the example. */
function groupLines(group: readonly Finding[], title: string): string[] {
  const shortest = group.reduce((best, one) => (one.curl.length < best.curl.length ? one : best));
  if (group.length === 1) return linesOf(shortest, title);
  const { check, route, label, message, curl } = shortest;
  const routes = routesOf(group);
  const heading = `${title}: ${gistOf(shortest)} (${check}), on ${counted(routes.length, 'route')}`;
  const example = message.includes(label) ? message : `${message} (${label})`;
  return [heading, ...wrapped(routes), `  For example, ${route}: ${example}`, `  ${curl}`];
}

function mendedLines(group: readonly Worded[]): string[] {
  return group
    .slice(0, 1)
    .flatMap((first) => [`  ${gistOf(first)} (${first.check})`, ...wrapped(routesOf(group), '    ')]);
}

function routesOf(group: readonly Worded[]): string[] {
  return [...groupedBy(group, ({ route }) => route)].map(([route, own]) => {
    const subjects = [...new Set(own.map(subjectOf))].filter(
      (subject) => /^\w+\.|^\w+$/.test(subject) && subject !== 'body',
    );
    return subjects.length > 0 ? `${route} (${some(subjects, 1)})` : route;
  });
}

function leftoverLines(leftovers: readonly Leftover[]): string[] {
  return [...groupedBy(leftovers, ({ route, reason }) => `${route}: ${reason}`)].map(([cause, group]) => {
    const names = group
      .flatMap(({ key, name }) => key ?? name ?? [])
      .map((name) => String(name).slice(0, WIDEST_ROUTE));
    return `  ${counted(group.length, 'row')} from ${cause}${names.length > 0 ? ` (${some(names, MOST_NAMED)})` : ''}`;
  });
}

/** Operations that share a remedy are listed together, since a missing token affects them all. */
function remedyLines(operations: readonly OperationResult[], isEach: boolean | undefined): string[] {
  const gist = ({ remedy = '' }: OperationResult): string =>
    remedy.replace(/, as operations: \{.*|; the server said .*/s, '');
  return [...groupedBy(operations, gist)].flatMap(([remedy, group]) => {
    const [first] = group as [OperationResult];
    if (group.length === 1) return [`  ${first.route}: ${first.remedy}`];
    const reasonOf = ({ remedy: whole = '' }: OperationResult): string | undefined => whole.split(QUOTE_START)[1];
    const hasReasons = new Set(group.map(reasonOf)).size > 1;
    const heading = `  ${hasReasons ? remedy : first.remedy}`;
    if (!hasReasons && !isEach)
      return [
        heading,
        ...wrapped(
          group.map(({ route }) => route),
          '    ',
        ),
      ];
    return [
      heading,
      ...group.map((one) => `    ${one.route}${hasReasons && reasonOf(one) ? `: ${reasonOf(one)}` : ''}`),
    ];
  });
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
  const missed = `${operations.filter(({ reached }) => !reached).length} of ${counted(operations.length, 'operation')} not reached`;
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

function wrapped(items: readonly string[], indent = '  '): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + item.length < LINE_WIDTH) lines[lines.length - 1] = `${last}, ${item}`;
    else lines.push(indent + item);
  }
  return lines;
}

function some(items: readonly string[], most: number): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
