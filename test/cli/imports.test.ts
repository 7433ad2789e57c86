import { linkSync, readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folderOf, runProcess } from './run.js';

// Vitest would load these by its own rules, so each gets a real process.
async function valueOf(files: Record<string, string | object>, entry: string): Promise<unknown> {
  const { stdout, stderr } = await runProcess('generate', folderOf(files)(entry));
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

describe('a module written for a bundler', () => {
  it('may import JSX, beside casts in angle brackets', async () => {
    const files = {
      'a.ts':
        "import { b } from './b'; import { c } from './c'; import { d } from './d'; export default { const: <string>b + c + d };",
      'b.tsx': "const icon = <><i {...{}} key='k' /></>; export const b: string = icon && 'b';",
      'c.jsx': 'export const c = <p>c</p>.props.children;',
      'd.tsx': '/** @jsx h */ const h = (tag: string) => tag; export const d = <d />;',
    };
    expect(await valueOf(files, 'a.ts')).toBe('bcd');
  });

  it.each(['a.ts', 'a.mjs'])('may import style sheets and images, from %s', async (entry) => {
    const files = {
      [entry]: "import './a.css'; export { default } from './ui/b.mjs';",
      'a.css': 'a { color: red }',
      'ui/b.mjs': `import 'kit/theme'; import styles, { wide } from './b.module.scss'; import logo from './logo.svg';
        import url from './note.md?url'; import note from './note.md?raw'; import { size } from './theme.css';
        export default { const: [styles.button, wide, logo, url, note, size, (await import('/public.png')).default] };`,
      'ui/b.module.scss': '.button {}',
      'ui/logo.svg': '<svg/>',
      'ui/note.md': '# Hi',
      'ui/theme.css.ts': 'export const size = 2;',
      'node_modules/kit/package.json': { exports: { './theme': './theme.css' } },
      'node_modules/kit/theme.css': 'a {}',
    };
    expect(await valueOf(files, entry)).toEqual(['button', 'wide', '/logo.svg', '/note.md', '# Hi', 2, '/public.png']);
  });

  it('may require them', async () => {
    const files = { 'a.cjs': "require('./a.css'); module.exports = { const: 1 };", 'a.css': '.a { color: red }' };
    expect(await valueOf(files, 'a.cjs')).toBe(1);
  });

  it('takes its paths from the referenced project that includes it', async () => {
    const files = {
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.node.json' }, { path: './config' }] },
      'tsconfig.node.json': { compilerOptions: { paths: { '@/*': ['./tools/*'] } }, include: ['tools'] },
      'config/tsconfig.json': '{ "extends": "../base", /* the app */ "include": ["../src/**/*"], }',
      'base.json': { compilerOptions: { baseUrl: 'src', paths: { '@/*': ['gone/*', '*'] } } },
      'tools/who.ts': "export default 'tools';",
      'src/who.tsx': "export default 'app';",
      'src/note.txt': 'note',
      'src/deep/a.ts':
        "import who from '@/who'; import note from '@/note.txt?raw'; export default { const: [who, note] };",
    };
    expect(await valueOf(files, 'src/deep/a.ts')).toEqual(['app', 'note']);
  });
});

describe('what an imported file throws', () => {
  it.each([
    ['a.ts', 'b.ts', "import { z } from 'zod';\nz.object({ URL: z.url() }).parse({});", /^:2:\d+: URL: Invalid input/],
    ['a.mjs', 'b.mjs', "\nthrow new Error('boom');", /^:2:7: boom/],
    ['a.ts', 'b.ts', "throw 'boom';", /^: boom/],
    ['a.ts', 'b.ts', "import 'absent';", /^:1:\d+: Cannot find module 'absent'/],
    ['a.ts', 'b.json', '{', /^(:\d+:\d+)?: .*JSON/],
  ])('names it, from %s to %s, case %#', async (entry, name, source, rest) => {
    const path = folderOf({ [entry]: `import './${name}';`, [name]: source });
    const { stderr } = await runProcess('generate', path(entry));
    expect(stderr.replace(`fluent-fake: ${path(name)}`, '')).toMatch(rest);
  });
});

it('keeps what a module writes out of the data', async () => {
  const source = `import { stdout } from 'node:process'; import { writeSync } from 'node:fs';
    import { execSync } from 'node:child_process';
    process.stdout.write('a'); stdout.write('b'); writeSync(1, 'c'); execSync('echo d', { stdio: 'inherit' });
    export default { const: 1 };`;
  const outcome = await runProcess('generate', folderOf({ 'a.mjs': source })('a.mjs'));
  expect(outcome).toEqual({ code: 0, stdout: '1\n', stderr: expect.stringMatching(/^abcd\s+$/) });
});

describe('--out', () => {
  const done = 'export default { const: 1 };';
  const here = "new URL('data.json', import.meta.url)";
  const late = `import { Fake } from 'fluent-fake'; import fs from 'node:fs'; import { z } from 'zod';
    export default Fake(z.string().transform(() => fs.readFileSync(${here}, 'utf8')));`;

  it.each([
    ['a.ts', `import './data.json'; ${done}`, 'data.json'],
    ['a.ts', `import './data.json'; ${done}`, 'hard.json'],
    ['a.ts', `import './soft.json'; ${done}`, 'data.json'],
    ['a.ts', done, 'base.json'],
    ['a.mjs', done, 'package.json'],
    ['a.mjs', `await import('./data.json', { with: { type: 'json' } }); ${done}`, 'soft.json'],
    ['a.cjs', "require('./data'); module.exports = { const: 1 };", 'data.json'],
    ['a.mjs', `import { readFile } from 'node:fs/promises'; await readFile(${here}); ${done}`, 'data.json'],
    ['a.mjs', late, 'data.json'],
  ])('never replaces what %s read, case %#', async (entry, source, out) => {
    const path = folderOf({
      [entry]: source,
      'data.json': ['Oslo'],
      'tsconfig.json': { extends: './base.json' },
      'base.json': {},
      ...(out === 'package.json' && { [out]: {} }),
    });
    linkSync(path('data.json'), path('hard.json'));
    symlinkSync('data.json', path('soft.json'));
    const before = readFileSync(path(out), 'utf8');
    const { stderr } = await runProcess('generate', path(entry), '--out', path(out));
    expect(stderr).toContain('it is an input of this command');
    expect(readFileSync(path(out), 'utf8')).toBe(before);
  });

  it('replaces a file that the module did not read', async () => {
    const path = folderOf({ 'a.ts': done, 'data.json': [] });
    await runProcess('generate', path('a.ts'), '--out', path('data.json'));
    expect(readFileSync(path('data.json'), 'utf8')).toBe('1\n');
  });
});
