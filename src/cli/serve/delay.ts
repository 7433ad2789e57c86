import { randomInt } from 'node:crypto';
import { badValue, type Arguments } from '../arguments.js';

const MOST_MS = 600_000;

/** Reads `--delay`, and gives a function that draws each request's wait in milliseconds. */
export function delayIn(args: Arguments): () => number {
  const text = args.text('delay') ?? '0';
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  const [least, most] = [Number(from), Number(to)];
  if (least <= most && most <= MOST_MS) return () => randomInt(least, most + 1);
  throw badValue('delay', `milliseconds up to ${MOST_MS}, such as 200, or a range such as 100-400`, text);
}
