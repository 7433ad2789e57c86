// Answers each message of the parent process with the milliseconds of CPU that this one has used.
process.on('message', () => {
  const { user, system } = process.cpuUsage();
  process.send((user + system) / 1000);
});
