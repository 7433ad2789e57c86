import type { Arguments } from './arguments.js';
import { casesTable } from './cases-table.js';
import { changesIn } from './changes.js';
import { chooseLayout, formatIn } from './formats/choose-layout.js';
import { blame, readInput } from './input/input.js';
import { subjectOf, titleOf } from './input/subject.js';
import { openDestination, outFileIn } from './output/destination.js';
import { Progress } from './output/progress.js';
import { Pump } from './output/pump.js';
import { shardIn } from './output/shard.js';
import { writeLayout } from './output/write-layout.js';
import { Warnings } from './output/warnings.js';
import type { Streams } from './streams.js';

export async function generate(args: Arguments, streams: Streams): Promise<void> {
  const wantsCases = args.has('boundaries', 'invalid');
  if (wantsCases) args.refuse(['count', 'unique'], 'is for rows; the schema decides which cases there are');
  const [format, shard, changes] = [formatIn(args), shardIn(args), await changesIn(args)];
  const input = await readInput(args, streams);

  // Rows that go to the terminal are their own progress.
  const hasScreen = streams.stderr.isTTY && (outFileIn(args) !== undefined || !streams.stdout.isTTY);
  const progress = new Progress(hasScreen ? streams.stderr : undefined);
  const destination = openDestination(args, streams, input.paths);
  const warnings = new Warnings();
  try {
    const made = (await subjectOf(input, args, streams))({ ...changes, warn: (line) => warnings.add(line) });
    const tables = wantsCases ? [casesTable(made, args)] : made;
    const pump = new Pump(destination, progress);
    const title = titleOf(input, args);
    await writeLayout(await chooseLayout(tables, { format, args, title, pass: pump.pass }), shard, pump);
    destination.commit();
  } catch (error) {
    throw blame(input, error);
  } finally {
    progress.clear();
    destination.release();
  }
  await warnings.writeTo(streams.stderr);
}
