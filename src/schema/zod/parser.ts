import type { Verdict } from '../validator.js';
import { isZod4, type Schema } from './definition.js';
import { guarded } from './guard.js';
import { thrown } from './issues.js';
import * as v3 from './v3/parse.js';
import * as v4 from './v4/parse.js';
import { warmingParser } from './v4/warming-parser.js';

/** Parses an input. `isSuspect` says that it will probably fail, so compiled code should be skipped. */
export type Parser = (input: unknown, isSuspect: boolean) => Verdict;

/** Creates a parser for repeated use. The schema must already have been passed through `guarded`. */
export function parserOf(schema: Schema): Parser {
  return isZod4(schema) ? warmingParser(schema) : (input) => v3.parse(schema, input);
}

export function parseOnce(schema: Schema, input: unknown): Verdict {
  return (isZod4(schema) ? v4 : v3).parse(guarded(schema), input);
}

export function parseAsync(schema: Schema, input: unknown): Promise<Verdict> {
  return (isZod4(schema) ? v4 : v3).parseAsync(schema, input).catch(thrown);
}
