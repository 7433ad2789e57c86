import { messageOf } from '../../../errors/fake-error.js';
import type { BackendState } from '../../../openapi/backend/types.js';
import { RESERVED } from '../../../openapi/served.js';
import { isPassword } from '../../../openapi/testing/reach/login.js';
import type { Fields } from '../../../values/records.js';
import { html, type Html } from './html.js';

const LONGEST_CELL = 300;
const MOST_COLUMNS = 40;
const OWN_IMAGE = new RegExp(`^https?://[^/]+(${RESERVED}(images|files/\\d+)/[^/?#]+\\.(png|jpe?g|gif|webp))$`, 'i');

export function linkTo(name: string, page = 1): string {
  return `${RESERVED}?${new URLSearchParams({ resource: name, ...(page > 1 && { page: String(page) }) })}`;
}

/** One page of a resource's rows, the newest first. */
export function rowsSection(state: BackendState, name: string, size: number, page = 1): Html {
  let all: Fields[];
  try {
    all = state.list(name).reverse();
  } catch (error) {
    return html`<h3>${name}</h3>
      <p class="failed">${messageOf(error)}</p>`;
  }
  const rows = all.slice((page - 1) * size, page * size);
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))].slice(0, MOST_COLUMNS);
  const lines = rows.map(
    (row) =>
      html`<tr>
        ${columns.map((column) => cellOf(column, row))}
      </tr>`,
  );
  const table = html`<div class="scrolls">
    <table>
      <tr>
        ${columns.map((column) => html`<th>${column}</th>`)}
      </tr>
      ${lines}
    </table>
  </div>`;
  const older = all.length > page * size && html`<p><a href="${linkTo(name, page + 1)}">Older rows</a></p>`;
  const count = html`<small>${all.length} ${all.length === 1 ? 'row' : 'rows'}</small>`;
  return html`<h3>${name} ${count}</h3>
    ${rows.length > 0 && table}${older}`;
}

function cellOf(column: string, row: Fields): Html {
  if (!Object.hasOwn(row, column)) return html`<td></td>`;
  const value = row[column];
  const image = typeof value === 'string' ? OWN_IMAGE.exec(value)?.[1] : undefined;
  if (image) return html`<td><img src="${image}" alt="${image}" /></td>`;
  const hidden = (name: string, field: unknown): unknown =>
    isPassword(name) && typeof field === 'string' ? '***' : field;
  const whole = typeof value === 'string' ? String(hidden(column, value)) : JSON.stringify(value, hidden);
  const text = whole.length > LONGEST_CELL ? `${whole.slice(0, LONGEST_CELL)}…` : whole;
  return html`<td title="${text}">${text}</td>`;
}
