import createClient from 'openapi-fetch';

const LIMIT = 5;
// The bundler fills in API_URL. The mock takes any token.
const client = createClient({ baseUrl: API_URL, headers: { authorization: 'Bearer demo' } });
const find = (selector) => document.querySelector(selector);
const form = find('form');
let page = 1;
let editedId;

/** Shows why a call failed, and tells whether it succeeded. */
function succeeded({ error, response }) {
  find('[role=alert]').textContent = response.ok ? '' : `${response.status}: ${error.message}`;
  return response.ok;
}

async function show(wanted) {
  const result = await client.GET('/contacts', { params: { query: { page: wanted, limit: LIMIT } } });
  if (!succeeded(result)) return;
  const { data: contacts, total } = result.data;
  const pages = Math.max(1, Math.ceil(total / LIMIT));
  if (wanted > pages) return show(pages);
  page = wanted;
  find('tbody').replaceChildren(...contacts.map(rowOf));
  find('[role=status]').textContent = `Page ${page} of ${pages}, ${total} contacts`;
  find('#previous').disabled = page === 1;
  find('#next').disabled = page === pages;
}

function rowOf(contact) {
  const row = document.createElement('tr');
  for (const text of [contact.id, contact.name, contact.email]) row.insertCell().textContent = text;
  const button = (textContent, onclick) => Object.assign(document.createElement('button'), { textContent, onclick });
  row.insertCell().append(
    button('Edit', () => edit(contact)),
    button('Delete', () => remove(contact)),
  );
  return row;
}

function edit({ id, name, email }) {
  editedId = id;
  form.elements.name.value = name;
  form.elements.email.value = email;
}

async function remove({ id }) {
  if (!succeeded(await client.DELETE('/contacts/{id}', { params: { path: { id } } }))) return;
  if (id === editedId) editedId = undefined;
  await show(page);
}

form.onsubmit = async (event) => {
  event.preventDefault();
  const body = Object.fromEntries(new FormData(form));
  const result = await (editedId === undefined
    ? client.POST('/contacts', { body })
    : client.PUT('/contacts/{id}', { params: { path: { id: editedId } }, body }));
  if (!succeeded(result)) return;
  editedId = undefined;
  form.reset();
  await show(page);
};
find('#previous').onclick = () => show(page - 1);
find('#next').onclick = () => show(page + 1);
await show(1);
