import { expect, test } from "vitest";
import { marble, marbleWithReport, project } from "./helpers/cli.js";

const letters = (isWrong: string, more = "") => `export const letters = {
  generate: ({ random }) => random.pick(["x", "y"]),
  transformA() { this.value += "A"; },
  transformB() { this.value += "B"; },
  transformC() { this.value += "C"; },
  execute() { return ${isWrong}; },
  check: (a, b) => a === b,
  ${more}
};`;

test.concurrent.for([
  ["/A.*A.*A/.test(this.value)", "AAA"],
  ["/C.*B.*A.*C/.test(this.value)", "CBAC"],
  ['[4, 6, 8].includes(this.value.split("B").length)', "BBB"],
])("%s shrinks to %s, which replays and is saved", async ([isWrong, shortest]) => {
  const files = { "a.meta.ts": letters(isWrong!) };
  const cwd = project(files);
  const transforms = shortest!.split("").map((letter) => `transform${letter}`);
  expect((await marble(cwd, ["run"])).code).toBe(0);
  const { tests } = await marbleWithReport(cwd, ["run", "--sequences", "8"]);
  const [failure] = tests.letters!.failures;
  expect(failure!.transforms).toEqual(transforms);
  const replayed = await marble(project(files), failure!.replay!.split(" ").slice(2));
  expect(replayed.stdout.match(/(?<=>> ).*/g)).toEqual(transforms);
  expect((await marble(cwd, ["run"])).stdout.match(/(?<=>> ).*/g)).toEqual(transforms);
});

test("exclusive holds, each occurrence draws anew, and expectations compose", async () => {
  const cwd = project({
    "a.meta.ts": `${letters("/A/.test(this.value) && /B/.test(this.value)", 'marble: { exclusive: [["transformA", "transformB"]] }')}
      export const sums = {
        value: [0],
        transformPush({ random }) { const item = random.int(1, 1e6); this.value.push(item); return item; },
        expectPush: (sum, { returned }) => sum + returned,
        transformDouble() { this.value = this.value.map((item) => item * 2); },
        expectDouble: (sum) => sum * 2,
        execute() { return this.value.reduce((sum, item) => sum + item); },
        check: (a, b) => a === b,
      };
      export const repeats = {
        value: [], transformPush: sums.transformPush, execute() { return new Set(this.value).size > 1; }, check: sums.check,
      };`,
  });
  const { report } = await marbleWithReport(cwd, ["run", "--sequences", "6"]);
  expect(report.tests.map(({ failures }) => failures[0]?.transforms)).toEqual([
    undefined,
    undefined,
    ["transformPush", "transformPush"],
  ]);
  expect(report.tests[1]!.cases).toBe(53);
});
