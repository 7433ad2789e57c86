import { resolve } from 'node:path';
import { FakeError } from '../../errors/fake-error.js';
import { readBaseline } from '../../openapi/testing/report/baseline.js';
import type { Baseline } from '../../openapi/testing/types.js';
import type { Arguments } from '../arguments.js';
import { fileError } from '../failures.js';
import { InputBudget } from '../input/input-budget.js';
import { parseDocument } from '../input/parse-document.js';
import { readText } from '../input/text.js';

/** The report that `--baseline` names. `read` gains its path, so that no `--report` overwrites it. */
export async function readBaselineFile(args: Arguments, read: Set<string>): Promise<Baseline | undefined> {
  const name = args.text('baseline');
  if (name === undefined) return undefined;
  read.add(resolve(name));
  const text = readText(resolve(name), name);
  if (/^\s*</.test(text)) throw fileError(name, 'it is XML, and a baseline is the JSON that --report FILE.json writes');
  const report = await parseDocument(text, name, new InputBudget());
  try {
    readBaseline(report, []);
  } catch (error) {
    throw error instanceof FakeError ? fileError(name, error.message, error) : error;
  }
  return report as Baseline;
}
