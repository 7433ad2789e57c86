import { extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createJiti, type Jiti, type JSXOptions } from 'jiti';
import { messageOf } from '../../../errors/fake-error.js';
import { hasCode } from '../../failures.js';
import { assetModule, isAsset } from './assets.js';
import { redirectImports } from './redirect-imports.js';
import { ReferencedPaths } from './referenced-paths.js';

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts', '.mtsx', '.ctsx', '.jsx'];

/**
 * A stub JSX runtime, used when React is not installed. A schema does not need the components in its file to render.
 */
const INERT_JSX = 'fluent-fake-jsx';
const element = (type: unknown, props: unknown): object => ({ type, props });
const INERT_RUNTIME = { jsx: element, jsxs: element, createElement: element, Fragment: 'Fragment' };

/** Runs a module, and those that it imports, as a bundler would have built them. `read` gains the assets. */
export async function transpileAndRun(source: string, path: string, read: Set<string>): Promise<unknown> {
  const runBy = async (jiti: Jiti): Promise<unknown> =>
    jiti.evalModule(source, { filename: path, ext: extname(path).toLowerCase(), async: true, forceTranspile: true });
  try {
    return runBy(loaderFor(path, true, read));
  } catch (tsconfigError) {
    // A tsconfig that cannot be read matters only to a module that needs its paths.
    return runBy(loaderFor(path, false, read)).catch((cause: unknown) => {
      if (!hasCode(cause, 'MODULE_NOT_FOUND')) throw cause;
      const [problem] = messageOf(cause).split('\n');
      throw new Error(`${problem}, and tsconfig.json cannot be used: ${messageOf(tsconfigError)}`, { cause });
    });
  }
}

function loaderFor(path: string, tsconfigPaths: boolean, read: Set<string>): Jiti {
  const options = { fsCache: false, interopDefault: false, tsconfigPaths, extensions: EXTENSIONS };
  const virtualModules: Record<string, unknown> = {
    [INERT_JSX]: INERT_RUNTIME,
    [`${INERT_JSX}/jsx-runtime`]: INERT_RUNTIME,
  };
  const referenced = new ReferencedPaths();

  function transpile(file: string, source: string, given: object): string {
    const plain = createJiti(pathToFileURL(file).href, options);
    const find = (id: string): string | undefined => {
      const url = plain.esmResolve(id, { try: true });
      return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
    };
    const redirect = (id: string, isBare: boolean): string => {
      const [, written = id, query = ''] = /^(.+?)\?(.*)$/.exec(id) ?? [];
      const aliased = referenced.candidatesFor(written, file);
      // An import without names may be of a package whose entry is a style sheet.
      if (aliased.length === 0 && !isBare && !isAsset(written, query)) return id;
      const found = [written, ...aliased].map(find).find(Boolean);
      if (!isAsset(found ?? written, query)) return found && !find(written) ? found : id;
      if (found) read.add(found);
      const name = `asset:${found ?? written}?${query}`;
      virtualModules[name] ??= assetModule(written, found, query);
      return name;
    };
    const babel = { plugins: [redirectImports(redirect)] };
    return withDecoratedFields(plain.transform({ ...given, source, babel, jsx: jsxFor(file, source, find) }));
  }

  return createJiti(pathToFileURL(path).href, {
    ...options,
    virtualModules,
    transform: (given) => ({ code: transpile(given.filename ?? path, given.source, given) }),
  });
}

/** Babel leaves a decorated field to a plugin that jiti lacks, and a call that throws in its place. */
function withDecoratedFields(code: string): string {
  return code.replace(/\b_initializerWarningHelper\d*\((_descriptor\d*), this\)/g, '$1?.initializer?.call(this)');
}

function jsxFor(file: string, source: string, find: (id: string) => string | undefined): JSXOptions | false {
  // JSX is off for .ts files, where `<T>value` is a cast.
  if (/\.[cm]?ts$/i.test(file)) return false;
  if (/@jsx(Frag)?\s/.test(source)) return { runtime: 'classic' };
  return {
    runtime: 'automatic',
    importSource: find('react/jsx-runtime') ? 'react' : INERT_JSX,
    throwIfNamespace: false,
  };
}
