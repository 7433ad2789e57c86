import { problem } from '../../../openapi/mock/problem.js';
import { RESERVED } from '../../../openapi/served.js';
import { valueAt } from '../../../values/records.js';
import type { LoadedMock } from '../load-mock.js';
import type { LoggedRequest } from '../request-log.js';
import { html, type Html } from './html.js';
import { linkTo, rowsSection } from './rows.js';
import { STYLE } from './style.js';

const ROWS_A_PAGE = 25;
/** Showing a resource makes its first rows, which takes long for all of a large document. */
const MOST_RESOURCES_SHOWN = 20;
/** The page has no script, and cannot be framed or load anything from outside. */
const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; form-action 'self'; frame-ancestors 'none'";

/** The page that shows what a mock holds. `?resource=pets&page=2` shows some rows of one resource. */
export function pageOf(mock: LoadedMock, requests: readonly LoggedRequest[], query: URLSearchParams): Response {
  const { served, backend, input, subject } = mock;
  const [chosen, number] = [query.get('resource'), query.get('page') ?? '1'];
  if (chosen !== null && !backend?.state.names.includes(chosen))
    return problem(404, `there is no resource "${chosen}"`);
  if (!/^[1-9]\d{0,8}$/.test(number)) return problem(400, `the page must be a whole number from 1, not "${number}"`);
  const title = valueAt(served?.document, ['info', 'title']) || input.name;
  const operations = served?.operations.map(
    ({ method, path, id }) =>
      html`<tr>
        <td>${method}</td>
        <td>${path}</td>
        <td class="quiet">${id}</td>
      </tr>`,
  );
  const latest = requests.toReversed().map(
    ({ time, status, method, target }) =>
      html`<tr>
        <td class="quiet">${time.toLocaleTimeString('en-GB')}</td>
        <td class="${Number(status) < 400 ? '' : 'failed'}">${status}</td>
        <td>${method}</td>
        <td>${target}</td>
      </tr>`,
  );
  const page = html`<!doctype html>
    <html lang="en">
      <meta charset="utf-8" />
      <meta name="viewport" content="width=device-width" />
      <link rel="icon" href="data:," />
      <title>${title} (mock)</title>
      <style>
        ${STYLE}
      </style>
      <header>
        <div>
          <h1>${title}</h1>
          <p class="quiet">
            A mock of ${subject} of ${input.name}. ${served && html`<a href="${RESERVED}openapi.json">The document</a>`}
          </p>
        </div>
        ${backend && html`<form method="post" action="${RESERVED}reset"><button>Reset the rows</button></form>`}
      </header>
      <h2>Resources</h2>
      ${resourcesOf(mock, chosen, Number(number))}
      <h2>Latest requests</h2>
      ${latest.length > 0 ? tableOf(latest) : html`<p>None yet.</p>`}
      ${
        operations &&
        html`<h2>Operations</h2>
          ${tableOf(operations)}`
      }
    </html>`;
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': POLICY,
    'cache-control': 'no-store',
  };
  return new Response(page.text, { headers });
}

function resourcesOf({ backend, served }: LoadedMock, chosen: string | null, page: number): Html {
  if (!backend) return html`<p>This mock keeps no rows. Serve it with --stateful for that.</p>`;
  const { state } = backend;
  const views = served?.views?.() ?? [];
  const links = state.names.map((name) => html`<a href="${linkTo(name)}">${name}</a> `);
  const shown =
    chosen === null ? state.names.filter((name) => !views.includes(name)).slice(0, MOST_RESOURCES_SHOWN) : [chosen];
  return html`<nav>${chosen !== null && html`<a href="${RESERVED}">All</a> `}${links}</nav>
    ${shown.map((name) => rowsSection(state, name, ROWS_A_PAGE, page))}`;
}

function tableOf(lines: readonly Html[]): Html {
  return html`<div class="scrolls">
    <table class="lines">
      ${lines}
    </table>
  </div>`;
}
