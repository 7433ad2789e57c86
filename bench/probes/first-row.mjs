const makers = {
  async 'fluent-fake'(schema) {
    const { Fake } = await import('fluent-fake');
    return Fake(schema).begin().build();
  },
  async zocker(schema) {
    const { zocker } = await import('zocker');
    return zocker(schema).generate();
  },
};

const { Booking } = await import('../booking.mjs');
const before = performance.now();
await makers[process.argv[2]](Booking);
const whole = performance.now();
const { user, system } = process.cpuUsage();
console.log(JSON.stringify({ whole, own: whole - before, cpu: (user + system) / 1000 }));
