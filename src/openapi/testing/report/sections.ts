import { groupedBy } from '../../../values/lists.js';
import type { Finding, Leftover, OperationResult } from '../types.js';
import { gistOf, subjectOf, type Worded } from './gist.js';
import { QUOTE_START } from './reason.js';

const LINE_WIDTH = 200;
const LONGEST_NAME = 48;
const MOST_NAMED = 3;

/** Findings with one cause. Crashes come first, and are told apart by the kind of case, as they all sound alike. */
export function byCause<One extends Worded>(findings: readonly One[]): One[][] {
  const groups = [...groupedBy(findings, (one) => `${one.check} ${causeOf(one)}`).values()];
  const isCrash = ([first]: One[]): number => Number(first?.check === 'serverError');
  return groups.sort((one, other) => isCrash(other) - isCrash(one));
}

function causeOf(finding: Worded): string {
  const kind = finding.label.replace(/^\S+: |, a\w* \w+$| [-\d][\d.]*\b.*/g, '');
  return finding.check === 'serverError'
    ? `${gistOf(finding)}, for ${kind}`.replace(/for (?!an? |the )(.*)/, 'for "$1"')
    : gistOf(finding);
}

export function linesOf({ check, route, label, message, curl, status, occurrences }: Finding, title: string): string[] {
  const facts = [label, status !== undefined && `answered ${status}`, occurrences > 1 && `seen ${occurrences} times`];
  const details = [message, facts.some(Boolean) && `Case: ${facts.filter(Boolean).join('; ')}`, curl];
  return [`${title}: ${route} (${check})`, ...details.filter(Boolean).map((line) => `  ${line}`)];
}

/** One cause with up to `most` of its routes, and its shortest request as the example. */
export function causeLines(group: readonly Finding[], title: string, most: number): string[] {
  const shortest = group.reduce((best, one) => (one.curl.length < best.curl.length ? one : best));
  if (group.length === 1) return linesOf(shortest, title);
  const { check, route, label, message, curl } = shortest;
  const routes = routesOf(group);
  const heading = `${title}: ${causeOf(shortest)} (${check}), on ${counted(routes.length, 'route')}`;
  const example = message.includes(label) ? message : `${message} (${label})`;
  const words = most > MOST_NAMED ? [`  For example, ${route}: ${example}`] : [];
  return [heading, ...wrapped(routes, most), ...words, `  ${curl}`];
}

export function mendedLines(mended: readonly Worded[], most: number): string[] {
  return byCause(mended).flatMap((group) => {
    const [first] = group as [Worded];
    return [`  ${causeOf(first)} (${first.check})`, ...wrapped(routesOf(group), most, '    ')];
  });
}

function routesOf(group: readonly Worded[]): string[] {
  return [...groupedBy(group, ({ route }) => route)].map(([route, own]) => {
    const subjects = [...new Set(own.map(subjectOf))].filter((subject) => /^\S+$/.test(subject) && subject !== 'body');
    return subjects.length > 0 ? `${route} (${some(subjects, 1)})` : route;
  });
}

export function leftoverLines(leftovers: readonly Leftover[]): string[] {
  return [...groupedBy(leftovers, ({ route, reason }) => `${route}: ${reason}`)].map(([cause, group]) => {
    const names = group
      .flatMap(({ key, name }) => key ?? name ?? [])
      .map((name) => String(name).slice(0, LONGEST_NAME));
    return `  ${counted(group.length, 'row')} from ${cause}${names.length > 0 ? ` (${some(names, MOST_NAMED)})` : ''}`;
  });
}

/** Operations that share a remedy are listed together, since a missing token affects them all. */
export function remedyLines(operations: readonly OperationResult[], most: number): string[] {
  const gist = ({ remedy = '' }: OperationResult): string =>
    remedy.replace(/, as operations: \{.*|; the server said .*/s, '');
  const reasonOf = ({ remedy = '' }: OperationResult): string | undefined => remedy.split(QUOTE_START)[1];
  return [...groupedBy(operations, gist)].flatMap(([remedy, group]) => {
    const [first] = group as [OperationResult];
    if (group.length === 1) return [`  ${first.route}: ${first.remedy}`];
    const hasReasons = new Set(group.map(reasonOf)).size > 1;
    const routes = group.map((one) => (hasReasons && reasonOf(one) ? `${one.route}: ${reasonOf(one)}` : one.route));
    return [`  ${hasReasons ? remedy : first.remedy}`, ...wrapped(routes, most, '    ')];
  });
}

/** Up to `most` items, on as few lines as stay readable. */
export function wrapped(items: readonly string[], most: number, indent = '  '): string[] {
  const lines: string[] = [];
  for (const item of items.slice(0, most)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + item.length < LINE_WIDTH) lines[lines.length - 1] = `${last}, ${item}`;
    else lines.push(indent + item);
  }
  return items.length > most ? [...lines.slice(0, -1), `${lines.at(-1)} and ${items.length - most} more`] : lines;
}

function some(items: readonly string[], most: number): string {
  return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
