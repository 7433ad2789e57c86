import { commonFileType, directory, fileStem, fileTypeOf, type FileType } from '../data/files.js';
import { wordList } from '../data/word-list.js';
import type { GeneratorName } from '../naming/field-names.js';
import { between, fromList, oneOf } from '../simple-generators.js';
import type { Draw, Generators, FieldContext } from '../field-context.js';

const AREAS = wordList(
  'billing|search|orders|auth|media|reports|catalog|payments|metrics|accounts|mailer|inventory|chat|docs',
);
const PARTS = wordList('api|service|worker|core|client|store|gateway|sync|web|tools');
const LICENSES = wordList('MIT|Apache-2.0|BSD-3-Clause|ISC|GPL-3.0-only');
const LICENSE_KEY = 0x11ce;

const USUAL_NAMES: Readonly<Record<string, string>> = {
  image: '.jpg',
  photo: '.jpg',
  config: 'config.yaml',
  log: 'server.log',
  logging: 'server.log',
  key: 'key.pem',
  cert: 'cert.pem',
  ca: 'ca.pem',
  main: 'index.js',
};

/** The fields of one file lead each other in this order. */
const FILE_ORDER: readonly GeneratorName[] = ['fileName', 'filePath', 'fileExtension', 'mimeType'];

/** What a file for this purpose is commonly called, or at least how it ends. */
function usualName({ meaning, owner }: FieldContext): string | undefined {
  const purpose = [...meaning.words, owner.noun ?? ''].find((word) => Object.hasOwn(USUAL_NAMES, word));
  return purpose && USUAL_NAMES[purpose];
}

function fileTypes(site: FieldContext): Draw<FileType> {
  const rank = FILE_ORDER.indexOf(site.meaning.generator);
  const links = FILE_ORDER.flatMap((name, at) => (at === rank ? [] : at < rank ? site.leader(name) : site.given(name)));
  const implied = site.field.shape.string?.suffixes[0] ?? usualName(site) ?? '';
  return (random, around) => {
    for (const link of links) {
      const type = fileTypeOf(link(around) ?? '');
      if (type) return type;
    }
    return fileTypeOf(implied) ?? commonFileType(random);
  };
}

function fileNames(site: FieldContext): Draw<string> {
  const typeOf = fileTypes(site);
  const [suffix] = site.field.shape.string?.suffixes ?? [];
  const stem = usualName(site)?.split('.')[0];
  return (random, around) => (stem || fileStem(random)) + (suffix ?? `.${typeOf(random, around)?.extension}`);
}

export const SOFTWARE_GENERATORS = {
  identifier: {
    isWords: true,
    text(site) {
      const draw: Draw<string> = (random) => `${random.pick(AREAS())}-${random.pick(PARTS())}`;
      if (!site.says('full')) return draw;
      const name = site.leader('identifier');
      return [(random, around) => `example/${name(around) ?? draw(random, around)}`, draw];
    },
  },
  version: {
    ...between(1, 9),
    text(site) {
      const spellings: Draw<string>[] = [
        (random) => `${random.below(5)}.${random.between(1, 15)}.${random.below(10)}`,
        (random) => `v${random.below(5)}.${random.between(1, 15)}.${random.below(10)}`,
        (random) => `${random.between(1, 5)}.${random.below(10)}`,
      ];
      return site.says('api') ? [(random) => `v${random.between(1, 3)}`, ...spellings] : spellings;
    },
  },
  fileName: { text: fileNames },
  filePath: {
    text(site) {
      const [name, draw] = [site.leader('fileName'), fileNames(site)];
      return (random, around) => `${directory(random)}/${name(around) ?? draw(random, around)}`;
    },
  },
  fileExtension: {
    agreesInEnum: true,
    text(site) {
      const typeOf = fileTypes(site);
      return ['', '.'].map((dot) => (random, around) => dot + typeOf(random, around)?.extension);
    },
  },
  mimeType: {
    agreesInEnum: true,
    text(site) {
      const typeOf = fileTypes(site);
      return (random, around) => typeOf(random, around)?.mimeType;
    },
  },
  directory: { text: () => [directory, (random) => directory(random).slice(1)] },
  format: oneOf('json|text|csv|yaml'),
  glob: oneOf('src/**/*|**/*.test.js|dist/**|docs/**/*.md|*.json'),
  programmingLanguage: oneOf('TypeScript|Python|Go|Rust|Java|Ruby'),
  encoding: oneOf('utf-8'),
  branch: oneOf('main|main|develop|staging|feature/search|fix/login-redirect'),
  environment: oneOf('production|staging|development|test'),
  platform: oneOf('linux|windows|macos|ios|android'),
  cloudRegion: oneOf('us-east-1|us-west-2|eu-west-1|eu-central-1|ap-southeast-2'),
  license: {
    isWords: true,
    text(site) {
      if (site.field.isElement || site.meaning.group !== '') return fromList(site, LICENSES());
      // A licence's key, name and SPDX id are all of one licence.
      return (_, around) => around.ownerRandom.at(LICENSE_KEY).pick(LICENSES());
    },
  },
  logLevel: oneOf('info|debug|warn|error'),
  // Harmless, in case the code under test runs it.
  command: oneOf('echo ready|echo done|node --version|git status'),
  cron: oneOf('0 * * * *|*/15 * * * *|0 2 * * *|30 6 * * 1'),
} satisfies Generators;
