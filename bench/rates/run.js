// node bench/rates/run.js [seeds], after `npm run build`. Every test goes through `run`.
import { equal, run } from "../../dist/index.js";

const SEEDS = Number(process.argv[2] ?? 1000);
const RATES = [0, 0.03, 0.05, 0.08, 0.1, 0.15, 0.2, 0.5];

/** Each transform changes the answer with this chance. */
const modelOf = (rate, transforms) => ({
  generate: ({ random }) => random.int(1, 1000),
  ...Object.fromEntries(
    Array.from({ length: transforms }, (_, index) => [
      `transform${index + 1}`,
      function ({ random }) {
        this.value = random.int(0, 999) < rate * 1000 ? 0 : -this.value;
      },
    ]),
  ),
  execute() {
    return Math.abs(this.value);
  },
  check: equal,
});

async function verdictOf(test, seed) {
  let inputs = 0;
  const generate = (context) => (inputs++, test.generate(context));
  try {
    await run({ ...test, generate }, { maxFailureRate: 0.1, combinations: false, seed });
    return { verdict: "passed", inputs };
  } catch (error) {
    if (error.message.includes("FAIL (undecided)")) return { verdict: "undecided", inputs };
    if (error.message.includes("above the limit")) return { verdict: "failed", inputs };
    throw error;
  }
}

async function printRow(name, test, seeds) {
  const ends = [];
  for (let seed = 1; seed <= seeds; seed++) ends.push(await verdictOf(test, seed));
  const shareOf = (verdict) =>
    `${((100 * ends.filter((it) => it.verdict === verdict).length) / seeds).toFixed(1)}%`;
  const inputs = ends.map((it) => it.inputs).sort((a, b) => a - b);
  const quantiles = [0.5, 0.99].map((it) => inputs[Math.ceil(it * seeds) - 1].toLocaleString("en"));
  const cells = [
    name,
    seeds.toLocaleString("en"),
    ...["passed", "failed", "undecided"].map(shareOf),
    ...quantiles,
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

console.log(`### Verdicts at a limit of 10%, with the default confidence and budget

| True rate | Seeds | Passed | Failed | Undecided | Inputs, median | Inputs, 99th percentile |
|${" --- |".repeat(7)}`);
for (const rate of RATES) await printRow(`${Math.round(rate * 100)}%`, modelOf(rate, 1), SEEDS);
for (const rate of [0, 0.03, 0.2])
  await printRow(
    `${Math.round(rate * 100)}%, each of 7 transforms`,
    modelOf(rate, 7),
    Math.ceil(SEEDS / 5),
  );
