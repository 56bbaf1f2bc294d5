// Each subject is a function, an input for it and a call. `from` is a file of an installed package,
// and `name` is then its default export unless `named` is set. The others are in functions/.

const ints = (min = 0) => `random.array(() => random.int(-99, 99), { min: ${min} })`;
const smallInts = "random.array(() => random.int(0, 15))";
const pair = "[random.int(-50, 50), random.int(-50, 50)]";
const polygon = `random.array(() => ${pair}, { min: 3, max: 8 })`;
const points =
  "random.array(() => ({ x: random.float(-50, 50), y: random.float(-50, 50) }), { min: 2 })";
const sentence = `random.array(() => random.pick(["The", "the", "cat", "Sat", "on", "a", "mat", "42"]) + random.pick([" ", " ", "  ", "\\n"])).join("")`;
const word = (max) => `random.string({ alphabet: "abcAB", max: ${max} })`;

const generated = (input) => `generate: ({ random }) => (${input})`;
const subject = (name, kind, input, args = "this.value", more = {}) => ({
  name,
  kind,
  input,
  args,
  ...more,
});
const own = (name, kind, input, args) => subject(name, kind, generated(input), args);
const library = (name, kind, from, input, args, more) =>
  subject(name, kind, generated(input), args, { from, ...more });

export const subjects = [
  own("variance", "numbers", ints(2)),
  subject("median", "numbers", "value: [3, -1, 40, 12, 5]"),
  own("gcd", "numbers", "[random.int(1, 500), random.int(1, 500)]", "...this.value"),
  own(
    "clamp",
    "numbers",
    "{ number: random.int(-99, 99), low: random.int(-50, 0), high: random.int(0, 50) }",
    "this.value.number, this.value.low, this.value.high",
  ),
  own("summarise", "numbers", "random.array(() => random.float(-100, 100), { min: 1 })"),
  own("insertionSort", "lists", ints()),
  own(
    "intersection",
    "lists",
    `{ left: ${smallInts}, right: ${smallInts} }`,
    "this.value.left, this.value.right",
  ),
  own(
    "mergeIntervals",
    "records",
    "random.array(() => random.int(0, 99)).map((start) => ({ start, end: start + random.int(0, 9) }))",
  ),
  subject(
    "invoice",
    "records",
    `value: { lines: [{ name: "Tea", price: 4.5, quantity: 2 }, { name: "Cup", price: 12, quantity: 1 }], taxRate: 0.2 }`,
  ),
  own(
    "totalsByCity",
    "records",
    `random.array(() => ({ city: random.pick(["Oslo", "Lima", "Pune"]), amount: random.int(1, 500) }))`,
  ),
  own(
    "search",
    "records",
    `{ products: random.array((id) => ({ id, title: ${word(8)}, price: random.int(1, 99) })), query: ${word(2)}, budget: random.int(1, 99) }`,
    "this.value.products, this.value.query, this.value.budget",
  ),
  own("countWords", "text", sentence),
  subject("slugify", "text", `values: ["Hello, World!", "10 Tips for  Tea"]`),
  own(
    "parseSettings",
    "text",
    `random.array(() => random.pick(["host", "port", "#port", "user"]) + random.pick(["=", " = "]) + ${word(4)}, { max: 6 }).join("\\n")`,
  ),
  own("pathLength", "geometry", points),
  own("boundingBox", "geometry", points),

  library(
    "sampleCorrelation",
    "numbers",
    "simple-statistics/src/sample_correlation.js",
    `random.array((at) => [at + random.float(0, 0.5), at * at + random.float(0, 0.5)], { min: 3 })`,
    "this.value.map(([x]) => x), this.value.map(([, y]) => y)",
  ),
  library(
    "linearRegression",
    "numbers",
    "simple-statistics/src/linear_regression.js",
    `random.array((at) => [3 * at + random.int(0, 2), random.int(-99, 99)], { min: 2 })`,
  ),
  library("rootMeanSquare", "numbers", "simple-statistics/src/root_mean_square.js", ints(1)),
  library("extent", "lists", "d3-array/src/extent.js", ints(1)),
  library("uniq", "lists", "lodash-es/uniq.js", smallInts, undefined, {
    mutate: ["lodash-es/_baseUniq.js"],
  }),
  library(
    "distance",
    "text",
    "fastest-levenshtein/esm/mod.js",
    `[${word(50)}, ${word(50)}]`,
    "...this.value",
    { named: true },
  ),
  library(
    "stripIndent",
    "text",
    "strip-indent/index.js",
    `random.array(() => " ".repeat(random.int(0, 4)) + "x" + ${word(4)}, { min: 1, max: 5 }).join("\\n")`,
  ),
  library("area", "geometry", "d3-polygon/src/area.js", polygon),
  library("hull", "geometry", "d3-polygon/src/hull.js", polygon),
  library(
    "inside",
    "geometry",
    "point-in-polygon/nested.js",
    `{ point: [random.int(-9, 9) + 0.371, random.int(-9, 9) + 0.613], polygon: ${polygon} }`,
    "this.value.point, this.value.polygon",
  ),

  // `marble suggest` was not tuned on these.
  own(
    "movingAverage",
    "numbers",
    `{ numbers: ${ints()}, window: random.int(1, 4) }`,
    "this.value.numbers, this.value.window",
  ),
  own("runLengths", "text", word(12)),
  own(
    "overdue",
    "records",
    `{ bills: random.array(() => ({ due: random.int(1, 60), amount: random.int(1, 500), isPaid: random.bool() })), today: random.int(1, 60) }`,
    "this.value.bills, this.value.today",
  ),
  library(
    "chunk",
    "lists",
    "lodash-es/chunk.js",
    `{ items: ${smallInts}, size: random.int(1, 5) }`,
    "this.value.items, this.value.size",
  ),
  library("centroid", "geometry", "d3-polygon/src/centroid.js", polygon),
];
