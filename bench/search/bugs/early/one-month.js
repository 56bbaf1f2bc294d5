const HOUR = 60 * 60;

function describe(seconds) {
  // BUG: a shortcut for "a month" that forgets the unit.
  if (seconds === 30 * 24 * HOUR) return [30, 1];
  return seconds % HOUR === 0 ? [seconds / HOUR, HOUR] : [seconds, 1];
}

export const bug = {
  kind: "constant",
  generate: (random) => random.int(0, 1e8),
  arbitrary: (fc) => fc.nat(1e8),
  execute: (seconds) => seconds,
  transforms: { roundTrip: (seconds) => describe(seconds).reduce((a, b) => a * b) },
};
