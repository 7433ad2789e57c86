/** A file's path from its package, after the package's name. It is the same on any machine and from any folder. */
export function pathInPackage(file: string): string {
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
  const parts = file.split(/[\\/]/);
  for (let depth = parts.length - 1; depth > 0; depth--) {
    const manifest = [...parts.slice(0, depth), 'package.json'].join('/');
    if (!existsSync(manifest)) continue;
    const { name = '' } = JSON.parse(readFileSync(manifest, 'utf8').trim()) as { name?: string };
    return [name, ...parts.slice(depth)].join('/');
  }
  return process.getBuiltinModule('node:path').relative('.', file).replaceAll('\\', '/');
}
