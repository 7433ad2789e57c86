const DATE = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d|$)/;
const NUMBER = /^-?\d+(\.\d+)?$/;
const alphabet = new Intl.Collator('en');

/** Whether a value is a date, or a date and a time, as ISO 8601 writes them. */
export function isDate(value: unknown): value is string {
  return typeof value === 'string' && DATE.test(value) && !Number.isNaN(timeOf(value));
}

export function isNumeric(value: unknown): boolean {
  return typeof value === 'number' || (typeof value === 'string' && NUMBER.test(value));
}

/** The milliseconds of a date, or of a Unix time in seconds or milliseconds. A time without a zone is in UTC. */
export function timeOf(value: unknown): number {
  if (isNumeric(value)) return Number(value) < 1e11 ? Number(value) * 1000 : Number(value);
  return Date.parse(String(value).replace(/[T ](\d\d:[\d:.]+)$/, 'T$1Z'));
}

/** Orders numbers and dates by their value, also where they are written as text, and other text by the alphabet. */
export function compare(one: unknown, other: unknown): number {
  const kindOf = (value: unknown): number => (isNumeric(value) ? 0 : isDate(value) ? 1 : 2);
  const kind = kindOf(one);
  if (kind !== kindOf(other)) return kind - kindOf(other);
  if (kind === 2) return alphabet.compare(String(one), String(other));
  return kind === 0 ? Number(one) - Number(other) : timeOf(one) - timeOf(other);
}
