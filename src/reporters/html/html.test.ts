import { expect, test } from "vitest";
import { report, result } from "../../../fixtures/reports/samples.js";
import { markChanges } from "./changes.js";
import { formatHtml } from "./html.js";
import { markup } from "./markup.js";
import { prose } from "./prose.js";
import { durationText, lineRanges } from "./units.js";

const marked = (before: string, after: string) =>
  markChanges(before, after).map((content) => markup`${content}`.source);

test("the page does not grow with the number of passing cases", () => {
  const size = (cases: number) => formatHtml(report([result({ cases })])).length;
  expect(size(1_000_000_000) - size(3)).toBeLessThan(50);
});

test("a template escapes text, and takes markup as it is", () => {
  const page = markup`<p title="${'"'}">${["<&>", markup`<br>`, 0, false, undefined]}</p>`;
  expect(page.source).toBe('<p title="&quot;">&lt;&amp;&gt;<br>0</p>');
});

test("only the words that changed are marked", () => {
  expect(marked("[1.5, 2, 3]", "[1.25, 2, 3, 4]")).toEqual([
    "[<mark>1.5</mark>, 2, 3]",
    "[<mark>1.25</mark>, 2, 3<mark>, 4</mark>]",
  ]);
  expect(marked("", "🙂")).toEqual(["", "<mark>🙂</mark>"]);
});

test("breaking a value over lines is no change, but a space in a string is", () => {
  const [short, long] = ["{ a: [1], b: 2 }", "{\n  a: [\n    1,\n  ],\n  b: 2,\n}"];
  expect(marked(short, long)).toEqual([short, long]);
  expect(marked('"a"', '"a "')[1]).toBe("&quot;a<mark> </mark>&quot;");
});

test("values too long to align are shown whole", () => {
  const [before, after] = ["1, ".repeat(500), "2, ".repeat(500)];
  expect(marked(before, after)).toEqual([before, after]);
});

test("names in a message are code, but quoted source is left alone", () => {
  expect(markup`${prose("Add `<a>`.")}`.source).toBe('Add <code class="word">&lt;a&gt;</code>.');
  expect(markup`${prose("Bad:\n  `a`")}`.source).toBe("<pre><code>Bad:\n  `a`</code></pre>");
});

test("a duration rounds into the next unit", () => {
  const texts = [0.2, 12.4, 999.6, 59_960, 125_000].map(durationText);
  expect(texts).toEqual(["<1 ms", "12 ms", "1.0 s", "1 min 0 s", "2 min 5 s"]);
});

test("adjacent lines are a range", () => {
  expect(lineRanges([10, 3, 4, 5, 8])).toBe("3–5, 8, 10");
});
