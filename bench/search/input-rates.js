import { MARBLE, median, node, printTable, writeProject } from "./project.js";

const INPUTS = 1_000_000;
const ROUNDS = 3;

const RELATIONS = {
  "The sum of up to ten integers, reversed": {
    generate: "random.array(() => random.int(-1000, 1000), { max: 10 })",
    arbitrary: "fc.array(fc.integer({ min: -1000, max: 1000 }), { maxLength: 10 })",
    execute: "(list) => list.reduce((sum, item) => sum + item, 0)",
    transform: "(list) => list.toReversed()",
  },
  "The magnitude of one integer, negated": {
    generate: "random.int(-1000, 1000)",
    arbitrary: "fc.integer({ min: -1000, max: 1000 })",
    execute: "(number) => Math.abs(number)",
    transform: "(number) => -number",
  },
};

/** Prints how many inputs a second each tool runs on a relation that holds, without its start-up. */
export function inputRates() {
  const rows = Object.entries(RELATIONS).map(([title, relation]) => {
    const cwd = writeProject("input-rates", filesOf(relation));
    const marble = (...flags) => {
      const report = node([MARBLE, "run", "--runs", INPUTS, "--reporter", "json", ...flags], cwd);
      const [{ status, inputs, durationMs }] = JSON.parse(report).tests;
      if (status !== "passed" || inputs !== INPUTS) throw new Error(report);
      return durationMs;
    };
    const tools = [() => marble(), () => marble("--guided"), () => Number(node(["check.js"], cwd))];
    const rounds = Array.from({ length: ROUNDS }, () => tools.map((tool) => tool()));
    const rates = tools.map((_, at) => INPUTS / median(rounds.map((times) => times[at])));
    return [title, ...rates.map((rate) => (Math.round(rate) * 1000).toLocaleString("en"))];
  });
  printTable(["Inputs a second", "Marble", "Marble, guided", "fast-check"], rows);
}

function filesOf({ generate, arbitrary, execute, transform }) {
  const functions = `const execute = ${execute}, transform = ${transform};`;
  return {
    "rate.meta.js": `${functions}
      export default {
        generate: ({ random }) => ${generate},
        transformIt() { this.value = transform(this.value); },
        execute() { return execute(this.value); },
        check: (baseline, output) => baseline === output,
      };`,
    "check.js": `import fc from "fast-check"; ${functions}
      const property = fc.property(${arbitrary}, (it) => execute(it) === execute(transform(it)));
      const startedAt = performance.now();
      fc.assert(property, { numRuns: ${INPUTS} });
      console.log(performance.now() - startedAt);`,
  };
}
