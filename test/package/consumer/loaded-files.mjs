// Prints each file that Node compiles for the given entries: node loaded-files.mjs import|require ENTRY,ENTRY
import { Session } from 'node:inspector';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const [way, entries] = process.argv.slice(2);
const load = way === 'import' ? (entry) => import(entry) : createRequire(import.meta.url);
for (const entry of entries.split(',')) await load(entry);

const session = new Session();
session.connect();
session.on('Debugger.scriptParsed', ({ params: { url } }) => {
  if (url.startsWith('file:')) console.log(fileURLToPath(url));
});
session.post('Debugger.enable');
