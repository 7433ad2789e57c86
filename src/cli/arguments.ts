import { parseArgs } from 'node:util';
import { suggest } from '../errors/suggest.js';
import { COMMANDS, FLAGS, type CommandName, type Flag, type FlagName } from './commands.js';
import { UsageError } from './failures.js';

interface GivenFlag {
  readonly name: FlagName;
  /** Empty for a switch. */
  readonly value: string;
}

/** A command's file, and its flags in the order written. */
export class Arguments {
  constructor(
    readonly file: string,
    private readonly given: readonly GivenFlag[],
  ) {}

  all(...names: FlagName[]): GivenFlag[] {
    return this.given.filter(({ name }) => names.includes(name));
  }

  /** The later wins, so that a flag can override one in a package script. */
  text(name: FlagName): string | undefined {
    return this.all(name).at(-1)?.value;
  }

  has(...names: FlagName[]): boolean {
    return this.all(...names).length > 0;
  }

  wholeNumber(name: FlagName, most = Number.MAX_SAFE_INTEGER, least = 0): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const number = /^\d+(_\d+)*(e\d+)?$/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    if (number >= least && number <= most) return number;
    throw badValue(name, `a whole number from ${least}${most < Number.MAX_SAFE_INTEGER ? ` to ${most}` : ''}`, text);
  }

  /** A flag that would do nothing is an error, so that nobody relies on it. */
  refuse(names: readonly FlagName[], reason: string): void {
    const [found] = this.all(...names);
    if (found) throw new UsageError(`--${found.name} ${reason}`);
  }
}

export function badValue(name: FlagName, wanted: string, given: string): UsageError {
  return new UsageError(`--${name} needs ${wanted}, not "${given}"`);
}

export function readArguments(command: CommandName, args: readonly string[]): Arguments {
  const known = Object.values(COMMANDS[command].groups).flat();
  const options = Object.fromEntries(
    known.map((name) => [name, { type: 'value' in FLAGS[name] ? 'string' : 'boolean' } as const]),
  );
  // Not strict, since Node's own messages run over several lines and refuse negative numbers.
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const given = tokens
    .filter((token) => token.kind === 'option')
    .map(({ name: written, rawName, value, inlineValue }): GivenFlag => {
      const name = known.find((flag) => flag === written);
      if (!name) throw new UsageError(`${command} has no flag ${rawName}; ${remedyFor(rawName, known, command)}`);
      const flag: Flag = FLAGS[name];
      if (!flag.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
      if (flag.value && (!value || (!inlineValue && value.startsWith('--'))))
        throw new UsageError(`${rawName} needs a value, as in ${rawName} ${flag.value}`);
      return { name, value: value ?? '' };
    });
  const [file, extra] = positionals;
  // A URL may hold a password, so this quotes nothing.
  if (command === 'seed' && (!file || extra !== undefined))
    throw new UsageError('seed takes one URL, such as postgres://localhost/shop; see seed --help');
  if (!file) throw new UsageError(`${command} needs a file, or - for standard input; see ${command} --help`);
  if (extra !== undefined)
    throw new UsageError(`${command} takes one file, but "${extra}" follows "${file}"; quote a value that has spaces`);
  return new Arguments(file, given);
}

function remedyFor(written: string, known: readonly FlagName[], command: CommandName): string {
  const suggestion = suggest(
    written,
    known.map((name) => `--${name}`),
  );
  return suggestion.endsWith('?') ? suggestion : `see ${command} --help`;
}
