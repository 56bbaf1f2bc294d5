import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { plantMutants } from "./plant.js";

const INPUTS = [0, 1, 2, -3, "", " Ab ", null, [2, 1], { a: { b: () => 1 } }];

/** What the module's `f` returns or throws for each input. */
function behaviourOf(text: string, on = -1) {
  const { code } = transformSync(text, { loader: "ts" });
  return INPUTS.map((input) => {
    let steps = 0;
    const step = () => {
      if (steps++ > 50) throw new RangeError();
      return true;
    };
    const marble = { mutants: { isOn: (key: number) => key === on } };
    try {
      // oxlint-disable-next-line typescript/no-implied-eval
      const f = new Function("__marble", "step", `${code}; return f`)(marble, step);
      return { name: f.name, result: JSON.stringify(f(Array.isArray(input) ? [...input] : input)) };
    } catch (error) {
      return (error as Error).name;
    }
  });
}

const changesIn = (text: string) => plantMutants(text, "ts")!.mutants.map((it) => it.replacement);

test.each([
  "function f(x) { return x+-1 - +x * (x /* - */ % 2) / ~x }",
  "function f(x) { return [x || 0 || 2, x ?? null ?? 3, x && 1 || 2, (x || 1) && 0] }",
  "function f(x) { return x?.a.b() ?? x?.[0]?.toFixed?.() }",
  "function f(x) { return [x?.trim().length, x?.a!.b.name, (x + '').slice(1)] }",
  "function f(x) { const o = { a: { b: 1 } }; delete o?.a?.b; return o }",
  "function f(x) { let y = [x, 0]\n y.reverse()\n x++\n if (x) y.sort()\n else --x\n return [y, x] }",
  "function f(x) { 'use strict'\n if (!(x)) return!x; return typeof'a' + (this === undefined) }",
  "function f(x) { let n = 0; for (let i = 0;;step(), i++) { if (i >= 2) break; n += i } return n }",
  "function f(x) { for (;; step()) { return x } }",
  "function f(x) { switch (x) { case 0: case 1: x -= 5; break; case 2: { x *= 2 } default: x = 7 } return x }",
  "function f(x) { switch (x) { case 0: let y = 1; return y; default: y = 2 } }",
  "function f(x) { try { return x.a.b() } catch { x = 'no' } finally { x ||= 1 } return x }",
  "function f(x) { return String.raw`a${x}` + `${x}` + `` + Array(2).length }",
  "function f(x) { return [/^\\s+a[\\d_]*(?=b)/i.test(x), Math.min(x, 1), [x].every(it => it)] }",
  "function f(x) { return [1].map(a => b => ({ a, b }))[0](x) }",
  "function f(x) { return { 'k': x < 1 as number, 'm'() { return 1 } } satisfies object }",
  "enum E { A = 1 + 1 } class B { v = 'a' } class C extends B { constructor(public p) { super() } }" +
    " function f(x) { return new C(x <= E.A) }",
])("each switch acts as its change to the text would: %s", (text) => {
  const planted = plantMutants(text, "ts")!;
  expect(behaviourOf(planted.text)).toEqual(behaviourOf(text));
  expect(planted.mutants.length).toBeGreaterThan(1);
  const lines = text.split("\n");
  const offsetOf = ({ line, column }: { line: number; column: number }) =>
    lines.slice(0, line - 1).reduce((sum, it) => sum + it.length + 1, column - 1);
  for (const { key, location, replacement } of planted.mutants) {
    const [head, tail] = [
      text.slice(0, offsetOf(location.start)),
      text.slice(offsetOf(location.end)),
    ];
    const changed = `${head} ${replacement}${tail}`;
    expect(behaviourOf(planted.text, key), changed).toEqual(behaviourOf(changed));
  }
});

test("an arrow function keeps its name, and works when it is sent elsewhere as text", () => {
  const { text } = plantMutants("const f = (x) => x + 1", "ts")!;
  expect(behaviourOf(text)[1]).toEqual({ name: "f", result: "2" });
  // oxlint-disable-next-line typescript/no-implied-eval
  expect(new Function(`${text}; return f(1)`)()).toBe(2);
});

test("names, types and imports are left alone", () => {
  const text = `
    import a from "a" with { type: "json" }; import b = require("b");
    export * from "c"; export { a as "d" } from "e";
    type T = "f" | -1; declare module "g" {} declare const h = "h"; enum E { A = "i" }
    require("j" + a); import(\`./\${a}\`); Symbol("k"); "l";
    @a("m") class C { "n" = a; "o"() {} }`;
  expect(changesIn(text)).toEqual([]);
});

test("a pattern gets one change at a time", () => {
  expect(changesIn("/^a+[^\\d](?!b)\\$/u")).toEqual([
    "/a+[^\\d](?!b)\\$/u",
    "/^a[^\\d](?!b)\\$/u",
    "/^a+[\\d](?!b)\\$/u",
    "/^a+[^\\D](?!b)\\$/u",
    "/^a+[^\\d](?=b)\\$/u",
  ]);
});

test("comments exempt lines, ranges and single mutators", () => {
  const text = `
    // marble disable next-line: it deletes files

    a = b + 1;
    a = b + 2; // marble disable line
    a = b + 3;
    /* Stryker disable next-line ArithmeticOperator, Regex: equivalent */
    a = -b + 4;
    // Stryker disable all
    a = b + 5;
    // Stryker restore UnaryOperator
    a = -b + 6;
    // marble restore
    a = b + 7 + "// marble disable".length;`;
  const { mutants } = plantMutants(text, "ts")!;
  const exempt = mutants.filter(({ exemption }) => exemption !== undefined);
  expect(exempt.map(({ replacement, exemption }) => [replacement, exemption])).toEqual([
    ["b - 1", "it deletes files"],
    ["b - 2", ""],
    ["-b - 4", "equivalent"],
    ["b - 5", ""],
    ["-b - 6", ""],
  ]);
});
