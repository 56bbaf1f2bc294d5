import { defineTest, equal } from "marble-meta";
import { assign, at, lists } from "marble-meta/transforms";
import { search } from "./search";

export const query = defineTest({
  values: ["test", "time", "road"].map((term) => ({ term, ascending: false, pageSize: 50 })),
  narrowed: false,

  before(phase) {
    if (phase === "combination") this.narrowed = false;
  },
  transformSort() {
    this.value.ascending = true;
  },
  transformPageSize() {
    this.value.pageSize = 2;
  },
  transformCase() {
    this.value.term = this.value.term.toUpperCase();
  },
  transformAdditionalTerm() {
    this.narrowed = true;
    this.value.term += " another";
  },

  execute() {
    return search(this.value).total;
  },
  check(baseline, output) {
    return this.narrowed ? output <= baseline : output === baseline;
  },
});

export const queryPage = defineTest({
  values: ["test", "another"].map((term) => ({ term, ascending: false, pageSize: 50 })),
  // The first two of the other order are other titles.
  marble: { combinations: false },
  execute() {
    return search(this.value).page;
  },
  transformSort: assign({ ascending: true }),
  expectSort: (page) => page.toReversed(),
  transformPageSize: assign({ pageSize: 2 }),
  expectPageSize: (page) => page.slice(0, 2),
  check: equal,
});

// A search that finds nothing, or everything, has as many hits however it is asked.
export const queryNewTitle = defineTest({
  value: { titles: ["Night train", "Slow boat"] },
  execute() {
    return search({ term: "night train", ascending: true, pageSize: 50 }, this.value.titles).total;
  },
  transformMatch: at("titles", lists.append("The train at night")),
  expectMatch: (total) => total + 1,
  transformOneWord: at("titles", lists.append("Night bus")),
  transformAnagram: at("titles", lists.append("Thing train")),
  check: equal,
});
