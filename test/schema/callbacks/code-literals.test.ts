import { expect, it } from 'vitest';
import { literalsIn } from '../../../src/schema/callbacks/code-literals.js';

it.each([
  [`(text) => /* as "é_admin" */ text.startsWith('é_') // it's /so/`, String.raw`t=>t.startsWith("\xE9_")`, '"é_"'],
  ['(text) => text === `😀${text}!`', String.raw`t=>t==="\u{1F600}"+t+'\u0021'`, '"😀"\n"!"'],
  [`(text) => text.includes("it's " + 'http://a')`, String.raw`t=>t.includes('it\'s http://a')`, `"it's http://a"`],
  [`(text) => { return /^é"\\//.test(text) }`, String.raw`t=>/^\u00e9"\//.test(t)`, '/^é"\\//'],
  [`(row) => typeof row['id'] !== 'undefined' && row.a / 2 > row.b / 3`, 'r=>typeof r.id<"u"&&r.a/2>r.b/3', ''],
])('reads %s as its bundled form', (written, bundled, literals) => {
  expect([literalsIn(written), literalsIn(bundled)]).toEqual([literals, literals]);
});
