function price({ tier, country, items, day, cents, fee }) {
  if (tier === 3 && country === 276) {
    if (items % 12 === 7) {
      // BUG: the campaign drops the fee.
      if (day > 330 && day < 334) return cents;
    }
  }
  return cents + fee;
}

const LIMITS = { tier: 9, country: 999, items: 500, day: 365, cents: 1e6, fee: 1e6 };
const fields = (make) =>
  Object.fromEntries(Object.keys(LIMITS).map((it) => [it, make(LIMITS[it])]));

export const bug = {
  kind: "branches",
  generate: (random) => fields((max) => random.int(0, max)),
  arbitrary: (fc) => fc.record(fields((max) => fc.nat(max))),
  execute: price,
  transforms: { moveFee: (order) => ({ ...order, cents: order.cents + order.fee, fee: 0 }) },
};
