// Prints each file that Node compiles for the entries, and the sources within it: node loaded-files.mjs import|require ENTRY,ENTRY
import { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const [way, entries] = process.argv.slice(2);
const load = way === 'import' ? (entry) => import(entry) : createRequire(import.meta.url);
for (const entry of entries.split(',')) await load(entry);

const session = new Session();
session.connect();
const scripts = [];
session.on('Debugger.scriptParsed', ({ params }) => scripts.push(params));
session.post('Debugger.enable');
for (const { url, scriptId } of scripts) {
  if (url.startsWith('file:')) console.log(fileURLToPath(url));
  if (!/node_modules.fluent-fake/.test(url)) continue;
  // The build names the source file of each part in a comment.
  session.post('Debugger.getScriptSource', { scriptId }, (_, { scriptSource }) => {
    for (const source of scriptSource.match(/(?<=^\/\/ )\S+$/gm) ?? []) console.log(source);
  });
}
