// BUG: 0 and -0 point in opposite directions.
const heading = ([x, y]) => Math.atan2(y, x);

export const bug = {
  kind: "edge",
  generate: (random) => [random.float(-90, 90), random.float(-90, 90)],
  arbitrary: (fc) => fc.tuple(...[0, 1].map(() => fc.double({ min: -90, max: 90, noNaN: true }))),
  execute: (point) => heading(point) + 0,
  transforms: { throughJson: (point) => JSON.parse(JSON.stringify(point)) },
};
