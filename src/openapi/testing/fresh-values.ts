import type { Random } from '../../generators/random.js';
import { alternativesOf } from '../../schema/algebra/navigate.js';
import type { Node } from '../../schema/tree/tree.js';

const UNIQUE_NAME =
  /^(id|name|title|label|code|key|sku|login|handle|reference)$|(user|nick|display|host|file)_?name$|slug$|(external|serial)_?(id|number)$/i;
/** An id from here up belongs to no row, yet fits 32 bits. */
const UNUSED_IDS = 1_900_000_000;

/** A number that no server has counted up to. */
export function unusedId(random: Random): number {
  return random.between(UNUSED_IDS, UNUSED_IDS + 99_999_999);
}

export function tokenFrom(random: Random): string {
  return Array.from({ length: 6 }, () => String.fromCharCode(random.between(97, 122))).join('');
}

/**
 * Rarer forms of a value that a server may want unique, best first. Believable names and addresses come from short
 * lists, so they would soon repeat.
 */
export function freshVariants(keys: readonly string[], value: unknown, node: Node, random: Random): unknown[] {
  const name = keys.at(-1) ?? '';
  if (typeof value === 'number') return keys.length === 2 && /^id$/i.test(name) ? [unusedId(random)] : [];
  if (typeof value !== 'string') return [];
  const token = tokenFrom(random);
  if (/^[^@\s]+@[^@\s]+$/.test(value)) return [value.replace('@', `.${token}@`), `${token}@example.com`];
  if (!UNIQUE_NAME.test(name)) return [];
  const longest = Math.min(...alternativesOf(node).map(({ shape }) => shape.string?.length.max ?? Infinity));
  const start = [...value].slice(0, Math.max(0, longest - token.length)).join('');
  return [start + token, start + token.toUpperCase()];
}
