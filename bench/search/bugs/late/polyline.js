// BUG: each step is rounded, not each point, so the end drifts.
const endOf = (steps) => steps.reduce((sum, step) => sum + Math.round(step * 3.7) / 3.7, 0);

export const bug = {
  kind: "target",
  generate: (random) => random.array(() => random.float(-100, 100), { max: 16 }),
  arbitrary: (fc) =>
    fc.array(fc.double({ min: -100, max: 100, noNaN: true }), { maxLength: 16, size: "max" }),
  execute: endOf,
  transforms: { oneStep: (steps) => [steps.reduce((sum, step) => sum + step, 0)] },
  tolerance: 2,
};
