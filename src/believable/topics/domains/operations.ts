import { BASE_62, characters } from '../../data/word-list.js';
import { namePlaceholders } from '../../placeholders.js';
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
    chatRoomType: 'chatroomtype chattype conversationtype',
    plainName: '',
    banReason: 'banreason bannedreason blockreason blockedreason suspendreason suspensionreason mutereason',
  },
  beside: [
    { fields: 'algorithm keytype privatekey publickey', names: { keyBits: 'bits' } },
    { fields: 'mimetype contenttype filename', names: { encodedBytes: 'data' } },
    {
      nouns: 'chat conversation message channel',
      fields: 'members membercount participants lastmessage lastmessageat messages topic',
      names: { chatRoomType: 'roomtype' },
    },
    // Here a client is no person, and an album holds no songs.
    { fields: 'clientversion', names: { plainName: 'clientname client' } },
    { nouns: 'photo picture image gallery', fields: 'photos exif takenat', names: { plainName: 'album albumname' } },
    { fields: 'lastmessage lastmessageat lastmessageid', names: { chatRoomType: 'type' } },
  ],
  terms: {
    scopes: 'read|read write|openid profile email',
    'unixname osuser runasuser': 'deploy|app|www-data',
    'imagetag dockertag': 'latest|1.#.#|2.#.#',
    'functionruntime lambdaruntime': 'node-22|python-3.12|go-1.23',
    'sql sqlquery': 'SELECT 1|SELECT count(*) FROM orders|SELECT id, name FROM users',
    'addressfamily ipfamily rangefamily': 'IPv4',
    vote: 'up|down',
    'datatype columntype fieldtype valuetype': 'string|integer|boolean|date',
  },
  generators: () => ({
    operationsFigure: ranged(FIGURES),
    keyBits: { number: () => (random) => random.pick([2048, 3072, 4096]) },
    encodedBytes: { text: () => (random) => characters(random, BASE_62, 44) },
    chatRoomType: oneOf('direct|group|public|private'),
    plainName: { text: namePlaceholders },
    banReason: oneOf('Spam|Repeated harassment|Breach of the terms of service|Suspected fraud|Impersonation'),
  }),
});
