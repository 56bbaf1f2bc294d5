import { MetamorphicTest } from "marble-meta";
import { binarySearch } from "./binary-search";

const PRIMES = [2, 3, 5, 7, 11, 13, 17];

export class BinarySearch extends MetamorphicTest<{ items: number[]; target: number }, number> {
  name = "binarySearch";
  values = [2, 4, 7, 13, 17].map((target) => ({ items: PRIMES, target }));
  // Each transform runs alone: 100 is no longer the largest item once the others are scaled.
  marble = { combinations: false };

  transformScale() {
    this.value.items = this.value.items.map((item) => item * 10);
    this.value.target *= 10;
  }
  transformAppend() {
    this.value.items.push(100);
  }
  transformPrepend() {
    this.value.items.unshift(0);
  }
  expectPrepend(index: number) {
    return index === -1 ? -1 : index + 1;
  }

  // A search that never finds anything passes the three above. These two must change the answer.
  transformRemoveTarget() {
    this.value.items = this.value.items.filter((item) => item !== this.value.target);
  }
  expectRemoveTarget() {
    return -1;
  }
  transformStartAtTarget() {
    const { items, target } = this.value;
    this.value.items = [target, ...items.filter((item) => item > target)];
  }
  expectStartAtTarget() {
    return 0;
  }

  execute() {
    return binarySearch(this.value.items, this.value.target);
  }
  check(expected: number, index: number) {
    return index === expected;
  }
}
