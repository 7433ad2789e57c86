import { COMMANDS, FLAGS, type CommandName, type Flag, type FlagName } from './commands.js';

export const OVERVIEW = `Believable, valid test data from the schema you already have.

Usage: fluent-fake COMMAND FILE [flags]

Commands:
  generate  ${COMMANDS.generate.summary}
  seed      ${COMMANDS.seed.summary}
  serve     ${COMMANDS.serve.summary}
  test      ${COMMANDS.test.summary}

Example:
  fluent-fake generate user.json --count 100 --out users.csv

"fluent-fake COMMAND --help" lists its flags, and --version shows the version.
`;

export function helpFor(name: CommandName): string {
  const { summary, about, groups, help, examples } = COMMANDS[name];
  const repeating = Object.values(groups)
    .flat()
    .filter((flag) => 'repeats' in FLAGS[flag]);
  return `${[
    `Usage: fluent-fake ${name} ${name === 'seed' ? 'URL' : 'FILE'} [flags]`,
    `${summary}.`,
    about,
    ...Object.entries(groups).map(([heading, flags]) =>
      [`${heading}:`, ...flags.map((flag) => lineFor(flag, help?.[flag]))].join('\n'),
    ),
    ...(repeating.length > 0 ? [wrapped(`May be repeated: ${repeating.map((flag) => `--${flag}`).join(', ')}`)] : []),
    ['Examples:', ...examples.map((example) => `  fluent-fake ${name} ${example}`)].join('\n'),
  ].join('\n\n')}\n`;
}

function wrapped(text: string): string {
  return text.replace(/(.{1,78})(?: |$)/g, '$1\n').trimEnd();
}

function lineFor(name: FlagName, ownHelp: string | undefined): string {
  const { value = '', help }: Flag = FLAGS[name];
  return `  ${`--${name} ${value}`.padEnd(22)}${ownHelp ?? help}`;
}
