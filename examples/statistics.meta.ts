import { closeTo, defineTest } from "marble-meta";
import { summarise } from "./statistics";

export const statistics = defineTest({
  generate({ random }) {
    return random.array(() => random.float(-1000, 1000), { min: 3 });
  },
  // Above the expectations, so that TypeScript can infer their argument.
  execute() {
    return summarise(this.value);
  },

  transformShuffle({ random }) {
    this.value = random.shuffle(this.value);
  },

  transformShift() {
    this.value = this.value.map((x) => x + 100);
  },
  expectShift({ mean, deviation }) {
    return { mean: mean + 100, deviation };
  },

  transformScale() {
    this.value = this.value.map((x) => x * -3);
  },
  expectScale({ mean, deviation }) {
    return { mean: mean * -3, deviation: deviation * 3 };
  },

  check: closeTo({ abs: 1e-6 }),
});
