import { BASE_62, characters } from '../../data/word-list.js';
import { oneOf } from '../../simple-generators.js';
import { namesIn, ranged, type Ranges } from '../../table-generators.js';
import { defineTopic } from '../../topic.js';

const FIGURES: Ranges = {
  'prefixlen prefixlength': [16, 30],
  'callspersec callspersecond requestspersec requestspersecond': [5, 50],
  'callsperday requestsperday': [5000, 50_000],
  'callspermonth requestspermonth': [150_000, 1_500_000],
  indexnumber: [1, 12],
  'microsecond nanosecond': [0, 999_999],
};

/** The workings of self-hosted applications: jobs, clients, keys, zones and chat rooms. */
export const OPERATIONS = defineTopic({
  names: {
    operationsFigure: namesIn(FIGURES),
    keyBits: 'keybits keysize keylength',
    encodedBytes: 'dnskey base64 b64',
    clientProgram: '',
    clientEngine: 'browserengine',
    clientKind: '',
    chatRoomType: 'chatroomtype chattype conversationtype',
    photoAlbum: 'photoalbum photoalbumname',
    banReason: 'banreason bannedreason blockreason blockedreason suspendreason suspensionreason mutereason',
  },
  beside: [
    { fields: 'algorithm keytype privatekey publickey', names: { keyBits: 'bits' } },
    { fields: 'mimetype contenttype filename', names: { encodedBytes: 'data' } },
    {
      fields: 'clientversion',
      names: { clientProgram: 'clientname client', clientEngine: 'clientengine', clientKind: 'clienttype' },
    },
    {
      nouns: 'chat conversation message channel',
      fields: 'members membercount participants lastmessage lastmessageat messages topic',
      names: { chatRoomType: 'roomtype' },
    },
    {
      nouns: 'photo picture image gallery',
      fields: 'photos photocount assetcount coverphoto coverphotoid exif takenat camera',
      names: { photoAlbum: 'album albumname albumtitle' },
    },
    { fields: 'lastmessage lastmessageat lastmessageid', names: { chatRoomType: 'type' } },
    { fields: 'photos photocount coverphoto coverphotoid', names: { photoAlbum: 'title' } },
  ],
  terms: {
    scopes: 'read|read write|openid profile email',
    expression: 'status == "active"|amount > 100|count >= 1',
    'classname executorclass handlerclass jobclass workerclass': 'DefaultHandler|EmailWorker|ReportJob',
    'unixname osuser runasuser': 'deploy|app|www-data',
    'dnszone zonename': 'example.com|example.org|example.net',
    'refname branchname': 'main|develop|feature/search',
    'optype operationtype': 'create|update|delete',
    responsebody: 'OK|Accepted|Created',
    'imagetag dockertag': 'latest|1.#.#|2.#.#',
    'functionruntime lambdaruntime': 'node-22|python-3.12|go-1.23',
    'sql sqlquery': 'SELECT 1|SELECT count(*) FROM orders|SELECT id, name FROM users',
    'addressfamily ipfamily rangefamily': 'IPv4',
    labelvalue: 'production|backend|europe',
    vote: 'up|down',
    repotag: 'api:1.4|web:latest|worker:2.0',
    'datatype columntype fieldtype valuetype': 'string|integer|boolean|date',
  },
  generators: () => ({
    operationsFigure: ranged(FIGURES),
    keyBits: { number: () => (random) => random.pick([2048, 3072, 4096]) },
    encodedBytes: { text: () => (random) => characters(random, BASE_62, 44) },
    clientProgram: oneOf('Chrome|Edge|Opera'),
    clientEngine: oneOf('Blink'),
    clientKind: oneOf('browser'),
    chatRoomType: oneOf('direct|group|public|private'),
    photoAlbum: oneOf('Summer holiday|Family|Wedding|Road trip|Garden|Birthday party'),
    banReason: oneOf('Spam|Repeated harassment|Breach of the terms of service|Suspected fraud|Impersonation'),
  }),
});
