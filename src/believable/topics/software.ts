import { commonFileType, fileTypeOf, type FileType } from '../data/files.js';
import { wordList } from '../data/word-list.js';
import { labelOf, placeholders } from '../placeholders.js';
import { between, fromList, oneOf } from '../simple-generators.js';
import type { Draw, FieldContext } from '../field-context.js';
import { defineTopic } from '../topic.js';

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

/**
 * The fields of one file are generated in this order. Each reads those before it, and those after it that are given.
 */
const FILE_ORDER: readonly string[] = ['fileName', 'filePath', 'fileExtension', 'mimeType'];

/**
 * The usual file name or extension for the purpose that the field or its owner names, such as `cert.pem` for
 * `certFile`.
 */
function usualName({ meaning, owner }: FieldContext): string | undefined {
  const purpose = [...meaning.words, owner.noun ?? ''].find((word) => Object.hasOwn(USUAL_NAMES, word));
  return purpose && USUAL_NAMES[purpose];
}

function fileTypes(context: FieldContext): Draw<FileType> {
  const rank = FILE_ORDER.indexOf(context.meaning.generator);
  const links = FILE_ORDER.flatMap((name, at) =>
    at === rank ? [] : at < rank ? context.siblingText(name) : context.givenText(name),
  );
  const implied = context.field.shape.string?.suffixes[0] ?? usualName(context) ?? '';
  return (random, around) => {
    for (const link of links) {
      const type = fileTypeOf(link(around) ?? '');
      if (type) return type;
    }
    return fileTypeOf(implied) ?? commonFileType(random);
  };
}

function fileNames(context: FieldContext): Draw<string> {
  const typeOf = fileTypes(context);
  const [suffix] = context.field.shape.string?.suffixes ?? [];
  const stem = usualName(context)?.split('.')[0];
  const label = labelOf(context).filter((word) => !/^(name|path|url|file(name|path))$/.test(word));
  const [numbered] = placeholders(context, label.length > 0 ? label : ['file'], ['-']);
  return (random, around) =>
    (stem || (numbered?.(random, around) ?? 'f')) + (suffix ?? `.${typeOf(random, around)?.extension}`);
}

function directories(context: FieldContext): Draw<string>[] {
  const [folder] = placeholders(context, context.meaning.words, ['-']);
  return ['/data/', 'data/'].map((root) => (random, around) => root + (folder?.(random, around) ?? ''));
}

/** Files, packages and deployment settings. */
export const SOFTWARE = defineTopic({
  names: {
    identifier: 'key namespace bucket database db queue cluster repo repository app alias subdomain prefix plugin',
    version: 'version semver',
    fileName: 'filename file attachment basename originalname',
    filePath: 'filepath',
    fileExtension: 'extension ext',
    mimeType: 'mimetype mime contenttype mediatype',
    directory: 'directory dir folder dirname cwd workdir',
    format: 'fileformat outputformat exportformat dataformat',
    glob: 'glob',
    programmingLanguage: 'programminglanguage',
    encoding: 'encoding charset',
    branch: 'defaultbranch gitbranch basebranch headbranch',
    environment: 'environment env',
    platform: 'os operatingsystem',
    cloudRegion: 'awsregion',
    license: 'spdxid',
    logLevel: 'loglevel',
    command: 'command cmd',
    cron: 'cron cronexpression',
  },
  selfNamed: ['identifier', 'directory', 'branch', 'environment', 'platform', 'license'],
  owners: {
    version: { nouns: 'version', names: { version: 'num number' } },
    file: {
      nouns: 'file attachment upload image photo media',
      signs: [{ strength: 80, fields: 'mimetype filename extension filesize' }],
      names: { fileName: 'name', url: 'location' },
    },
    software: {
      nouns: 'package app repo repository module plugin cluster database server config dependency metadata',
      signs: [{ strength: 70, fields: 'version dependencies license repository port namespace' }],
      names: { identifier: 'name', filePath: 'main', url: 'location' },
    },
  },
  beside: [
    { fields: 'spdxid', names: { license: 'name key' } },
    // These are everyday words too: a train has a platform, and a bank a branch.
    {
      nouns: 'package app repo repository plugin config build deployment device pipeline job',
      fields: 'version appversion repository dependencies namespace commit commitsha sha useragent devicetoken port',
      names: {
        branch: 'branch',
        platform: 'platform',
        license: 'license licence',
        format: 'format',
        cron: 'schedule',
        glob: 'include exclude ignore',
        command: 'script',
        version: 'release',
      },
    },
    {
      nouns: 'repo repository package library snippet',
      fields: 'repository dependencies defaultbranch forks forkscount stars cloneurl',
      names: { programmingLanguage: 'language' },
    },
  ],
  terms: {
    'databasedriver dbdriver databaseengine databasetype dbtype dialect': 'postgres',
    'storagedriver cachedriver volumedriver': 'local|memory',
    'databaseschema dbschema': 'public|app|reporting',
    sslmode: 'require|prefer|disable',
    'tlsversion tlsminversion mintlsversion': '1.2|1.3',
    portprotocol: 'TCP|UDP',
    'requestheader headername': 'Content-Type|Authorization|Accept|X-Request-Id',
    'logformat loggingformat': 'json|text',
    'logoutput loggingoutput': 'stdout|stderr',
    'authalgorithm jwtalgorithm signingalgorithm alg': 'RS256|ES256|HS256',
    'authissuer jwtissuer tokenissuer authaudience jwtaudience tokenaudience': 'https://auth.example.com',
    tokentype: 'Bearer',
    granttype: 'authorization_code|client_credentials|refresh_token',
    'authprovider identityprovider personprovider': 'github|google|okta|email',
    'cloudprovider hostingprovider storageprovider softwareprovider': 'aws|google|azure|local',
    permission: 'read|write|delete|admin',
    scope: 'users:read|users:write|orders:read|orders:write|reports:read',
    'requestevent requesteventtype': 'user.created|order.paid|order.shipped|invoice.sent',
    'regex regexp': '^[a-z]+$|^\\d+$|.*',
    backoff: 'exponential|linear|fixed',
    compression: 'gzip|zstd|none',
    'arch architecture': 'x64|arm64',
    browser: 'Chrome|Firefox|Safari|Edge',
    networkinterface: 'eth0|eth1|wlan0',
    'buildentry entrypoint entryfile': 'src/index.js|src/main.js',
    dockerfile: 'Dockerfile',
    'headref baseref gitref': 'main|develop|feature/search|fix/login-redirect',
  },
  generators: () => ({
    identifier: {
      text(context) {
        const words = labelOf(context).filter((word, at) => at === 0 || word !== 'name');
        const spellings = placeholders(context, words, ['-', '_', '']);
        if (!context.nameHas('full')) return spellings;
        const name = context.siblingText('identifier');
        return [(random, around) => `example/${name(around) ?? spellings[0]?.(random, around)}`, ...spellings];
      },
    },
    version: {
      ...between(1, 9),
      text(context) {
        const spellings: Draw<string>[] = [
          (random) => `${random.below(5)}.${random.between(1, 15)}.${random.below(10)}`,
          (random) => `v${random.below(5)}.${random.between(1, 15)}.${random.below(10)}`,
          (random) => `${random.between(1, 5)}.${random.below(10)}`,
        ];
        return context.nameHas('api') ? [(random) => `v${random.between(1, 3)}`, ...spellings] : spellings;
      },
    },
    fileName: { text: fileNames },
    filePath: {
      text(context) {
        const [name, draw] = [context.siblingText('fileName'), fileNames(context)];
        return (random, around) => `/files/${name(around) ?? draw(random, around)}`;
      },
    },
    fileExtension: {
      agreesInEnum: true,
      text(context) {
        const typeOf = fileTypes(context);
        return ['', '.'].map((dot) => (random, around) => dot + typeOf(random, around)?.extension);
      },
    },
    mimeType: {
      agreesInEnum: true,
      text(context) {
        const typeOf = fileTypes(context);
        return (random, around) => typeOf(random, around)?.mimeType;
      },
    },
    directory: { text: directories },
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
      text(context) {
        if (context.field.isElement || context.meaning.group !== '') return fromList(context, LICENSES());
        // The licence is drawn once for the owner, so that its key, name and SPDX id agree.
        return (_, around) => around.ownerRandom.at(LICENSE_KEY).pick(LICENSES());
      },
    },
    logLevel: oneOf('info|debug|warn|error'),
    // These commands are harmless, in case the code under test runs them.
    command: oneOf('echo ready|echo done|node --version|git status'),
    cron: oneOf('0 * * * *|*/15 * * * *|0 2 * * *|30 6 * * 1'),
  }),
});
