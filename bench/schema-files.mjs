import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** npm runs scripts in the project's root, but a path is typed from wherever npm was started. */
export function givenFolder(argument) {
  const folder = resolve(process.env.INIT_CWD ?? '.', argument);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return folder;
  console.error(`${argument} is not a folder.`);
  process.exit(2);
}

/** The files at any depth whose names match, in a fixed order. */
export function filesUnder(folder, names) {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : filesUnder(path, names);
      return names.test(entry.name) ? path : [];
    })
    .sort();
}

export function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, ''));
}
