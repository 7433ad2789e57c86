const json = (schema: object) => ({ description: '', content: { 'application/json': { schema } } });
const Book = { $ref: '#/components/schemas/Book' };
const Problem = { type: 'object', required: ['error'], properties: { error: { type: 'string' } } };

/** The contract that the server is held to. */
export const libraryApi = {
  openapi: '3.0.3',
  info: { title: 'Library', version: '1' },
  paths: {
    '/books': {
      get: {
        operationId: 'listBooks',
        parameters: [{ name: 'limit', in: 'query', schema: { type: 'integer', minimum: 1, maximum: 50 } }],
        responses: { 200: json({ type: 'array', items: Book }), '4XX': json(Problem) },
      },
      post: {
        operationId: 'addBook',
        requestBody: { ...json(Book), required: true },
        responses: { 201: json(Book), '4XX': json(Problem) },
      },
    },
  },
  components: {
    schemas: {
      Book: {
        type: 'object',
        required: ['id', 'title', 'pages'],
        properties: {
          id: { type: 'integer', readOnly: true },
          title: { type: 'string', minLength: 1, maxLength: 80 },
          pages: { type: 'integer', minimum: 1, maximum: 2000 },
        },
      },
    },
  },
};
