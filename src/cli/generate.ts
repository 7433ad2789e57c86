import type { Arguments } from './arguments.js';
import { casesTable } from './cases-table.js';
import { changesIn } from './changes.js';
import { chooseTemplate, formatOptionsIn } from './formats/choose-template.js';
import { withInputName, readInput } from './input/input.js';
import { chooseTableSource, titleOf } from './input/subject.js';
import { openOutputTarget, outFileIn } from './output/output-target.js';
import { Progress } from './output/progress.js';
import { ChunkWriter } from './output/chunk-writer.js';
import { shardIn } from './output/shard.js';
import { writeOutput } from './output/write-output.js';
import { Warnings } from './output/warnings.js';
import type { Streams } from './streams.js';

export async function generate(args: Arguments, streams: Streams): Promise<void> {
  const wantsCases = args.has('boundaries', 'invalid');
  if (wantsCases) args.refuse(['count', 'unique'], 'is for rows; the schema decides which cases there are');
  const [formatOptions, shard, changes] = [formatOptionsIn(args), shardIn(args), await changesIn(args)];
  const input = await readInput(args, streams);

  // No progress bar is shown when the rows themselves are printed to the terminal.
  const hasScreen = streams.stderr.isTTY && (outFileIn(args) !== undefined || !streams.stdout.isTTY);
  const progress = new Progress(hasScreen ? streams.stderr : undefined);
  const destination = openOutputTarget(args, streams, input.paths);
  const warnings = new Warnings();
  const warn = (line: string): void => warnings.add(line);
  try {
    const made = (await chooseTableSource(input, args, streams))({ ...changes, warn });
    const tables = wantsCases ? [casesTable(made, args)] : made;
    const writer = new ChunkWriter(destination, progress);
    const title = titleOf(input, args);
    const template = await chooseTemplate(tables, { ...formatOptions, args, title, pass: writer.pass, warn });
    await writeOutput(template, shard, writer);
    destination.commit();
  } catch (error) {
    throw withInputName(input, error);
  } finally {
    progress.clear();
    destination.release();
  }
  await warnings.writeTo(streams.stderr);
}
