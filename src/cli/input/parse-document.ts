import { extname } from 'node:path';
import { fileError, placeIn } from '../failures.js';
import { freeMemory, memoryError, type InputBudget } from './input-budget.js';
import { parseLooseJson, sizeOfJson } from './parse-json.js';

/** The heap bytes that each object or array, and each value, takes once parsed and indexed, with a margin. */
const BYTES_A_COLLECTION = 400;
const BYTES_A_VALUE = 60;

/** JSON or YAML, told apart by the name's ending or else by the first character. */
export async function parseDocument(text: string, name: string, budget: InputBudget): Promise<unknown> {
  const start = text.search(/\S/);
  if (start < 0) throw fileError(name, 'it is empty');
  if (text.startsWith('```', start))
    throw fileError(placeIn(name, text, start), 'this is a Markdown code fence; remove it');
  const ending = extname(name).toLowerCase();
  const startsAsJson = '{[/'.includes(text.charAt(start));
  const size = startsAsJson ? sizeOfJson(text) : { values: 1, collections: 0 };
  budget.check(name, size);
  if (size.collections * BYTES_A_COLLECTION + size.values * BYTES_A_VALUE > freeMemory())
    throw memoryError(name, 'keep only the schemas you need');
  // Plain JSON needs neither of the slower parsers.
  let value = parsePlainJson(text);
  try {
    const isJson = ending.startsWith('.json') || (!/^\.ya?ml$/.test(ending) && startsAsJson);
    if (value === undefined && !isJson) return (await import('./parse-yaml.js')).parseYaml(text, name, budget);
    if (value === undefined) value = await parseLooseJson(text, name);
  } catch (error) {
    throw error instanceof RangeError ? fileError(name, 'it is nested too deeply', error) : error;
  }
  budget.spend(text.length, size.values);
  return value;
}

function parsePlainJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
