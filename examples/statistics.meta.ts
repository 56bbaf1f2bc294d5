import { closeTo, defineTest } from "marble-meta";
import { lists, numbers } from "marble-meta/transforms";
import { summarise } from "./statistics";

const isClose = closeTo({ abs: 1e-6 });

export const statistics = defineTest({
  generate({ random }) {
    return random.array(() => random.float(-1000, 1000), { min: 3 });
  },
  // Above the expectations, so that TypeScript can infer their argument.
  execute() {
    return summarise(this.value);
  },

  transformShuffle: lists.shuffle(),

  transformShift: numbers.add(100),
  expectShift({ mean, deviation }) {
    return { mean: mean + 100, deviation };
  },

  transformScale: numbers.scale(-3),
  expectScale({ mean, deviation }) {
    return { mean: mean * -3, deviation: deviation * 3 };
  },

  // NaN stays NaN under every expectation, so it has to be ruled out.
  check: (expected, output) => !Number.isNaN(output.deviation) && isClose(expected, output),
});
