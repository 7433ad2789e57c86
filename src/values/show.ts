const LONGEST = 80;

/** Formats any value as one short line, for error messages. */
export function show(value: unknown): string {
  const text = picture(value);
  return text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text;
}

function picture(value: unknown): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'string') return JSON.stringify(value.slice(0, LONGEST));
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid date' : value.toISOString();
  if (value instanceof Blob) return 'a file';
  if (value instanceof Promise) return 'a promise';
  if (value instanceof RegExp) return String(value);
  if (value instanceof URLSearchParams) return 'a URLSearchParams';
  try {
    return JSON.stringify(value, (_key, part: unknown) => {
      if (typeof part === 'bigint') return `${part}n`;
      return part instanceof Set || part instanceof Map ? [...part] : part;
    });
  } catch {
    return 'an object';
  }
}
