// The CPU time of a call in Node.

/** Gives the seconds that `run` takes, and its value. */
export function time(run) {
  const [startUsage, startTime] = [process.cpuUsage(), performance.now()];
  const value = run();
  const { user, system } = process.cpuUsage(startUsage);
  // CPU time counts Node's other threads, and the clock counts other programs, so take the less.
  const seconds = Math.min((user + system) / 1e6, (performance.now() - startTime) / 1e3);
  return { seconds, value };
}
