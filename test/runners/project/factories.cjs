const { Fake } = require('fluent-fake');

const User = {
  type: 'object',
  properties: {
    id: { type: 'integer' },
    uuid: { type: 'string', format: 'uuid' },
    email: { type: 'string', format: 'email' },
    number: { type: 'integer' },
  },
};
const users = Fake(User).assign('number', ({ sequence }) => sequence);

module.exports = { User, users, shared: users.build(), fixed: () => Fake(User, { seed: 1 }).build() };
