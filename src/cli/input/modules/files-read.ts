import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { intercept } from '../../intercept.js';

/** Adds to `read` each file that the process reads from now on, so that `--out` can refuse to overwrite it. */
export function watchFilesRead(read: Set<string>): void {
  const note = (args: unknown[]): unknown[] => {
    const [file] = args;
    if (typeof file === 'string' || Buffer.isBuffer(file)) read.add(resolve(file.toString()));
    else if (file instanceof URL && file.protocol === 'file:') read.add(fileURLToPath(file));
    return args;
  };
  for (const owner of [fs, fs.promises]) {
    intercept(owner, ['readFile', 'readFileSync', 'createReadStream', 'openAsBlob', 'copyFile', 'copyFileSync'], note);
    intercept(owner, ['open', 'openSync'], (args) => (/^[wa]x?$/.test(String(args[1])) ? args : note(args)));
  }
  intercept(process, ['loadEnvFile'], ([file = '.env']) => note([file]));
}

/** Adds what Node's loader may have read without `fs`: imported JSON, and the manifests above each file. */
export function addFilesOfLoader(read: Set<string>): void {
  for (const file of Object.keys(createRequire(import.meta.url).cache)) read.add(file);
  const folders = new Set([...read].map((file) => dirname(file)));
  for (const folder of folders) {
    read.add(join(folder, 'package.json'));
    folders.add(dirname(folder));
  }
}
