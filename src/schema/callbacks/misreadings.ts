import { isObject } from '../../values/records.js';

const DEEPEST = 60;
/** Matches NaN or an invalid date that was turned into text, as by a template literal or `toFixed`. */
const PRINTED = /NaN(?<![\w+/=]NaN)|^Invalid Date$/;

/**
 * Whether the value is NaN, an invalid date or the text of either, which conversions silently return for input they
 * cannot parse.
 */
export function isMisread(value: unknown): boolean {
  if (typeof value === 'string') return PRINTED.test(value);
  return typeof value === 'number' ? Number.isNaN(value) : value instanceof Date && Number.isNaN(value.getTime());
}

/** The paths of each NaN and invalid date in an output. */
export function misreadingsIn(output: unknown): string[][] {
  const found: string[][] = [];
  const path: string[] = [];
  const seen = new Set<object>();
  const visit = (part: unknown): void => {
    if (isMisread(part)) return void found.push([...path]);
    if (!isObject(part) || ArrayBuffer.isView(part) || path.length > DEEPEST || seen.has(part)) return;
    seen.add(part);
    const members = (part instanceof Map || part instanceof Set ? [...part] : part) as Record<string, unknown>;
    for (const key of Object.keys(members)) {
      const member = members[key];
      if (typeof member !== 'object' && !isMisread(member)) continue;
      path.push(key);
      visit(member);
      path.pop();
    }
  };
  visit(output);
  return found;
}
