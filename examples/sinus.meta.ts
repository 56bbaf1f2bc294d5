import { closeTo, defineTest } from "marble-meta";

const EPSILON = 1e-9;

export const sinus = defineTest({
  values: Array.from({ length: 99 }, (_, index) => index + 1),

  transformPi() {
    this.value = Math.PI - this.value;
  },
  // The slope of sin is at most 1, so the output moves by no more than the input.
  transformEpsilon() {
    this.value += EPSILON / 2;
  },

  execute() {
    return Math.sin(this.value);
  },
  check: closeTo({ abs: EPSILON }),
});
