import { getSystemErrorMap } from 'node:util';
import { FakeError, messageOf } from '../errors/fake-error.js';
import { getField } from '../values/records.js';

/** The command itself was wrong, whatever the files hold. */
export class UsageError extends FakeError {
  constructor(problem: string) {
    super('INVALID_ARGUMENT', problem);
  }
}

/** `place` is a file's name, with a line and a column where they are known. */
export function fileError(place: string, problem: string, cause?: unknown): FakeError {
  return new FakeError('INVALID_FILE', `${place}: ${problem}`, { cause });
}

/** As `name:line:column`, which terminals and editors turn into a link. */
export function placeIn(name: string, text: string, offset: number): string {
  const [before, breaks] = [text.slice(0, offset), /\r\n?|\n/g];
  let [line, start] = [1, 0];
  for (; breaks.test(before); line++) start = breaks.lastIndex;
  return `${name}:${line}:${before.length - start + 1}`;
}

/** Such as "no such file or directory", without the code and the call that Node adds. */
export function causeOf(error: unknown): string {
  return getSystemErrorMap().get(getField(error, 'errno') as number)?.[1] ?? messageOf(error);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes(getField(error, 'code') as string);
}

/** A message may quote a file, whose control characters must not reach the terminal. */
export function asOneLine(message: string): string {
  return message
    .trim()
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .join(' ')
    .replace(/\p{Cc}/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
