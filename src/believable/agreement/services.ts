import { wordsOf } from '../../names/spelling.js';
import type { FieldContext } from '../field-context.js';

/** The usual host label and port of a kind of server. */
export interface Service {
  readonly host: string;
  readonly port: number;
  /** The scheme and path of its URL, for a server that is not reached over HTTP. */
  readonly url?: readonly [scheme: string, path: string];
}

const SERVICES: readonly (readonly [names: RegExp, service: Service])[] = [
  [/^(mysql|mariadb)$/, { host: 'db', port: 3306, url: ['mysql', '/app'] }],
  [/^mongo(db)?$/, { host: 'db', port: 27017, url: ['mongodb', '/app'] }],
  [/^(redis|cache)$/, { host: 'cache', port: 6379, url: ['redis', '/0'] }],
  [/^(amqp|rabbitmq|broker)$/, { host: 'queue', port: 5672, url: ['amqp', ''] }],
  [/^(database|db|postgres|postgresql|pg|dsn)$/, { host: 'db', port: 5432, url: ['postgres', '/app'] }],
  [/^(smtp|mail|mailer|email)$/, { host: 'mail', port: 587 }],
  [/^(ssh|sftp)$/, { host: 'files', port: 22, url: ['ssh', ''] }],
  [/^(https|tls|ssl)$/, { host: 'app', port: 443 }],
  [/^proxy$/, { host: 'proxy', port: 3128 }],
];

/** Finds the kind of server in the field's name (`redisPort`), or else in its owner's (`database.host`). */
export function serviceOf({ meaning, field }: FieldContext): Service | undefined {
  const find = (words: readonly string[]): Service | undefined =>
    SERVICES.find(([names]) => words.some((word) => names.test(word)))?.[1];
  return find(meaning.words) ?? find(wordsOf(field.owner?.name ?? ''));
}
