import type { Ajv, CodeKeywordDefinition, KeywordCxt } from 'ajv';
import { contentKey } from '../../values/equality.js';
import { isObject } from '../../values/records.js';
import parts from './ajv-parts.cjs';
import { isMultiple } from '../check/multiples.js';
import { lengthOf } from '../check/string-rules.js';

const IN_CODE_POINTS = { countsUnits: false };

/** Replaces the keywords for which Ajv's own code is wrong, slow or throws, with the tests that `violation` uses. */
export function replaceKeywords(ajv: Ajv): void {
  const replace = (
    keyword: string,
    code: (context: KeywordCxt, original: CodeKeywordDefinition) => void,
    before?: string,
  ): void => {
    const original = ajv.getKeyword(keyword) as CodeKeywordDefinition;
    ajv
      .removeKeyword(keyword)
      .addKeyword({ ...original, keyword, before, error: undefined, code: (context) => code(context, original) });
  };
  // Ajv either refuses 0.07 as a multiple of 0.01 or, given a precision, takes 7 for a multiple of 1e10.
  replace('multipleOf', (context) => {
    const step = context.schema as number;
    demand(context, (value: number) => isMultiple(value, step));
  });
  // Ajv counts the code points of every text, though the number of UTF-16 units nearly always settles the answer.
  replace(
    'maxLength',
    (context) => {
      const most = context.schema as number;
      demand(context, (text: string) => text.length <= most || !(lengthOf(text, IN_CODE_POINTS) > most));
    },
    'pattern',
  );
  replace(
    'minLength',
    (context) => {
      const least = context.schema as number;
      demand(context, (text: string) => text.length > 2 * least - 2 || !(lengthOf(text, IN_CODE_POINTS) < least));
    },
    'pattern',
  );
  // Ajv compares each pair of objects, which takes minutes on a long list.
  replace('uniqueItems', (context) => {
    if (context.schema) demand(context, (list: unknown[]) => keysOf(list).size === list.length);
  });
  // Ajv calls an object's `valueOf` and `toString`, and compares its `constructor`, though all three may be data.
  for (const keyword of ['enum', 'const']) {
    replace(keyword, (context, original) => {
      const values = (keyword === 'enum' ? context.schema : [context.schema]) as unknown[];
      if (values.every((value) => value === null || /string|number|boolean/.test(typeof value)))
        return original.code(context);
      const [objects, scalars] = [keysOf(values.filter(isObject)), new Set(values)];
      demand(context, (value) => (isObject(value) ? objects.has(contentKey(value)) : scalars.has(value)));
    });
  }
}

function keysOf(values: readonly unknown[]): Set<string> {
  return new Set(values.map((value) => contentKey(value)));
}

function demand<Value>(context: KeywordCxt, test: (value: Value) => boolean): void {
  context.pass(parts.code()`${context.gen.scopeValue('func', { ref: test })}(${context.data})`);
}
