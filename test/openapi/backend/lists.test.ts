import { describe, expect, it } from 'vitest';
import { Lister } from '../../../src/openapi/backend/lists/lister.js';
import { Contract } from '../../../src/openapi/contract.js';
import { resourcesOf } from '../../../src/openapi/resources/resources.js';

const BOOKS = [
  { title: 'Émile', price: 30, tagList: ['old', 'school'], author: { id: 7, username: 'jean' }, in_stock: true },
  { title: 'Dune', price: 9, tagList: ['space'], author: { id: 8, username: 'frank' }, in_stock: false },
  { title: 'Solaris', price: 12, tagList: ['space', 'old'], author: { id: 9, username: 'stan' }, in_stock: true },
  { title: 'Dune Messiah', price: 12, tagList: [], author: { id: 8, username: 'frank' }, in_stock: true },
  { title: 'Beowulf', price: null, tagList: ['old'], author: null, in_stock: false },
].map((book, at) => {
  const fields = { id: at + 1, createdAt: `2024-03-0${at + 1}T10:00:00Z`, ...book };
  return { key: fields.id, serial: at, fields };
});

/** Lists by an operation that has these query parameters. */
function listing(schemas: Record<string, object>) {
  const parameters = Object.entries(schemas).map(([name, schema]) => ({ name, in: 'query', schema }));
  const paths = { '/books': { get: { parameters, responses: { 200: { description: '' } } } } };
  const contract = new Contract({ openapi: '3.0.3', info: { title: '', version: '1' }, paths }, {}, undefined);
  const lister = new Lister(resourcesOf(contract.document));
  return (query: Record<string, unknown>, rows = BOOKS) => {
    const page = lister.select(contract.endpoint('GET /books'), query, rows);
    return { ...page, ids: page.rows.map(({ key }) => key) };
  };
}
const idsFor = (query: Record<string, unknown>) =>
  listing(Object.fromEntries(Object.keys(query).map((name) => [name, {}])))(query).ids;
const [integer, string] = [{ type: 'integer' }, { type: 'string' }];

describe('a list', () => {
  it.each([
    [{ title: 'Dune' }, [2]],
    [{ bookTitle: 'dune' }, [2]],
    [{ inStock: false }, [2, 5]],
    [{ 'filter[price]': '12' }, [3, 4]],
    [{ filter: { price: '12', title: 'Solaris' } }, [3]],
    [{ ids: [1, 3] }, [1, 3]],
    [{ id: '1,3' }, [1, 3]],
    [{ tag: 'space' }, [2, 3]],
    [{ author: 'frank' }, [2, 4]],
    [{ author_id: 9 }, [3]],
    [{ 'author.username': 'jean' }, [1]],
    [{ title: 'Nothing' }, []],
    [{ title: '', colour: 'red' }, [1, 2, 3, 4, 5]],
    [{ minPrice: 12, price_max: 20 }, [3, 4]],
    [{ price: { gt: 12 } }, [1]],
    [{ price__lt: 12 }, [2]],
    [{ createdAfter: '2024-03-04T09:00:00Z' }, [4, 5]],
    [{ created_at: '2024-03-02' }, [2]],
    [{ startDate: '2024-03-02', endDate: '2024-03-03' }, [2, 3]],
    [{ title_contains: 'une' }, [2, 4]],
    [{ q: 'emile' }, [1]],
    [{ search: 'frank mess' }, [4]],
  ])('is filtered by %j', (query, ids) => expect(idsFor(query)).toEqual(ids));

  it.each([
    [{ sort: 'title' }, [5, 2, 4, 1, 3]],
    [{ sort: '-price' }, [1, 3, 4, 2, 5]],
    [{ sort: 'price,title' }, [2, 4, 3, 1, 5]],
    [{ sortBy: 'title', order: 'DESC' }, [3, 1, 4, 2, 5]],
    [{ sort: ['price,desc', 'title,asc'] }, [1, 4, 3, 2, 5]],
    [{ order_by: 'created:desc' }, [5, 4, 3, 2, 1]],
    [{ sort: 'price_desc' }, [1, 3, 4, 2, 5]],
    [{ sort: { price: 'desc' } }, [1, 3, 4, 2, 5]],
    [{ sort: 'author' }, [2, 4, 1, 3, 5]],
    [{ order: 'desc' }, [5, 4, 3, 2, 1]],
  ])('is sorted by %j', (query, ids) => expect(idsFor(query)).toEqual(ids));

  it('pages by offset, with the total of the filtered rows', () => {
    const list = listing({ limit: { ...integer, default: 2, maximum: 3 }, offset: integer, tag: string });
    expect(list({})).toMatchObject({ ids: [1, 2], total: 5 });
    expect(list({ limit: 50 }).ids).toEqual([1, 2, 3]);
    expect(list({ offset: 2, tag: 'old' })).toMatchObject({ ids: [5], total: 3 });
    expect(list({ offset: 9 })).toMatchObject({ ids: [], total: 5 });
  });

  it('counts pages from where the schema does', () => {
    expect(listing({ page: integer, size: integer })({ page: 1, size: 2 }).ids).toEqual([1, 2]);
    expect(listing({ page: { ...integer, default: 0 }, size: integer })({ page: 1, size: 2 }).ids).toEqual([3, 4]);
  });

  it.each(['cursor', 'starting_after'])('goes on from %s when the rows around it are deleted', (name) => {
    const list = listing({ limit: integer, sort: string, [name]: string });
    const first = list({ limit: 3, sort: '-title' });
    expect(first.ids).toEqual([3, 1, 4]);
    const left = BOOKS.filter(({ key }) => key !== 4 && key !== 2);
    expect(list({ limit: 3, sort: '-title', [name]: first.cursorAt(3) }, left).ids).toEqual([5]);
  });

  it('pages backwards from an id', () => {
    const list = listing({ limit: integer, starting_after: string, ending_before: string });
    expect(list({ limit: 2, ending_before: '4' }).ids).toEqual([2, 3]);
    expect(list({ limit: 2, ending_before: '2' }).ids).toEqual([1]);
  });

  it('is empty after a cursor that names no place', () => {
    expect(listing({ cursor: string })({ cursor: 'nonsense' })).toMatchObject({ ids: [], total: 5 });
  });
});
