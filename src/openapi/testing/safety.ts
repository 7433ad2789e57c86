import { wordsOf } from '../../believable/data/spelling.js';
import type { Endpoint } from '../document/endpoint.js';
import type { Drafts } from './drafts.js';
import { lineageOf } from './row.js';
import type { Filled } from './rows.js';
import type { Run } from './run.js';
import { isSafe } from './selection.js';

/** Even as a GET, these end the caller's session or harm everyone's data. */
const HARMFUL = /\b(log ?(out|off)|sign ?(out|off)|revoke|reset|purge|wipe|flush|truncate|shut ?down|restart|reboot)\b/;
/** What a POST outside any resource may be for, without a change to what exists. */
const HARMLESS =
  /\b(search|query|filter|find|lookup|count|validate|verify|check|preview|calculate|compute|estimate|quotes?|convert|parse|render|translate|echo|ping)\b/;
const CHANGING =
  /\b(me|self|my|current|account|profile|settings?|config\w*|admin|password|all|bulk|batch|delete|remove|destroy|clear|drop|update|set|change|import|restore|migrate|seed|sync|rotate|refresh|regenerate|disable|deactivate|close|cancel|archive|merge|transfers?|stop|kill|graphql|rpc)\b/;

const ALLOW = 'name it in "operations" to allow it';

/** Why a request could harm what the run neither created nor was given. */
export function dangerOf(run: Run, drafts: Drafts, { rows, missing }: Filled): string | undefined {
  const { endpoint } = drafts;
  const variables = endpoint.request().parameters.filter(({ location }) => location === 'path');
  const pinned = variables.filter(({ name }) => drafts.pins.path?.[name] !== undefined);
  const owned = rows.filter(({ isOwned }) => isOwned);
  const words = wordsOf(endpoint.path.replace(/\{[^{}]*\}/g, '')).join(' ');
  const use = run.resources.useOf(endpoint);
  if (variables.length === 0 && run.settings.has(endpoint)) return undefined;
  if (isSafe(endpoint))
    return owned.length === 0 &&
      pinned.length === 0 &&
      HARMFUL.test(wordsOf(endpoint.path.split('/').at(-1) ?? '').join(' '))
      ? `it may end the session or change data; ${ALLOW}`
      : undefined;
  // A generated id may be that of someone's row, even under the run's own parent.
  const guess = missing.find(({ location, isOwn }) => location === 'path' || isOwn || !use);
  if (guess)
    return `it needs its own row of "${guess.resource.name}"; give the id of one that it may change, as ${pinHint(endpoint)}`;
  // A new row under someone's parent is still the run's own, if it can be removed again.
  if (use?.role === 'create' && !use.resource.isSingleton && (use.resource.delete || owned.length === rows.length))
    return undefined;
  const known = owned.flatMap(lineageOf);
  // A pinned parent gives no right to its children, so the last variable is the one that counts.
  const isGiven = pinned.some(({ name }) => !endpoint.path.split(`{${name}}`)[1]?.includes('{'));
  if ((owned.length > 0 || isGiven) && rows.every((row) => known.includes(row))) return undefined;
  if (variables.length > 0)
    return `it would change a row that the run could not create; give the id of one that it may change, as ${pinHint(endpoint)}`;
  if (endpoint.method === 'POST' && !use && !HARMFUL.test(words)) {
    const isApart = !run.resources.subjectOf(endpoint) && !CHANGING.test(words);
    if (isApart || HARMLESS.test(words)) return undefined;
  }
  return `it may change data that the run did not create; ${ALLOW}`;
}

export function pinHint({ id, route, path }: Endpoint): string {
  const names = [...path.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => `${name}: …`);
  return `operations: { '${id ?? route}': { ${names.length > 0 ? `path: { ${names.join(', ')} }` : 'body: { … }'} } }`;
}
