// Usage: node bench/shrink/run.js [problem…], after `npm run build`.
import { equal, run } from "../../dist/index.js";
import { problems } from "./problems.js";

const SEEDS = 100;

/** Runs a problem as a test whose one transform switches the property on. */
async function shrink({ generate, fails, isValid = () => true }, seed) {
  const failing = [];
  let evaluations = 0;
  const test = {
    generate({ random }) {
      if (failing.length > 0) evaluations++;
      return { input: generate(random), isOn: false };
    },
    transformSwitchOn() {
      this.value.isOn = true;
    },
    execute({ assume, note }) {
      const { input, isOn } = this.value;
      assume(isValid(input));
      if (!isOn || !fails(input)) return true;
      note("index", failing.push(input) - 1);
      return false;
    },
    check: equal,
  };
  const report = await run(test, { seed, runs: 100_000 }).then(() => "", String);
  return { evaluations, found: failing[/Note \(index\): +(\d+)/.exec(report)?.[1]] };
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(problems);
console.log(`| Problem | Minimal, of ${SEEDS} seeds | Mean evaluations | A miss |`);
console.log("| --- | --: | --: | --- |");
for (const name of names) {
  const problem = problems[name];
  const results = [];
  for (let seed = 1; seed <= SEEDS; seed++) results.push(await shrink(problem, seed));
  const misses = results.filter(({ found }) => found === undefined || !problem.isLeast(found));
  const mean = results.reduce((sum, { evaluations }) => sum + evaluations, 0) / SEEDS;
  const miss = misses.length > 0 ? `\`${JSON.stringify(misses[0].found) ?? "not found"}\`` : "";
  console.log(`| ${name} | ${SEEDS - misses.length} | ${Math.round(mean)} | ${miss} |`);
}
