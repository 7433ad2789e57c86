import { closest, distance } from 'fastest-levenshtein';

const LISTED = 8;

/** Returns advice for an unknown name: the closest known name if one is similar, or else a list of the known names. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'there are none to choose from';
  const nearest = known.find((other) => other.toLowerCase() === name.toLowerCase()) ?? closest(name, known);
  const isNear = distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, name.length / 2);
  if (isNear) return `did you mean "${nearest}"?`;
  const rest = known.length > LISTED ? ` and ${known.length - LISTED} more` : '';
  return `choose from ${known.slice(0, LISTED).join(', ')}${rest}`;
}
