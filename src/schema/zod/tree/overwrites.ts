import { attempt } from '../../callbacks/attempt.js';
import type { Check, TextRules } from '../definition.js';

const PROBE = ' aB ';

/**
 * Adapts a string's checks so that an input which fits them still fits after `trim`, `toLowerCase` or `toUpperCase` has
 * run.
 */
export function survivingOverwrites(checks: readonly Check[]): readonly Check[] {
  const at = checks.findIndex((check) => check.kind === 'overwrite');
  const overwrite = checks[at];
  if (overwrite?.kind !== 'overwrite') return checks;
  const [before, after] = [checks.slice(0, at), survivingOverwrites(checks.slice(at + 1))];
  // Zod 4 does not record which overwrite it is, so it is identified by its effect on a probe text.
  const [result] = attempt(() => overwrite.apply(PROBE as never));
  // Each added rule makes a believable value less likely to fit, so it is added only where a later check needs it.
  if (
    result === PROBE.trim() &&
    after.some((check) => hasPatterns(check) || (check.kind === 'size' && check.min > 1))
  ) {
    return [...before, ...after, text({ negatedPatterns: [/^\s/, /\s$/] })];
  }
  const changedLetters =
    result === PROBE.toLowerCase() ? /[A-Z]/ : result === PROBE.toUpperCase() ? /[a-z]/ : undefined;
  if (!changedLetters || !after.some(hasPatterns)) return [...before, ...after];
  if (before.some(hasPatterns)) return [...before, ...after.map(ignoringCase)];
  return [...before, ...after, text({ negatedPatterns: [changedLetters] })];
}

function text(rules: TextRules): Check {
  return { kind: 'text', rules };
}

function hasPatterns(check: Check): boolean {
  return check.kind === 'text' && check.rules.patterns !== undefined;
}

function ignoringCase(check: Check): Check {
  if (check.kind !== 'text' || !check.rules.patterns) return check;
  return text({
    patterns: check.rules.patterns.map(({ source, flags }) => new RegExp(source, `${flags.replace('i', '')}i`)),
  });
}
