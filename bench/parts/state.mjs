// Measures the CPU time that `serve --state` spends on one create.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure, megabytes, printTable } from '../figures.mjs';

const COUNTS = [100, 9_900];
const [WARM_UPS, WRITES] = [20, 50];
const BIN = fileURLToPath(new URL('../../dist/cli/bin.js', import.meta.url));
const DOCUMENT = fileURLToPath(new URL('../../examples/browser/openapi.yaml', import.meta.url));
const CPU_TIME = new URL('../probes/cpu-time.mjs', import.meta.url).href;

async function measure(file, count) {
  const flags = ['--state', file, '--count', String(count), '--seed', '1', '--port', '0'];
  const options = { execArgv: ['--import', CPU_TIME], stdio: ['ignore', 'pipe', 'ignore', 'ipc'] };
  const server = fork(BIN, ['serve', DOCUMENT, ...flags], options);
  try {
    const [address] = /http:\S+/.exec(await once(server.stdout, 'data'));
    const headers = { authorization: 'Bearer any', 'content-type': 'application/json' };
    const body = JSON.stringify({ name: 'Ada', email: 'ada@example.com' });
    const cpuAfter = async (writes) => {
      for (let made = 0; made < writes; made++)
        assert.equal((await fetch(`${address}/contacts`, { method: 'POST', headers, body })).status, 201);
      server.send('');
      return (await once(server, 'message'))[0];
    };
    const start = await cpuAfter(WARM_UPS);
    const milliseconds = ((await cpuAfter(WRITES)) - start) / WRITES;
    return {
      Rows: figure(count),
      'File, MB': megabytes(statSync(file).size),
      'CPU for a write, ms': figure(milliseconds, 1),
    };
  } finally {
    server.kill();
  }
}

const folder = mkdtempSync(join(tmpdir(), 'fluent-fake-bench-'));
try {
  const runs = [];
  for (const count of COUNTS) runs.push(await measure(join(folder, `${count}.json`), count));
  printTable(runs);
} finally {
  rmSync(folder, { recursive: true });
}
