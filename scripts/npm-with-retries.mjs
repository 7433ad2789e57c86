// Runs npm with the given arguments, and again if the network failed it. Left alone, npm waits five minutes on a silent
// request, and gives up on a reply that stops half way.
import { spawnSync } from 'node:child_process';

const ATTEMPTS = 4;
const NETWORK_FAULT = /^npm error code (E\w*TIMEOUT|E\w*TIMEDOUT|FETCH_ERROR|ECONNRESET|EPIPE|EAI_AGAIN|E429|E5\d\d)$/m;

// Through the environment, so that the npm that prepares a git dependency has them too.
const env = { npm_config_fetch_timeout: '30000', npm_config_fetch_retry_mintimeout: '1000', ...process.env };

for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
  const { error, status, stderr } = spawnSync('npm', [...process.argv.slice(2), '--no-color'], {
    env,
    stdio: ['ignore', 'inherit', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (error) throw error;
  process.stderr.write(stderr);
  process.exitCode = status ?? 1;
  // The errors of a nested npm come with the outer one's prefix.
  if (status === 0 || !NETWORK_FAULT.test(stderr.replaceAll('npm error npm error', 'npm error'))) break;
  console.error(`The network failed npm on attempt ${attempt} of ${ATTEMPTS}.`);
}
