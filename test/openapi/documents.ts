export const to = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema: unknown) => ({ description: '', content: { 'application/json': { schema } } });
export const record = (properties: object, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
});
export const text = { type: 'string' };
export const integer = { type: 'integer' };

export const documentOf = (paths: object, schemas: object = {}, openapi = '3.0.3') => ({
  openapi,
  paths,
  components: { schemas },
});

/** Its one operation, `POST /it`, takes and gives the schema named `It`. */
export const around = (schemas: object, openapi?: string) =>
  documentOf(
    {
      '/it': {
        post: {
          operationId: 'it',
          requestBody: { ...json(to('It')), required: true },
          responses: { 200: json(to('It')) },
        },
      },
    },
    schemas,
    openapi,
  );

export function frozen<Value>(value: Value): Value {
  if (typeof value === 'object' && value && !Object.isFrozen(value))
    Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const petId = { name: 'petId', in: 'path', required: true, schema: { ...integer, minimum: 1 } };

export const shop = frozen({
  ...documentOf(
    {
      '/pets': {
        get: {
          operationId: 'listPets',
          parameters: [
            { name: 'limit', in: 'query', required: true, schema: { ...integer, minimum: 1, maximum: 50 } },
            { name: 'search', in: 'query', schema: text },
            { name: 'X-Trace', in: 'header', schema: text },
            { name: 'session', in: 'cookie', schema: text },
          ],
          responses: {
            200: {
              ...json({ type: 'array', items: to('Pet') }),
              headers: { 'X-Total': { required: true, schema: { ...integer, minimum: 0 } } },
            },
          },
        },
        post: {
          operationId: 'addPet',
          requestBody: { ...json(to('Pet')), required: true },
          responses: { 201: json(to('Pet')), '4XX': json(to('Problem')) },
        },
      },
      '/pets/{petId}': {
        parameters: [petId],
        get: { operationId: 'getPet', responses: { 200: json(to('Pet')), default: json(to('Problem')) } },
        delete: { responses: { 204: { description: '' } } },
      },
      '/pets/mine': { get: { responses: { '2XX': json({ enum: ['mine'] }) } } },
      '/owners/{name}/pets': { get: { responses: { 200: json({ type: 'array', items: record({ name: text }) }) } } },
    },
    {
      Pet: record(
        {
          id: { ...integer, readOnly: true },
          name: { ...text, minLength: 1, maxLength: 20 },
          kind: { enum: ['cat', 'dog'] },
          secret: { ...text, writeOnly: true },
          toys: { type: 'array', items: record({ id: { ...integer, readOnly: true }, label: text }) },
        },
        ['id', 'name', 'kind', 'secret'],
      ),
      Problem: record({ reason: text }),
    },
  ),
  servers: [{ url: 'https://{region}.shop.test/v1', variables: { region: { default: 'eu' } } }],
});
