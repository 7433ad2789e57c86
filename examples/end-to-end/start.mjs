// Starts the app with no back end: node start.mjs SCENARIO_FILE
import { loadScenario, provider } from 'fluent-fake/doubles';
import { createApp } from './app.mjs';
import { Accounts, Scenario } from './contract.mjs';

const accounts = provider(Accounts, loadScenario(process.argv[2], Scenario), ({ users }) => {
  const sessions = new Map();
  // `news` is left out, so it answers with fake data.
  return {
    login(email, password) {
      const { password: expected, ...profile } = users.find((user) => user.email === email) ?? {};
      if (password !== expected) return null;
      const token = crypto.randomUUID();
      sessions.set(token, profile);
      return token;
    },
    whoIs: (token) => sessions.get(token) ?? null,
  };
});

const server = createApp(accounts.dummy).listen(0, '127.0.0.1', () => {
  const url = `http://127.0.0.1:${server.address().port}`;
  if (process.send) process.send(url);
  else console.log(url);
});

// The app must not outlive a test run that was killed.
process.on('disconnect', () => process.exit());
