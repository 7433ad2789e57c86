import { Fake, FakeError } from 'fluent-fake';
import { EXCESSIVE } from '../excessive-schemas.mjs';

const schema = EXCESSIVE[process.argv[2]]();
// The first build of a process also loads the engine, which the cold-start part measures.
Fake({ type: 'boolean' }).build();
const start = performance.now();
try {
  Fake(schema, { seed: 1 }).begin().build();
} catch (error) {
  if (!(error instanceof FakeError)) throw error;
  console.log(JSON.stringify({ code: error.code, milliseconds: performance.now() - start }));
  process.exit();
}
throw new Error(`${process.argv[2]} gave a value`);
