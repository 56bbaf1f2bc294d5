import { defineTest, equal } from "marble-meta";
import { at, lists, numbers, transformed } from "marble-meta/transforms";
import { merge } from "./intervals";

export const intervals = defineTest({
  generate({ random }) {
    const interval = () => ({ from: random.int(0, 40), to: random.int(0, 40) });
    return { list: random.array(interval, { max: 8 }) };
  },
  execute() {
    return merge(this.value.list);
  },
  transformShuffle: at("list", lists.shuffle()),
  transformRepeat: at("list", lists.repeat()),
  transformShift: numbers.add(7),
  expectShift: (merged) => transformed(merged, numbers.add(7)),
  check: equal,
});
