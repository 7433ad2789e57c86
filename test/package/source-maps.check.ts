import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { run } from './project.js';

const project = inject('project');
const dist = join(project, 'node_modules/fluent-fake/dist');

it('has a map for each script, whose sources are in the package', () => {
  const scripts = readdirSync(dist, { recursive: true, encoding: 'utf8' }).filter((file) => /\.c?js$/.test(file));
  expect(scripts).toContain('pack.cjs');
  for (const script of scripts.map((file) => join(dist, file))) {
    const [, name] = /\n\/\/# sourceMappingURL=(.+)\n$/.exec(readFileSync(script, 'utf8'))!;
    const { sources } = JSON.parse(readFileSync(join(script, '..', name!), 'utf8')) as { sources: string[] };
    expect(sources.filter((source) => !existsSync(join(script, '..', source)))).toEqual([]);
  }
});

it.each([
  ['import', []],
  ['require', []],
  ['import', ['--conditions=module']],
])('maps a frame to its call in the source, through %s %j', async (way, flags) => {
  const load = way === 'import' ? 'await import' : 'require';
  const file = `frames-${flags.length}.${way === 'import' ? 'mjs' : 'cjs'}`;
  writeFileSync(
    join(project, file),
    `const { Fake } = ${load}('fluent-fake'); Fake(true).apply((b) => (console.log(new Error().stack), b));`,
  );
  const stack = await run(project, ['node', '--enable-source-maps', ...flags, file]);
  const [, source, line, column] = /\((.*step-recorder\.ts):(\d+):(\d+)\)/.exec(stack)!;
  const text = readFileSync(source!, 'utf8').split('\n')[Number(line) - 1]!;
  expect(text.slice(Number(column) - 1)).toMatch(/^applyTo\(builder\)/);
});

it('keeps the tarball below 4 MB', () => {
  expect(statSync(inject('tarball')).size).toBeLessThan(4_000_000);
});
