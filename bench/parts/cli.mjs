import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { Booking } from '../booking.mjs';
import { figure, megabytes, printTable } from '../figures.mjs';

const COUNTS = [100_000, 1_000_000];
const BIN = fileURLToPath(new URL('../../dist/cli/bin.js', import.meta.url));
const PEAK_MEMORY = new URL('../probes/peak-memory.mjs', import.meta.url).href;

async function countLines(stream) {
  let lines = 0;
  for await (const chunk of stream) {
    for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n', end + 1)) lines++;
  }
  return lines;
}

async function generate(file, count) {
  const command = [BIN, 'generate', file, '--count', String(count), '--seed', '1', '--format', 'ndjson'];
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', PEAK_MEMORY, ...command], {
    stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
  });
  const [lines, peak, [status]] = await Promise.all([
    countLines(child.stdout),
    text(child.stdio[3]),
    once(child, 'close'),
  ]);
  assert.deepEqual({ status, lines }, { status: 0, lines: count });
  return { count, seconds: (performance.now() - start) / 1000, peak: Number(peak) };
}

const folder = mkdtempSync(join(tmpdir(), 'fluent-fake-bench-'));
try {
  const file = join(folder, 'booking.json');
  writeFileSync(file, JSON.stringify(z.toJSONSchema(Booking)));
  const runs = [];
  for (const count of COUNTS) runs.push(await generate(file, count));
  printTable(
    runs.map(({ count, seconds, peak }) => ({
      Rows: figure(count),
      Seconds: figure(seconds, 2),
      'Times the first': figure(seconds / runs[0].seconds, 1),
      'Peak resident, MB': megabytes(peak),
    })),
  );
  console.log('\nFrom a JSON Schema file into a pipe, start-up included.');
} finally {
  rmSync(folder, { recursive: true });
}
