// BUG: each share is rounded by itself, so the errors can add up.
const tip = (shares) => shares.reduce((sum, cents) => sum + Math.round(cents * 0.137), 0);

export const bug = {
  kind: "target",
  generate: (random) => random.array(() => random.int(100, 50_000), { max: 30 }),
  arbitrary: (fc) =>
    fc.array(fc.integer({ min: 100, max: 50_000 }), { maxLength: 30, size: "max" }),
  execute: tip,
  transforms: { merge: (shares) => [shares.reduce((sum, cents) => sum + cents, 0)] },
  tolerance: 12,
};
