const json = (schema: object) => ({ description: '', content: { 'application/json': { schema } } });
const Book = { $ref: '#/components/schemas/Book' };
const problem = json({ type: 'object', required: ['error'], properties: { error: { type: 'string' } } });
const refusals = { 400: problem, 401: problem };

/** The contract that the server is held to. */
export const libraryApi = {
  openapi: '3.0.3',
  info: { title: 'Library', version: '1' },
  security: [{ token: [] }],
  paths: {
    '/books': {
      get: {
        operationId: 'listBooks',
        parameters: [{ name: 'limit', in: 'query', schema: { type: 'integer', minimum: 1, maximum: 50 } }],
        responses: { 200: json({ type: 'array', items: Book }), ...refusals },
      },
      post: {
        operationId: 'addBook',
        requestBody: { ...json(Book), required: true },
        responses: { 201: json(Book), ...refusals, 409: problem, 415: problem },
      },
    },
    '/books/{id}': {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer', minimum: 1 } }],
      get: { operationId: 'getBook', responses: { 200: json(Book), ...refusals, 404: problem } },
      delete: { operationId: 'removeBook', responses: { 204: { description: '' }, ...refusals, 404: problem } },
    },
  },
  components: {
    securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
    schemas: {
      Book: {
        type: 'object',
        required: ['id', 'title', 'pages'],
        properties: {
          id: { type: 'integer', readOnly: true },
          title: { type: 'string', minLength: 1, maxLength: 80 },
          pages: { type: 'integer', minimum: 1, maximum: 2000 },
          isbn: { type: 'string', pattern: '^97[89][0-9]{10}$' },
        },
      },
    },
  },
};
