import { defineTest } from "marble-meta";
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
