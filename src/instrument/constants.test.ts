import { expect, test } from "vitest";
import { constantsIn, rankConstants } from "./constants.js";

const constantsOf = (...modules: string[]) => rankConstants(modules.map(constantsIn));

test.each([
  ["n === 604_800", 604_800],
  ["n <= 0xFFff", 65_535],
  ["n < -1.5e3", -1500],
  ["n > .25", 0.25],
  ["n === 12345n", 12_345],
  ["n >= 2 ** 31", 2 ** 31],
  ["n >= -(2 ** 31)", -(2 ** 31)],
  ["if (n > (1 << 20) - 1) {}", 2 ** 20 - 1],
  ["n > 3 * (4 + 5)", 27],
  ["n > Math.pow(2, 40) - 1", 2 ** 40 - 1],
  ["const DAY: number = 24 * 60 * 60; n === 7 * DAY", 604_800],
  ["const day = 86_400; const week = 7 * day;", 604_800],
  ["`${n === 77}`", 77],
])("%s has the number %d", (code, number) => {
  expect(constantsOf(code).numbers).toContain(number);
});

test.each([
  [`s === "admin"`, "admin"],
  [String.raw`s === 'a\tb\x41\u0042\u{1F600}\''`, "a\tbAB😀'"],
  ["`id:${n}-end`", "-end"],
  [String.raw`/^https?:\/\/www\.[a-z]+/.test(s)`, "://www."],
  [`s === "user:root"`, "root"],
])("%s has the string %s", (code, text) => {
  expect(constantsOf(code).strings).toContain(text);
});

test("comments, names and imported paths have none", () => {
  const code = `import { x2 } from "./x3.js"; // 44 "a"\n /* 55 */ x2.y6(require("fs"), utf8)`;
  expect(constantsOf(code)).toEqual({ numbers: [], strings: [] });
});

test("what the code decides by comes first, and then what is nearest", () => {
  const near = `log("hello", 10); if (n === 20) {}`;
  const far = `f(30); switch (s) { case "x": } 40 < n`;
  expect(constantsOf(near, far)).toEqual({ numbers: [20, 40, 10, 30], strings: ["x", "hello"] });
});
