import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, type FakeError } from '../../../errors/fake-error.js';
import { getField } from '../../../values/records.js';
import { fileError } from '../../failures.js';

/** A frame of a stack, or the place that Node puts before a syntax error. */
const FRAME = /^(?: +at (?:async )?(?:.*? \()?)?((?:file:|\/|[A-Z]:[\\/]).*?)((?::\d+){1,2})\)?$/gm;

/** Turns an error from running the module at `path` into one that names the user's file and line. */
export function moduleError(error: unknown, path: string, name: string): FakeError {
  const [file = path, position = ''] = unparsedPlace(error) ?? thrownPlace(error) ?? [unfinishedFile()];
  const isEntry = [path, realpathSync(path)].some((own) => relative(own, file) === '');
  return fileError((isEntry ? name : relative('', file)) + position, problemOf(error).replace(`${file}: `, ''), error);
}

function problemOf(error: unknown): string {
  const issues = getField(error, 'issues');
  // Zod's message is its issues as JSON.
  if (Array.isArray(issues) && messageOf(error).startsWith('[')) return issues.map(describeIssue).join('; ');
  const [problem = ''] = messageOf(error).split(/\n(?:Require stack:| *\/| *[A-Z]:\\)/);
  return problem.replace(/^ParseError: /, '');
}

function describeIssue(issue: unknown): string {
  const path = [getField(issue, 'path')].flat().map(String).join('.');
  return `${path && `${path}: `}${String(getField(issue, 'message'))}`;
}

function unparsedPlace(error: unknown): string[] | undefined {
  const [, file, line, column] = /^ParseError: [^]*\n *(.+):(\d+):(\d+)$/.exec(messageOf(error)) ?? [];
  // The parser counts columns from 0.
  if (file) return [file, `:${line}:${Number(column) + 1}`];
  const json = error instanceof SyntaxError ? /^(.+?\.json): /.exec(error.message)?.[1] : undefined;
  return json !== undefined && isAbsolute(json) ? [json] : undefined;
}

function thrownPlace(error: unknown): string[] | undefined {
  return [...String(getField(error, 'stack')).matchAll(FRAME)]
    .map(([, file = '', position = '']) => [file.startsWith('file:') ? fileURLToPath(file) : file, position])
    .find(([file = '']) => isUsers(file));
}

/** Finds the file that threw a value without a stack. It is the last one that started loading and never finished. */
function unfinishedFile(): string | undefined {
  const { cache } = createRequire(import.meta.url);
  return Object.keys(cache).findLast((file) => cache[file]?.loaded === false && isUsers(file));
}

/** Whether a file is the user's own, and not of this package or another. */
export function isUsers(file: string): boolean {
  const home = dirname(createRequire(import.meta.url).resolve('fluent-fake/package.json'));
  const isOurs = ['dist', 'src'].some((folder) => join(file).startsWith(join(home, folder, sep)));
  return isAbsolute(file) && !isOurs && !/[\\/]node_modules[\\/]/.test(file);
}
