// Publicly reported bugs of old releases, met with stock transforms alone. The tests were written
// knowing the bugs. RELEASE=fixed runs them on the releases that have the fixes.
import { createRequire } from "node:module";
import { closeTo, defineTest, equal } from "marble-meta";
import { at, lists, numbers, respell, text } from "marble-meta/transforms";

const load = (name: string) =>
  createRequire(import.meta.url)(`${name}-${process.env.RELEASE ?? "buggy"}`);

/** https://github.com/npm/node-semver/issues/340 */
export const semver = defineTest({
  value: [">=1.4.2", "<2.0.0"],
  execute() {
    return load("semver").minVersion(this.value.join(" "))?.version;
  },
  transformReverse: lists.reverse(),
  transformImpliedBound: lists.insert(">=1.0.0"),
  check: equal,
});

/** https://github.com/simple-statistics/simple-statistics/issues/813 */
export const rankCorrelation = defineTest({
  value: [
    [1, 1],
    [1, 2],
    [2, 3],
  ],
  execute() {
    const [xs, ys] = [0, 1].map((axis) => this.value.map((row) => row[axis]));
    return load("simple-statistics").sampleRankCorrelation(xs, ys);
  },
  transformReverse: lists.reverse(),
  transformUnit: at("*.0", numbers.scale()),
  check: closeTo({ abs: 1e-12 }),
});

/** https://github.com/sindresorhus/string-width/issues/6 */
export const stringWidth = defineTest({
  value: "caf\u00e9",
  execute() {
    return load("string-width")(this.value);
  },
  transformUpperCase: text.upperCase(),
  transformDecompose: text.nfd(),
  check: equal,
});

// Each of these three needs something in its source input that no stock transform adds.

/** https://github.com/harrisiirak/cron-parser/issues/179. It needs a range. */
export const cronParser = defineTest({
  value: ["6-9", "20"],
  execute() {
    const options = { currentDate: "2021-03-01T00:00:00Z", tz: "UTC" };
    const runs = load("cron-parser").parseExpression(`0 ${this.value.join()} * * *`, options);
    return Array.from({ length: 6 }, () => runs.next().toISOString());
  },
  transformReverse: lists.reverse(),
  check: equal,
});

/** https://github.com/eemeli/yaml/issues/242. It needs an anchor. */
export const yaml = defineTest({
  value: "server: &server\n  host: example\n  port: 8080\nname: demo\n",
  execute() {
    return load("yaml").parse(this.value);
  },
  transformBlankLines: text.blankLines(),
  transformCrlf: text.crlf(),
  check: equal,
});

/** https://github.com/mholt/PapaParse/issues/309. It needs a delimiter other than the comma. */
export const papaparse = defineTest({
  value: "city;visitors\nOslo;120\nLima;85",
  execute() {
    return load("papaparse").parse(this.value, { skipEmptyLines: true }).data;
  },
  ...respell.csv({ delimiter: ";" }),
  check: equal,
});
