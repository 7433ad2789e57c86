import { readdirSync, readFileSync } from 'node:fs';
import { writeFile } from './write-file.mjs';

/** Writes the licence of each package that has a file among `inputs`. */
export function writeNotices(inputs) {
  const folderOf = (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0];
  const folders = [...new Set(inputs.flatMap((input) => folderOf(input) ?? []))].sort();
  const notices = folders.map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const bundled = inputs.find((input) => folderOf(input) === folder);
    return `${name} ${version} (${license})\n\n${licenceOf(folder, bundled).trim()}\n`;
  });
  const preface = 'The files in this folder include code of the following packages.\n';
  writeFile('dist/THIRD-PARTY-NOTICES.txt', [preface, ...notices].join(`\n${'-'.repeat(80)}\n\n`));
}

/** The licence file, or else the comment that opens the bundled file, which is where seedrandom keeps it. */
function licenceOf(folder, bundled) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return readFileSync(`${folder}/${file}`, 'utf8');
  const [comment] = /^(\/\/.*|\s)*/.exec(readFileSync(bundled, 'utf8'));
  if (!/copyright/i.test(comment)) throw new Error(`${folder} is bundled, but no licence text was found for it`);
  return comment.replace(/^\/\/ ?/gm, '');
}
