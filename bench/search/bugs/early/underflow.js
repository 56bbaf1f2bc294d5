// BUG: the square of a tiny number is 0.
const isMoving = (speeds) => Math.sqrt(speeds.reduce((sum, it) => sum + it * it, 0)) > 0;

export const bug = {
  kind: "edge",
  generate: (random) => random.array(() => random.float(-1, 1), { min: 1, max: 3 }),
  arbitrary: (fc) =>
    fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 1, maxLength: 3 }),
  execute: isMoving,
  transforms: { signsOnly: (speeds) => speeds.map(Math.sign) },
};
