import type { Surroundings } from '../../../plan/options/rule.js';
import { BASE_62, characters, HEX } from '../../data/word-list.js';
import { oneOf } from '../../simple-generators.js';
import { defineTopic } from '../../topic.js';

const PREFIX_KEY = 0xa91c;

/** The start of the object's key, which its `prefix` field shows too. */
function prefixOf({ ownerRandom }: Surroundings): string {
  return `sk_test_${characters(ownerRandom.at(PREFIX_KEY), BASE_62, 4)}`;
}

/** OAuth's requests, API keys and audit logs. */
export const ACCESS = defineTopic({
  names: {
    oauthValue: 'authorizationcode authcode oauthstate devicecode',
    responseType: '',
    apiKey: '',
    keyPrefix: '',
    hashedKey: 'hashedkey hashedtoken hashedsecret',
    auditedType: '',
    actorType: 'actortype',
  },
  beside: [
    {
      nouns: 'oauth oidc',
      fields: 'redirecturi granttype codechallenge codeverifier',
      names: { oauthValue: 'state code', responseType: 'responsetype' },
    },
    {
      fields: 'hashedkey keyhash key+lastusedat key+scopes prefix+lastusedat prefix+scopes',
      names: { apiKey: 'key', keyPrefix: 'prefix keyprefix' },
    },
    {
      nouns: 'audit',
      fields: 'action+actorid action+actortype action+actor action+userid action+entityid action+resourceid',
      names: { auditedType: 'entitytype resourcetype targettype objecttype entity resource' },
    },
  ],
  terms: {
    'oauthscope oidcscope': 'openid|profile|email|offline_access',
    'mfamethod mfatype twofactormethod': 'totp|sms|webauthn',
    'invitestatus invitationstatus': 'pending|accepted|expired',
  },
  generators: () => ({
    oauthValue: { text: () => (random) => characters(random, BASE_62, 24) },
    responseType: oneOf('code'),
    apiKey: { text: () => (random, around) => prefixOf(around) + characters(random, BASE_62, 12) },
    keyPrefix: { text: () => (_, around) => prefixOf(around) },
    hashedKey: { text: () => (random) => characters(random, HEX, 64) },
    auditedType: oneOf('user|project|invoice|document|team'),
    actorType: oneOf('user|user|api_key|system'),
  }),
});
