import { basename } from 'node:path';
import { FakeError, messageOf } from '../../errors/fake-error.js';
import { openapi } from '../../openapi/index.js';
import { Secrets } from '../../openapi/testing/client/secrets.js';
import type { TestOptions, TestReport } from '../../openapi/testing/types.js';
import type { Arguments } from '../arguments.js';
import { fileError, hasCode, UsageError } from '../failures.js';
import { isOpenApi, readInput, withInputName, type Input } from '../input/input.js';
import { send, type Streams } from '../streams.js';
import { readBaselineFile } from './baseline-file.js';
import { loadConfig } from './config.js';
import { interruptibly } from './interrupt.js';
import { operationSettingsIn } from './operation-settings.js';
import { TestProgressLine } from './progress-line.js';
import { openReportFiles } from './report-files.js';
import { Server } from './server.js';
import { targetIn } from './target.js';
import { testOptionsIn } from './test-options.js';

/** Gives the exit code: 0 if the report is ok, or else 1. */
export async function test(args: Arguments, streams: Streams): Promise<number> {
  const configFiles = new Set<string>();
  const config = await loadConfig(args, configFiles);
  const baseline = (await readBaselineFile(args, configFiles)) ?? config.baseline;
  const options = { ...config, ...targetIn(args, config), ...testOptionsIn(args, config), baseline };
  const server = new Server(args, options);
  // A mistake in a file is reported at once, and not after the wait.
  const saved = server.hasDocument ? undefined : await readInput(args, streams);
  await server.started(streams.signal);
  const input = saved ?? (await server.document());
  const stdin = args.file === '-' ? streams.stdin.fd : undefined;
  const inputs = () => [...input.paths, ...configFiles, ...(stdin === undefined ? [] : [stdin])];
  // The files are opened first, so that a wrong name is refused before any request.
  const files = openReportFiles(args, inputs);
  try {
    const report = await runTest(input, options, args, streams);
    try {
      await send(streams.stdout, `${report.summary}\n`);
    } catch (error) {
      // A reader that has left, such as `head`, must not turn a failed test into a pass.
      if (!hasCode(error, 'EPIPE')) throw error;
    }
    await files.write(report, basename(input.name));
    return report.ok ? 0 : 1;
  } finally {
    files.release();
  }
}

async function runTest(input: Input, options: TestOptions, args: Arguments, streams: Streams): Promise<TestReport> {
  if (!isOpenApi(input.value)) throw fileError(input.name, 'it has no "openapi" or "swagger" field');
  const secrets = new Secrets(options);
  const line = new TestProgressLine(streams.stderr);
  try {
    const api = openapi(input.value, { schemas: input.links?.schemas });
    const settings = operationSettingsIn(args, options, api);
    line.start();
    return await interruptibly([streams.signal, options.signal], (signal) => {
      signal.addEventListener('abort', () => line.stopping());
      return api.test({
        ...options,
        ...settings,
        signal,
        onProgress(progress) {
          line.show(progress);
          options.onProgress?.(progress);
        },
      });
    });
  } catch (error) {
    // A hook's error may quote the request that it was given.
    const message = secrets.mask(messageOf(error));
    if (!(error instanceof FakeError) || error.code === 'CALLBACK_FAILED')
      throw new FakeError('CALLBACK_FAILED', `the test could not go on: ${message}`, { cause: error });
    const isUsage = ['INVALID_OPTION', 'UNKNOWN_OPERATION'].includes(error.code);
    throw isUsage ? new UsageError(message) : withInputName(input, error);
  } finally {
    line.clear();
  }
}
