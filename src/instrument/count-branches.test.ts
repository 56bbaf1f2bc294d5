import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { countBranches } from "./count-branches.js";
import { Counters } from "./counters.js";

/** The function `f` of a module, counted. Each call also says which branches it took. */
function counted(text: string) {
  const counters = new Counters();
  const { code } = transformSync(countBranches({ text, loader: "ts" })!.text, { loader: "ts" });
  const f = runInNewContext(`${code}; f`, { __marble: { counters } });
  const call = (argument: unknown) => {
    counters.drain();
    const result = f(argument);
    const branches: string[] = [];
    counters.drain((branch, count) => branches.push(`${branch}x${count}`));
    return { result, branches: branches.join() };
  };
  return { f, call };
}

test.each([
  ["function f(x) { if (x !== 1) return 'a'\n return 'b' }", [0, "a"], [1, "b"]],
  ["function f(x) { if (x) if (x > 1) return 2; else return 1; return 0 }", [1, 1], [2, 2]],
  ["const f = (x: number) => x ? ({ a: 1 }) : x === 0 ? null : 2", [1, { a: 1 }], [0, null]],
  ["const f = (x) => (x ?? 0) || (x, 'none')", [3, 3], [null, "none"]],
  ["const f = x => y => x", [1, expect.any(Function)]],
  ["function f(x) { switch (x) { case 0: case 1: return 1; default: return 2 } }", [0, 1], [5, 2]],
  ["function f(x) { let n = 0; l: for (const a of x) n += a\n return n }", [[1], 1], [[1, 2], 3]],
  ["function f(x) { do x--; while (x > 0)\n for (;;) return x }", [0, -1], [3, 0]],
  ["function f(x) { try { return x.a } catch { return 0 } }", [{ a: 1 }, 1], [null, 0]],
  ["function f(x) { 'use strict'\n return x && typeof this }", [0, 0], [1, "undefined"]],
  [
    "enum E { A = 1 || 2 } class B {} class C extends B { constructor(public x) { super() } }" +
      "const f = (x) => new C(x).x > E.A ? 1 : 0",
    [1, 0],
    [2, 1],
  ],
] as [string, ...[unknown, unknown][]][])("tells apart the paths of %s", (text, ...calls) => {
  const { call } = counted(text);
  const seen = calls.map(([argument]) => call(argument));
  expect(seen.map((it) => it.result)).toEqual(calls.map(([, result]) => result));
  expect(new Set(seen.map((it) => it.branches)).size).toBe(calls.length);
});

test("a function still works when it is sent elsewhere as text", () => {
  const { f } = counted("const f = (x) => (x > 0 && x < 9 ? 'digit' : 'other')");
  expect(runInNewContext(`(${f})(4)`)).toBe("digit");
});
