// The test files that every runner is given.

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const OWN_TOTAL =
  "const total = (items: number[]): number => items.reduce((sum, item) => sum + item, 0);";
export const LIBRARY_TOTAL = 'import { total } from "../library/index.ts";';
export const LODASH_TOTAL = 'import _ from "lodash";\nconst total = _.sum;';

/** 5 tests of 4 transforms: 75 cases. `head` gives them their `total`. */
export function smallFile(index, { head = OWN_TOTAL } = {}) {
  const test = (at) => `
export const sum${at} = {
  value: { items: [${index}, ${at}, 3, 4, 5], label: "file ${index}" },
  transformReverse() { this.value.items.reverse(); },
  transformZero() { this.value.items.push(0); },
  transformRotate() { this.value.items.push(this.value.items.shift()!); },
  transformLabel() { this.value.label += "!"; },
  execute(): number { return total(this.value.items); },
  check(baseline: number, output: number): boolean { return baseline === output; },
};`;

  return `${head}\n${times(5, test).join("\n")}\n`;
}

export function library(modules) {
  const module = (at) => `
export interface Step${at} { weight: number }
export class Scale${at} {
  constructor(private readonly step: Step${at}) {}
  apply(value: number): number { return value * this.step.weight; }
}
export function step${at}(value: number): number { return new Scale${at}({ weight: 1 }).apply(value); }
`;
  const index = `${times(modules, (at) => `import { step${at} } from "./m${at}.ts";`).join("\n")}
const steps = [${times(modules, (at) => `step${at}`).join(", ")}];
export const total = (items: number[]): number => items.reduce((sum, item, at) => sum + steps[at]!(item), 0);
`;
  const files = times(modules, (at) => [`library/m${at}.ts`, module(at)]);
  return Object.fromEntries([...files, ["library/index.ts", index]]);
}

/** Plain JavaScript, so that the loop that it is compared with needs no loader. */
export function cheapTransforms(count) {
  const changes = ["this.value.id += 1", "this.value.point.x += 1", "this.value.tags[1] += 1"];
  return `export const cheap = {
  value: { id: 1, name: "a", point: { x: 1, y: 2 }, tags: [1, 2, 3] },
  ${times(count, (at) => `transform${at}() { ${changes[at % 3]}; },`).join("\n  ")}
  execute() { return this.value.point.y + this.value.tags.length; },
  check(baseline, output) { return baseline === output; },
  marble: { exhaustive: true },
};
`;
}

/** As `cheapTransforms`, with transforms that each swap two of eight numbers. */
export function swaps(count) {
  const swap = (at) => {
    const [i, j] = [at % 8, (at + 1 + (at >> 3)) % 8];
    return `const { xs } = this.value; const x = xs[${i}]; xs[${i}] = xs[${j}]; xs[${j}] = x;`;
  };
  return `export const cheap = {
  value: { xs: [3, 1, 4, 15, 9, 2, 6, 5], opts: { size: 50 } },
  ${times(count, (at) => `transform${at}() { ${swap(at)} },`).join("\n  ")}
  execute() { let sum = this.value.opts.size; for (const x of this.value.xs) sum += x; return sum; },
  check(baseline, output) { return baseline === output; },
  marble: { exhaustive: true },
};
`;
}

/** The quickest honest way to run such a test, given its `copy`. It prints its number of cases. */
export const loopByHand = (copy) => `import { cheap as test } from "./cheap.meta.js";
const transforms = Object.keys(test).filter((key) => key.startsWith("transform")).map((key) => test[key]);
const source = test.value;
const copy = ${copy};
test.value = copy(source);
const baseline = test.execute();
let cases = 0;
for (let mask = 1; mask < 2 ** transforms.length; mask++, cases++) {
  test.value = copy(source);
  for (let at = 0; at < transforms.length; at++) if (mask & (1 << at)) transforms[at].call(test);
  if (!test.check(baseline, test.execute())) throw new Error("failed");
}
console.log(cases);
`;

/** 8 tests of 15 cases, each a fixed amount of arithmetic. */
export const heavy = (steps) => `function churn(): number {
  let state = 1;
  for (let step = 0; step < ${steps}; step++) state = (Math.imul(state, 1103515245) + step) | 0;
  return state;
}
export const heavy = Array.from({ length: 8 }, () => ({
  value: 0,
  ${times(4, (at) => `transform${at}() { this.value++; },`).join("\n  ")}
  execute: churn,
  check: (baseline: number, output: number) => baseline === output,
}));
`;

/** 1,023 cases that each wait 10 ms. */
export const waiting = (concurrency) => `export const waiting = {
  value: 0,
  ${times(10, (at) => `transform${at}() { this.value++; },`).join("\n  ")}
  execute: () => new Promise((resolve) => setTimeout(resolve, 10, 0)),
  check: (baseline: number, output: number) => baseline === output,
  marble: { concurrency: ${concurrency} },
};
`;

/** 15 cases for each generated input, which holds `rows` small objects. */
export const generated = (rows) => `export const generated = {
  value: undefined as never,
  generate: ({ random }) => ({ id: random.int(0, 1000), rows: Array.from({ length: ${rows} }, (_, at) => ({ at })) }),
  ${times(4, (at) => `transform${at}() { this.value.id++; },`).join("\n  ")}
  execute() { return this.value.rows.length; },
  check: (baseline: number, output: number) => baseline === output,
};
`;

/** What the peers run in place of Marble's engine. */
export const PLAIN_LOOP = `import { appendFileSync } from "node:fs";
const copy = (value: any): any =>
  Array.isArray(value) ? value.map(copy)
  : typeof value === "object" ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]))
  : value;
export function runAll(test: any): void {
  const transforms = Object.keys(test).filter((key) => key.startsWith("transform"));
  const source = test.value;
  test.value = copy(source);
  const baseline = test.execute();
  let cases = 0;
  for (let mask = 1; mask < 2 ** transforms.length; mask++, cases++) {
    test.value = copy(source);
    transforms.forEach((name, at) => mask & (1 << at) && test[name]());
    if (!test.check(baseline, test.execute())) throw new Error("failed");
  }
  if (process.env.COUNT_FILE) appendFileSync(process.env.COUNT_FILE, cases + "\\n");
}
`;

/** The same tests as one file of a peer's, so that the peer loads no more files than Marble does. */
export const forPeer = (source, from) => `import { test } from "${from}";
import { runAll } from "../loop.ts";
${source}
for (const [name, subject] of Object.entries({ ${times(5, (at) => `sum${at}`).join(", ")} })) test(name, () => runAll(subject));
${from === "uvu" ? "test.run();" : ""}
`;
