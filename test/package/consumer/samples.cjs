// Uses all three entries and every edition of Zod, throws on a wrong result, and gives the seeded values as JSON.
// The caller hands in the modules, so that this one file serves every loader.

const PET = {
  type: 'object',
  required: ['id', 'name'],
  properties: {
    id: { type: 'integer', minimum: 1 },
    name: { type: 'string', maxLength: 30 },
    born: { type: 'string', format: 'date' },
    seenAt: { type: 'string', format: 'date-time' },
    chip: { type: 'string', pattern: '^\\p{Lu}{2}-\\d{6}$' },
    weight: { type: 'number', minimum: 0.5, maximum: 80, multipleOf: 0.25 },
    product: { type: 'string', faker: 'commerce.productName' },
  },
};

const DIALECTS = ['draft-04/schema#', 'draft-07/schema#', 'draft/2019-09/schema', 'draft/2020-12/schema'];

const content = { 'application/json': { schema: { $ref: '#/components/schemas/Pet' } } };
const PET_STORE = {
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  paths: { '/pets': { post: { requestBody: { content }, responses: { 201: { description: 'Added', content } } } } },
  components: { schemas: { Pet: PET } },
};

function check(holds, claim) {
  if (!holds) throw new Error(`Expected that ${claim}`);
}

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

function customerSchema(z) {
  return z.object({
    id: z.string().uuid(),
    firstName: z.string().min(2),
    lastName: z.string(),
    email: z.string().email(),
    city: z.string(),
    dateOfBirth: z.date(),
    createdAt: z.string().datetime(),
    balance: z.number().min(-500).max(500),
    visits: z.bigint(),
    code: z.string().regex(/^[a-f]{3}\d{2}$/i),
    tags: z.set(z.enum(['new', 'loyal', 'late'])).min(2),
    spot: z.tuple([z.number(), z.number()]),
    payment: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('card'), last4: z.string().length(4) }),
      z.object({ kind: z.literal('cash') }),
    ]),
  });
}

function zodSamples({ Fake }, z) {
  const Customer = customerSchema(z);
  // Enough rows for the validators to switch to their compiled form.
  const rows = Fake(Customer, { seed: 1 }).createCollection(60).section(2, 3).assign('payment.kind', 'cash').build();
  for (const row of rows) Customer.parse(row);
  check(rows[1].payment.kind === 'cash', 'a section is assigned');

  const anonymous = Fake(Customer, { seed: 2 }).begin().ignore('id').build();
  check(!('id' in anonymous), 'an ignored field is absent');
  const Even = z.number().refine((n) => n % 2 === 0);
  return { rows, anonymous, even: Even.parse(Fake(Even, { seed: 3 }).begin().build()) };
}

/** The search for these reaches the stock values, and most of the globals that the library uses. */
function searchedSample({ Fake }, z) {
  const code = z.string().refine((text) => text.startsWith('usr_'));
  const link = z.string().transform((text) => new URL(text));
  const Row = z.object({ code, optional: code.optional(), token: z.jwt(), url: z.instanceof(URL), link });
  const row = Fake(Row, { seed: 9 }).build();
  check(row.optional.startsWith('usr_'), 'an optional refined field is filled');
  const pets = { $id: 'https://example.com/pets', type: 'array', items: { $ref: '#/$defs/pet' }, $defs: { pet: PET } };
  return { row, pets: Fake(pets, { seed: 9 }).build() };
}

function miniSample({ Fake }, z) {
  const Note = z.object({ title: z.string().check(z.minLength(5)), author: z.email() });
  return z.parse(Note, Fake(Note, { seed: 4 }).begin().build());
}

function jsonSchemaSamples({ Fake }) {
  // Under Jest, what structuredClone returns belongs to another realm. Its jsdom has no such function.
  const copy = globalThis.structuredClone ?? Object;
  const schemas = DIALECTS.map((dialect) => copy({ $schema: `http://json-schema.org/${dialect}`, ...PET }));
  const builder = Fake(PET, { seed: 5 }).begin();
  return {
    pets: schemas.map((schema) => Fake(schema, { seed: 'pets' }).createCollection(5).build()),
    boundaries: builder.boundaries(),
    invalid: builder.invalid(),
  };
}

async function openapiSamples({ openapi }) {
  const api = openapi(PET_STORE, { seed: 6 });
  const addPet = api.operation('POST /pets');
  const response = await api.fetch(addPet.request({ body: { name: 'Rex' } }));
  check((await addPet.checkResponse(response)).length === 0, 'the mock keeps its contract');
  const pet = await response.json();
  check(response.status === 201 && pet.name === 'Rex', 'the mock echoes a posted field');
  return pet;
}

function doublesSamples({ Arg, Behavior, Times, mock, stub, parseScenario, stringifyScenario }, z) {
  const Directory = z.object({ find: z.function().args(z.string()).returns(customerSchema(z)) });
  const customer = stub(Directory, { seed: 7 }).dummy.find('7');
  const counter = mock().setup((d) => d.add(Arg.any()), Behavior.returns(3));
  check(counter.dummy.add(1) === 3, 'a mock answers as set up');
  counter.verifyAll(Times.once);
  return customerSchema(z).parse(parseScenario(stringifyScenario({ customer })).customer);
}

function errorSamples({ main, openapi, doubles }) {
  return [
    () => main.Fake({ type: 'integer', minimum: 9, maximum: 3 }, { seed: 8 }).begin().build(),
    () => openapi.openapi(PET_STORE).operation('GET /cats'),
    () => doubles.mock().dummy.add(1),
  ].map((action) => {
    const error = errorOf(action);
    check(error?.constructor === main.FakeError, `every entry throws the one FakeError, not ${error}`);
    return error.code;
  });
}

module.exports = async function samples(modules) {
  const { main, openapi, doubles, zod3, zod4, zodMini } = modules;
  const values = {
    zod3: zodSamples(main, zod3),
    zod4: zodSamples(main, zod4),
    zodMini: miniSample(main, zodMini),
    searched: searchedSample(main, zod4),
    jsonSchema: jsonSchemaSamples(main),
    openapi: typeof Request === 'undefined' ? undefined : await openapiSamples(openapi),
    doubles: doublesSamples(doubles, zod3),
    errors: errorSamples(modules),
  };
  return JSON.stringify(values, (_key, value) => {
    if (typeof value === 'bigint') return `${value}n`;
    return value instanceof Set ? [...value] : value;
  });
};
