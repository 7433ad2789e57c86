import { existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { parse } from 'jsonc-parser';
import { getField, isObject, type Fields } from '../../../values/records.js';
import { readText } from '../text.js';

/** One tsconfig with what it inherits. Its paths are absolute, but for the targets in `paths`. */
interface Project {
  readonly paths?: Fields;
  /** The folder of the file that gave `paths`. */
  readonly pathsHome?: string;
  readonly baseUrl?: string;
  readonly include?: readonly string[];
}

/**
 * Resolves the path aliases that jiti does not: those in a jsconfig, and in the projects that a tsconfig references.
 */
export class ReferencedPaths {
  readonly #byFolder = new Map<string, readonly Project[]>();

  /** The places that `id` may stand for in `file`, best first. */
  candidatesFor(id: string, file: string): string[] {
    if (/^(\.|\/|node:)/.test(id)) return [];
    const projects = this.#projectsAbove(dirname(file));
    const owners = projects.filter(({ include }) => include?.some((start) => (file + sep).startsWith(start + sep)));
    return (owners.length > 0 ? owners : projects).flatMap((project) => targetsOf(id, project));
  }

  #projectsAbove(folder: string): readonly Project[] {
    let projects = this.#byFolder.get(folder);
    if (projects) return projects;
    const [tsconfig, jsconfig] = [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')];
    if (existsSync(tsconfig)) projects = withReferences(tsconfig).slice(1);
    else if (existsSync(jsconfig)) projects = withReferences(jsconfig);
    else projects = dirname(folder) === folder ? [] : this.#projectsAbove(dirname(folder));
    this.#byFolder.set(folder, projects);
    return projects;
  }
}

function withReferences(root: string): Project[] {
  const files = new Set([root]);
  for (const file of files) {
    for (const path of textsIn([configIn(file).references].flat().map((reference) => getField(reference, 'path')))) {
      const target = resolve(dirname(file), path);
      files.add(isFile(target) ? target : join(target, 'tsconfig.json'));
    }
  }
  return [...files].map((file) => ({ include: [dirname(file)], ...projectIn(file, [], dirname(file)) }));
}

function projectIn(file: string, heirs: readonly string[], configDir: string): Project {
  if (heirs.includes(file)) return {};
  const config = configIn(file, configDir);
  const home = dirname(file);
  const [paths, baseUrl] = ['paths', 'baseUrl'].map((key) => getField(config.compilerOptions, key));
  // The folder before a pattern's first wildcard is enough to tell projects apart.
  const include = textsIn([config.include, config.files].flat()).map((glob) =>
    resolve(home, glob.replace(/[^/]*[*?].*/, '')),
  );
  const bases = textsIn([config.extends].flat()).flatMap((id) => baseOf(id, file) ?? []);
  return {
    ...bases.reduce<Project>((sum, base) => ({ ...sum, ...projectIn(base, [...heirs, file], configDir) }), {}),
    ...(isObject(paths) && { paths, pathsHome: home }),
    ...(typeof baseUrl === 'string' && { baseUrl: resolve(home, baseUrl) }),
    ...(('include' in config || 'files' in config) && { include }),
  };
}

function baseOf(id: string, heir: string): string | undefined {
  for (const candidate of [id, `${id}.json`, `${id}/tsconfig.json`]) {
    try {
      const found = createRequire(heir).resolve(candidate);
      if (found.endsWith('.json')) return found;
    } catch {
      // A missing base config is skipped. An import that needs its paths will fail with its own error.
    }
  }
  return undefined;
}

function configIn(file: string, configDir = dirname(file)): Fields {
  const text = isFile(file) ? readText(file, file) : '';
  const config: unknown = parse(text.replaceAll('${configDir}', () => JSON.stringify(configDir).slice(1, -1)));
  return isObject(config) ? config : {};
}

/** As in TypeScript, an exact name wins, and then the pattern with the longest start. */
function targetsOf(id: string, { paths = {}, pathsHome = '', baseUrl }: Project): string[] {
  const matches = Object.keys(paths).flatMap((pattern) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined) return pattern === id ? [{ pattern, rank: id.length + 1, middle: '' }] : [];
    const middle = id.slice(start.length, id.length - end.length);
    return start + middle + end === id ? [{ pattern, rank: start.length, middle }] : [];
  });
  const [best] = matches.sort((one, other) => other.rank - one.rank);
  if (!best) return baseUrl === undefined ? [] : [resolve(baseUrl, id)];
  return textsIn([paths[best.pattern]].flat()).map((target) =>
    resolve(
      baseUrl ?? pathsHome,
      target.replace('*', () => best.middle),
    ),
  );
}

function textsIn(values: readonly unknown[]): string[] {
  return values.filter((value) => typeof value === 'string');
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
