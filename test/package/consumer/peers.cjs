// Uses the optional peers, which the caller has imported or required.
module.exports = async function usePeers({ main, seeding, driver, core, initSqlJs, validator, transformer }) {
  const teams = core.sqliteTable('teams', { id: core.integer().primaryKey(), name: core.text().notNull() });
  const seats = core.sqliteTable('seats', { teamId: core.integer().references(() => teams.id) });
  const client = new (await initSqlJs()).Database();
  client.run('create table teams (id integer primary key, name text not null)');
  client.run('create table seats (teamId integer references teams)');
  const db = driver.drizzle(client);
  // `per` comes from the main entry, so this also shows that the entries share one core.
  await seeding.seed(db, { teams, seats }, { count: 2, seed: 1, tables: { seats: main.per('teams', 2) } });

  class Address {}
  validator.Length(2, 20)(Address.prototype, 'city');
  class Signup {}
  validator.IsEmail()(Signup.prototype, 'email');
  validator.ValidateNested()(Signup.prototype, 'address');
  transformer.Type(() => Address)(Signup.prototype, 'address');
  const signup = main.Fake(Signup, { seed: 1 }).build();

  return JSON.stringify({
    teams: db.select().from(teams).all(),
    seats: db.select().from(seats).all(),
    team: seeding.fakeTable(teams, { seed: 1 }).build({ name: 'Red' }),
    signup,
    areInstances: signup instanceof Signup && signup.address instanceof Address,
    faults: validator.validateSync(signup),
  });
};
