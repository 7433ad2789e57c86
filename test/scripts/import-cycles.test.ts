import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Linter } from 'eslint';
import { expect, inject, it } from 'vitest';
import { importCycles } from '../../scripts/lint/import-cycles.mjs';

/** Lints the first of some files that import each other in a ring, each with its own statement. */
function lintRing(...statements: string[]): string[] {
  const folder = mkdtempSync(join(inject('scratch'), 'ring-'));
  statements.forEach((statement, at) =>
    writeFileSync(join(folder, `${at}.ts`), `${statement} from './${(at + 1) % statements.length}.js';`),
  );
  const config: any = {
    files: ['*.ts'],
    plugins: { local: { rules: { cycles: importCycles } } },
    rules: { 'local/cycles': ['error', { maxTypeCycle: 2 }] },
  };
  return new Linter({ cwd: folder }).verify('', config, join(folder, '0.ts')).map(({ message }) => message);
}

it('refuses a cycle at run time, also through a re-export', () => {
  expect(lintRing('import { a }', 'export { a }')).toEqual(['These files import each other at run time: 1.ts, 0.ts']);
});

it('allows a cycle that a type import closes, up to the limit', () => {
  expect(lintRing('import { a }', 'import type { A }')).toEqual([]);
  expect(lintRing('import { a }', 'import { a }', 'export type { A }')).toEqual([
    expect.stringMatching(/^Over 2 files/),
  ]);
});
