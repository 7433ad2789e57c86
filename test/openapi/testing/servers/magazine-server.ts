import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type Request, type Response } from 'express';
import { z } from 'zod';
import { magazineDocument } from './magazine-document.js';
import * as schemas from './magazine-schemas.js';
import type { RunningServer } from './running-server.js';

export type MagazineFault =
  | 'broken JSON crashes'
  | 'a malformed uuid crashes'
  | 'a section is sent as plain text'
  | 'a new author has no Location'
  | 'a date is not ISO'
  | 'a 404 has another shape'
  | 'the longest title is refused'
  | 'accents are refused in a name'
  | 'six stars are taken'
  | 'a nested unknown key is taken'
  | 'any media type is taken'
  | 'any page size is taken'
  | 'invalid input is answered with 404'
  | 'a missing key is let through'
  | 'an unknown section is made up'
  | 'emoji are stored as question marks'
  | 'a long text is cut short'
  | 'null does not clear a bio'
  | 'a deleted section stays'
  | 'the list of authors shows passwords'
  | 'a page has one too many';

type Row = Record<string, unknown>;

const KEY = 'mag_5b1e77c0a4';
const BASE = '/api/v1';
const then = '2024-03-01T09:00:00.000Z';

function refuse(status: number, message: string): never {
  throw Object.assign(new Error(message), { status });
}

/** A magazine on Express with strict Zod validation: `{ data }` wrappers, uuids and slugs, `Location`, an API key. */
export async function startMagazine(fault?: MagazineFault): Promise<RunningServer> {
  const authors: Row[] = ['ada', 'bo', 'cy'].map((name) => ({
    id: randomUUID(),
    email: `${name}@example.com`,
    displayName: name,
    password: 'correct horse',
    joinedAt: then,
  }));
  const authorId = authors[0]!.id;
  const sections: Row[] = ['news', 'sport', 'culture'].map((slug) => ({ slug, name: slug }));
  const articles: Row[] = ['welcome', 'about'].map((slug) => ({
    slug,
    title: slug,
    text: 'Hello',
    authorId,
    sectionSlug: 'news',
    updatedAt: then,
  }));
  const comments: Row[] = [{ id: randomUUID(), article: 'welcome', authorId, message: 'First', stars: 5 }];
  let articleCount = articles.length;

  const find = (table: Row[], key: string, value: unknown) =>
    table.find((row) => row[key] === value) ?? refuse(404, 'Not found');
  const has = (table: Row[], key: string, value: unknown, self?: Row) =>
    table.some((row) => row !== self && row[key] === value);
  function remove(table: Row[], matches: (row: Row) => boolean): void {
    table.splice(0, table.length, ...table.filter((row) => !matches(row)));
  }
  function bodyOf(request: Request, schema: z.ZodType<Row>): Row {
    if (fault !== 'any media type is taken' && request.is('application/json') === false) refuse(415, 'Send JSON');
    return schema.parse(request.body);
  }
  function page(request: Request, rows: Row[], extra = 0) {
    const lax = schemas.Paging.extend({ per_page: z.coerce.number().int().min(1).default(25) });
    const { page, per_page } = (fault === 'any page size is taken' ? lax : schemas.Paging).parse(request.query);
    return { data: rows.slice((page - 1) * per_page, page * per_page + extra), meta: { total: rows.length } };
  }
  const now = () => new Date().toISOString();
  const shown = (author: Row): Row => ({ ...author, password: undefined });
  function authorAt({ params }: Request): Row {
    if (fault === 'a malformed uuid crashes' && !z.uuid().safeParse(params.id).success) throw new Error('bad uuid');
    return find(authors, 'id', z.uuid().parse(params.id));
  }
  const articleAt = ({ params }: Request) => find(articles, 'slug', params.slug);
  const sectionAt = ({ params }: Request) => find(sections, 'slug', params.slug);
  function commentsAt(request: Request): Row[] {
    const { slug } = articleAt(request);
    return comments.filter(({ article }) => article === slug);
  }
  const commentAt = (request: Request) => find(commentsAt(request), 'id', z.uuid().parse(request.params.id));
  function checkReferences({ authorId, sectionSlug }: Row): void {
    if (authorId !== undefined && !has(authors, 'id', authorId)) refuse(422, 'authorId names no author');
    if (sectionSlug !== undefined && !has(sections, 'slug', sectionSlug)) refuse(422, 'sectionSlug names no section');
  }

  const api = express.Router();
  api.use((request: Request, _response: Response, next: () => void) => {
    const key = request.headers['x-api-key'];
    if (key !== KEY && !(fault === 'a missing key is let through' && key === undefined)) refuse(401, 'Bad API key');
    next();
  });
  api.use(express.json(fault === 'any media type is taken' ? { type: '*/*' } : {}));

  api.get('/authors', (request, response) =>
    response.json(page(request, fault === 'the list of authors shows passwords' ? authors : authors.map(shown))),
  );
  api.post('/authors', (request, response) => {
    const body = bodyOf(request, schemas.NewAuthor);
    if (fault === 'accents are refused in a name' && /[^ -~]/.test(String(body.displayName))) refuse(422, 'Bad name');
    if (has(authors, 'email', body.email)) refuse(409, 'The email is taken');
    const author = { id: randomUUID(), bio: null, ...body, joinedAt: now() };
    authors.push(author);
    if (fault !== 'a new author has no Location') response.location(`${BASE}/authors/${author.id}`);
    response.status(201).json({ data: shown(author) });
  });
  api.get('/authors/:id', (request, response) => response.json({ data: shown(authorAt(request)) }));
  api.patch('/authors/:id', (request, response) => {
    const [author, body] = [authorAt(request), bodyOf(request, schemas.AuthorPatch)];
    if (has(authors, 'email', body.email, author)) refuse(409, 'The email is taken');
    if (fault === 'null does not clear a bio' && body.bio === null) body.bio = author.bio ?? '';
    response.json({ data: shown(Object.assign(author, body)) });
  });
  api.delete('/authors/:id', (request, response) => {
    const author = authorAt(request);
    if (has(articles, 'authorId', author.id)) refuse(409, 'The author still has articles');
    remove(comments, (comment) => comment.authorId === author.id);
    remove(authors, (row) => row === author);
    response.status(204).end();
  });

  api.get('/sections', (request, response) =>
    response.json(page(request, sections, fault === 'a page has one too many' ? 1 : 0)),
  );
  api.post('/sections', (request, response) => {
    const section = bodyOf(request, schemas.Section);
    if (has(sections, 'slug', section.slug)) refuse(409, 'The slug is taken');
    sections.push(section);
    response
      .status(201)
      .location(`${BASE}/sections/${String(section.slug)}`)
      .json({ data: section });
  });
  api.get('/sections/:slug', (request, response) => {
    if (fault === 'an unknown section is made up' && !has(sections, 'slug', request.params.slug))
      return response.json({ data: sections[0] });
    const data = sectionAt(request);
    return response.type(fault === 'a section is sent as plain text' ? 'text/plain' : 'json').json({ data });
  });
  api.put('/sections/:slug', (request, response) => {
    const section = sectionAt(request);
    if (fault === 'invalid input is answered with 404' && !schemas.SectionUpdate.safeParse(request.body).success)
      refuse(404, 'Not found');
    response.json({ data: Object.assign(section, { position: undefined }, bodyOf(request, schemas.SectionUpdate)) });
  });
  api.delete('/sections/:slug', (request, response) => {
    const section = sectionAt(request);
    if (has(articles, 'sectionSlug', section.slug)) refuse(409, 'The section still has articles');
    if (fault !== 'a deleted section stays') remove(sections, (row) => row === section);
    response.status(204).end();
  });

  api.get('/articles', (request, response) => response.json(page(request, articles)));
  api.post('/articles', (request, response) => {
    const lax = schemas.NewArticle.extend({ seo: schemas.NewArticle.shape.seo.unwrap().strip().optional() });
    const body = bodyOf(request, fault === 'a nested unknown key is taken' ? lax : schemas.NewArticle);
    const title = String(body.title);
    if (fault === 'the longest title is refused' && [...title].length === 100) refuse(422, 'The title is too long');
    checkReferences(body);
    const slug = [...(title.toLowerCase().match(/[a-z0-9]+/g) ?? []).slice(0, 5), ++articleCount].join('-');
    const article = { slug, status: 'draft', ...body, updatedAt: now() };
    articles.push(
      fault === 'a long text is cut short' ? { ...article, text: String(body.text).slice(0, 1024) } : article,
    );
    response.status(201).location(`${BASE}/articles/${slug}`).json({ data: article });
  });
  api.get('/articles/:slug', (request, response) => response.json({ data: articleAt(request) }));
  api.patch('/articles/:slug', (request, response) => {
    const [article, body] = [articleAt(request), bodyOf(request, schemas.ArticlePatch)];
    checkReferences(body);
    Object.assign(article, body, { updatedAt: now() });
    response.json({
      data: fault === 'a date is not ISO' ? { ...article, updatedAt: now().replace('T', ' ') } : article,
    });
  });
  api.delete('/articles/:slug', (request, response) => {
    const article = articleAt(request);
    remove(comments, (comment) => comment.article === article.slug);
    remove(articles, (row) => row === article);
    response.status(204).end();
  });

  api.get('/articles/:slug/comments', (request, response) => response.json(page(request, commentsAt(request))));
  api.post('/articles/:slug/comments', (request, response) => {
    const article = String(articleAt(request).slug);
    const lax = schemas.NewComment.extend({ stars: z.int().min(1).max(6) });
    const body = bodyOf(request, fault === 'six stars are taken' ? lax : schemas.NewComment);
    checkReferences(body);
    if (fault === 'emoji are stored as question marks')
      body.message = String(body.message).replace(/[\u{10000}-\u{10ffff}]/gu, '?');
    const id = randomUUID();
    comments.push({ id, article, ...body });
    response.status(201).location(`${BASE}/articles/${article}/comments/${id}`).end();
  });
  api.get('/articles/:slug/comments/:id', (request, response) => response.json({ data: commentAt(request) }));
  api.delete('/articles/:slug/comments/:id', (request, response) => {
    const comment = commentAt(request);
    remove(comments, (row) => row === comment);
    response.status(204).end();
  });

  const app = express();
  app.use(BASE, api);
  app.use(() => refuse(404, 'No such route'));
  app.use((error: Error & { status?: number }, _request: Request, response: Response, next: (error: Error) => void) => {
    if (response.headersSent) return next(error);
    const crashed = fault === 'broken JSON crashes' && error instanceof SyntaxError;
    const status = error instanceof z.ZodError ? 422 : crashed ? 500 : (error.status ?? 500);
    const reshaped = fault === 'a 404 has another shape' && status === 404;
    return response
      .status(status)
      .type('application/problem+json')
      .json(reshaped ? { error: error.message } : { title: error.message, status });
  });

  const server = createServer(app).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    baseUrl: `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`,
    document: magazineDocument,
    headers: { 'x-api-key': KEY },
    rows: () => structuredClone({ authors, sections, articles, comments }),
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
