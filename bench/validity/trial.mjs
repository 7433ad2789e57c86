// The worker: tries one tool on each subject that it is sent. With no tool, it only checks that the referee reads it.
import { parentPort, workerData } from 'node:worker_threads';
import { GENERATORS } from './generators.mjs';
import { refereeFor } from './referee.mjs';
import { schemaOf } from './subjects.mjs';

const { tool, seeds } = workerData;
const generate = await GENERATORS[tool]?.load();

async function trial(subject) {
  const faultIn = refereeFor(subject.language, await schemaOf(subject));
  const schema = await schemaOf(subject);
  for (let seed = 1; generate && seed <= seeds; seed++) {
    const fault = await faultIn(generate(schema, seed, seed % 2 === 1));
    if (fault) return { outcome: 'invalid', detail: `seed ${seed}: ${fault}` };
  }
  return { outcome: 'valid' };
}

const failure = (error) => ({ outcome: error?.name === 'FakeError' ? 'refused' : 'threw', detail: String(error) });

parentPort.on('message', async (subject) => parentPort.postMessage(await trial(subject).catch(failure)));
parentPort.postMessage('ready');
