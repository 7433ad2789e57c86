import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { z } from 'zod';

const Credentials = z.object({ email: z.email(), password: z.string() });

/** The app under test. It does not know whether `accounts` is real. */
export function createApp(accounts) {
  async function route(request) {
    switch (`${request.method} ${request.url}`) {
      case 'POST /login': {
        const { data } = Credentials.safeParse(await json(request).catch(() => undefined));
        if (!data) return [400, { error: 'send an email and a password' }];
        const token = await accounts.login(data.email, data.password);
        return token ? [200, { token }] : [401, { error: 'wrong email or password' }];
      }
      case 'GET /me': {
        const user = await accounts.whoIs(request.headers.authorization?.replace(/^Bearer /, '') ?? '');
        return user ? [200, user] : [401, { error: 'log in first' }];
      }
      case 'GET /news':
        return [200, await accounts.news()];
      default:
        return [404, { error: 'no such page' }];
    }
  }

  return createServer(async (request, response) => {
    const [status, body] = await route(request).catch((error) => [500, { error: error.message }]);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
}
