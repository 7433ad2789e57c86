import { getSystemErrorMap } from 'node:util';
import { FakeError, messageOf } from '../errors/fake-error.js';
import { getField } from '../values/records.js';

/** An error in the command line itself, as opposed to the files that it names. It gives exit code 2. */
export class UsageError extends FakeError {
  constructor(problem: string) {
    super('INVALID_ARGUMENT', problem);
  }
}

/** `place` is a file's name, with a line and a column where they are known. */
export function fileError(place: string, problem: string, cause?: unknown): FakeError {
  return new FakeError('INVALID_FILE', `${place}: ${problem}`, { cause });
}

/** Formats an offset as `name:line:column`, which terminals and editors turn into a link. */
export function placeIn(name: string, text: string, offset: number): string {
  const [before, breaks] = [text.slice(0, offset), /\r\n?|\n/g];
  let [line, start] = [1, 0];
  for (; breaks.test(before); line++) start = breaks.lastIndex;
  return `${name}:${line}:${before.length - start + 1}`;
}

/** The plain description of a system error, such as "no such file or directory", without Node's code and call name. */
export function causeOf(error: unknown): string {
  return getSystemErrorMap().get(getField(error, 'errno') as number)?.[1] ?? messageOf(error);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(getField(error, 'code') as string);
}

/**
 * Joins a message into one line and escapes control characters, which a quoted file could otherwise send to the
 * terminal.
 */
export function asOneLine(message: string): string {
  return message
    .trim()
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .join(' ')
    .replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
