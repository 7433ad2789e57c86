import { DAY } from '../../generators/formats/instant-text.js';

/** An ordered value as a point on a line, so that numbers, dates and their texts can be moved in one way. */
export interface Scale {
  readonly kind: 'number' | 'time';
  readonly position: number;
  /** The distance to the next whole value, such as a day for a date without a time. */
  readonly unit: number;
  /** The value of the same form at another position, or undefined if there is none. */
  at(position: number): unknown;
}

const DATE_TEXT = /^(\d{4}-\d\d-\d\d)(?:([Tt ])(\d\d:\d\d(?::[0-5]\d(?:\.\d{1,3})?)?)(.*))?$/;
const MINUTE = 60_000;

export function scaleOf(value: unknown): Scale | undefined {
  if (typeof value === 'string') return textScale(value);
  const isTime = value instanceof Date;
  const position = isTime || typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN;
  if (!Number.isFinite(position)) return undefined;
  const at = (other: number): unknown => {
    if (!Number.isFinite(isTime ? new Date(other).getTime() : other)) return undefined;
    return isTime ? new Date(other) : typeof value === 'bigint' ? BigInt(Math.trunc(other)) : other + 0;
  };
  return { kind: isTime ? 'time' : 'number', position, unit: 1, at };
}

/** The position is that of the local time, and the text keeps its own offset. */
function textScale(text: string): Scale | undefined {
  const [, day, separator = '', clock = '', zone = ''] = DATE_TEXT.exec(text) ?? [];
  const position = day ? Date.parse(`${day}T${clock || '00:00'}Z`) : NaN;
  if (Number.isNaN(position)) return undefined;
  const at = (other: number): string | undefined => {
    const full = new Date(other).toJSON() as string | null;
    return full?.length === 24 ? full.slice(0, 10) + separator + full.slice(11, 11 + clock.length) + zone : undefined;
  };
  const unit = clock === '' ? DAY : clock.length === 5 ? MINUTE : 10 ** Math.min(3, 12 - clock.length);
  return { kind: 'time', position, unit, at };
}
