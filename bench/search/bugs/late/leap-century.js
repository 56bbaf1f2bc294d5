function minuteOfYear({ year, month, day, hour, minute }) {
  const minutes = ((month * 31 + day) * 24 + hour) * 60 + minute;
  if (year % 400 === 0 && month === 2) {
    // BUG: the last hour of the leap day is counted twice.
    if (day === 29 && hour === 23) return minutes + minute;
  }
  return minutes;
}

const RANGES = { year: [1601, 9000], month: [1, 12], day: [1, 31], hour: [0, 23], minute: [0, 59] };
const fields = (make) =>
  Object.fromEntries(Object.keys(RANGES).map((it) => [it, make(...RANGES[it])]));

export const bug = {
  kind: "branches",
  generate: (random) => fields((min, max) => random.int(min, max)),
  arbitrary: (fc) => fc.record(fields((min, max) => fc.integer({ min, max }))),
  execute: minuteOfYear,
  transforms: { nextYear: (date) => ({ ...date, year: date.year + 1 }) },
};
