import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { AWKWARD_TEXTS, failed, failure, mixed } from "../fixtures/reports/samples.js";
import { report, result, saturated } from "../fixtures/reports/samples.js";
import type { Report } from "../src/report/report.js";
import { project } from "./helpers/cli.js";
import { formatHtml } from "../src/reporters/html/html.js";

const executablePath = (process.env["PATH"] ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

let browser: Browser | undefined;

beforeAll(async () => {
  const missing = "The HTML report's browser tests need `chromium` on the PATH";
  if (executablePath) browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });
  else if (process.env["CI"]) throw new Error(`${missing}.`);
  else process.stderr.write(`${missing}, and are skipped.\n`);
});
beforeEach(({ skip }) => skip(browser === undefined, "no chromium on the PATH"));
afterAll(() => browser?.close());

/** Opens the page offline. An error in it, or a request for anything else, fails the test. */
async function open(input: Report, options: BrowserContextOptions = {}) {
  const url = pathToFileURL(join(project({ "a.html": formatHtml(input) }), "a.html")).href;
  const page = await browser!.newPage({ offline: true, ...options });
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.url() !== url && problems.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const texts = (page: Page, selector: string) =>
  page.locator(selector).filter({ visible: true }).allTextContents();
const names = (page: Page) => texts(page, ".name");

describe("what the page shows", () => {
  test("failures come first and open, also without scripts", async () => {
    const page = await open(mixed(), { javaScriptEnabled: false });
    expect(await texts(page, "h1")).toEqual(["1 passed; 1 skipped; 2 failed."]);
    expect(await names(page)).toEqual(["fails", "malformed", "passes", "waits"]);
    expect(await texts(page, ".message")).toEqual([failure().message, "Add check."]);
    expect(await texts(page, ".grid td")).toEqual(["✓", "✕", "✓"]);
    expect(await texts(page, "button")).toEqual([]);
  });

  test("the transforms, inputs and diff are side by side", async () => {
    const page = await open(report([failed()]));
    const headings = ["Transforms", "Source input", "Follow-up input", /^Difference/];
    const boxes = await Promise.all(
      headings.map((name) => page.getByRole("heading", { name }).boundingBox()),
    );
    expect(new Set(boxes.map((box) => box!.y)).size).toBe(1);
    expect(await texts(page, ".inputs mark")).toEqual(["test", "false", "TEST", "true"]);
    expect(await texts(page, ".diff pre > *")).toEqual(["at .total", "− 12", "+ 0"]);
  });

  test("a cell of the grid names its transforms and its verdict", async () => {
    const transforms = ["transformA", "transformB"];
    const page = await open(report([failed({ transforms, grid: ["k", "-f"] })]));
    const titles = [];
    for (const cell of await page.locator(".grid td").all()) {
      await cell.hover();
      titles.push(await cell.getAttribute("title"));
    }
    expect(titles).toEqual([
      "transformA: known failure",
      "transformA + transformB: not run",
      "transformB: failed",
    ]);
  });

  test("findings, the audit's notes, warnings and known failures are there", async () => {
    const page = await open(report([saturated("x")], { command: "audit" }));
    const shown = await page.locator("main").innerText();
    expect(shown).toMatch(/Finding: x.*Warnings\s+x.*Known failures\s+x: x.*Hints\s+x/s);
    expect(shown).toContain("check rejected 6 of 8 corrupted outputs");
    expect(shown).toContain("x: 3–5, 9");
  });

  test("failures of one cause are listed together, as text, and folded under the first", async () => {
    const inputDiff = { differences: [{ path: ".a", expected: "1", actual: "2" }], more: 0 };
    const alike = (name: string) => failure({ cause: "one", transforms: [name], inputDiff });
    const tests = [
      failed({ name: "<img>", failures: [alike("transformA"), alike("transform<img>")] }),
      failed({ name: "other", failures: [alike("transformB")] }),
    ];
    const page = await open(report(tests));
    expect(await texts(page, ".causes h2")).toEqual(["3 failures, with 1 likely cause"]);
    expect(await texts(page, ".causes ul li")).toEqual([
      "<img> transformA, transform<img>",
      "other transformB",
    ]);
    expect(await texts(page, ".transforms li")).toEqual(["transformA", "transformB"]);
    await page.locator(".alike summary").click();
    expect(await texts(page, ".transforms li")).toContain("transform<img>");
    expect(await page.locator(".alike .diff").innerText()).toMatch(/Change to the input\s+at \.a/);
  });

  test("a run that was cut short says so, and is not green", async () => {
    const page = await open(report([result()], { cutShort: { reason: "SIGINT", notRun: 2 } }));
    expect(await page.getByRole("alert").innerText()).toMatch(/cut short.*2 tests did not run/);
    expect(await page.title()).toMatch(/^Cut short/);
    expect(await page.locator("header").getAttribute("class")).toBe("failed");
  });

  test("an empty shard says that it is one", async () => {
    const page = await open(report([], { shard: { index: 2, count: 3, suite: "a" } }));
    expect(await texts(page, "h1")).toEqual(["Shard 2/3 has no tests."]);
  });

  test("users' text stays text", async () => {
    const page = await open(report(AWKWARD_TEXTS.map(([text]) => saturated(text))));
    expect(await names(page)).toEqual(AWKWARD_TEXTS.map(([, shown]) => shown));
    expect(await page.locator(".grid tbody tr").count()).toBe(2 * AWKWARD_TEXTS.length);
    expect(await page.locator("main :is(img, script, style)").count()).toBe(0);
    expect(await page.title()).toMatch(/failed/);
  });

  test.each([360, 900, 1280])("long text does not widen a page of %i pixels", async (width) => {
    const viewport = { width, height: 800 };
    const page = await open(report([saturated("w".repeat(400))]), { viewport });
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
  });
});

describe("what the reader can do", () => {
  test("filter by words of the name, file, transforms or reason", async () => {
    const page = await open(mixed());
    const filtered = async (words: string) => {
      await page.getByRole("searchbox").fill(words);
      return names(page);
    };
    expect(await filtered("OTHER.meta")).toEqual(["malformed"]);
    expect(await filtered("broke transformCase")).toEqual(["fails"]);
    expect(await texts(page, "h2")).toEqual(["Failed"]);
    expect(await filtered("(nothing")).toEqual([]);
    expect(await page.getByRole("status").innerText()).toBe("Showing 0 of 4.");
  });

  test("filter by status", async () => {
    const page = await open(mixed());
    await page.getByRole("button", { name: "Skipped" }).click();
    await page.getByRole("button", { name: "Failed" }).click();
    expect(await names(page)).toEqual(["fails", "malformed", "waits"]);
    await page.getByRole("button", { name: "Failed", pressed: true }).click();
    expect(await names(page)).toEqual(["waits"]);
  });

  test("filter, move and open by keyboard", async () => {
    const page = await open(mixed());
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("/", "s", "k", "i", "p");
    expect(await names(page)).toEqual(["waits"]);
    await press("Escape", "Enter", "j", "j", "j", "j", "k", "Enter");
    expect(await texts(page, "summary:focus .name")).toEqual(["passes"]);
    expect(await page.getByText("transformSort changed nothing.").isVisible()).toBe(true);
    await page.locator(".group.warned td").first().waitFor();
    expect(await texts(page, ".group.warned td")).toEqual(["✓", "·", "!"]);
  });

  test.each([true, false])("copy the replay command (clipboard object: %s)", async (hasApi) => {
    const replay = `npx marble run --filter 'a  <b> & "c"'`;
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await open(report([failed({ failures: [failure({ replay })] })]), { permissions });
    await page.evaluate("(window.board = navigator.clipboard).writeText('')");
    if (!hasApi) await page.evaluate("delete Navigator.prototype.clipboard");
    await page.getByRole("button", { name: "Copy" }).press("Enter");
    await expect.poll(() => page.evaluate("board.readText()"), { timeout: 30_000 }).toBe(replay);
  });

  test.each([
    ["light", "dark"],
    ["dark", "light"],
  ] as const)("start in the system's %s theme and switch to %s", async (colorScheme, other) => {
    const page = await open(mixed(), { colorScheme });
    const scheme = () => page.evaluate("getComputedStyle(document.body).colorScheme");
    expect(await scheme()).toBe(colorScheme);
    await page.getByRole("button", { name: "Switch theme" }).click();
    expect(await scheme()).toBe(other);
  });

  test("find one test of 1,000, of which only the first failures are open", async () => {
    const tests = Array.from({ length: 1000 }, (_, index) =>
      (index % 2 === 0 ? failed : result)({ name: `test-${index}.` }),
    );
    const page = await open(report(tests));
    expect(await page.locator("details[open]").count()).toBe(20);
    await page.getByRole("searchbox").fill("test-998.");
    expect(await names(page)).toEqual(["test-998."]);
  });
});

test("mutants show in their source, as text, and the table of transforms leads to them", async () => {
  const source = 'export const f = (a) => a < 1 && "</code><img src=x>";';
  const location = { start: { line: 1, column: 25 }, end: { line: 1, column: 30 } };
  const mutant = { file: "f.ts", mutator: "EqualityOperator", location, reachedBy: [0] };
  const catches = [{ test: 0, transforms: ["transformB"], how: "relation" as const }];
  const page = await open({
    ...report([result({ position: 0, transforms: ["transformA", "transformB"] })]),
    command: "mutate",
    mutation: {
      minScore: null,
      files: [{ file: "f.ts", source }],
      mutants: [
        { ...mutant, id: 0, replacement: "a <= 1", status: "survived", catches: [] },
        { ...mutant, id: 1, replacement: "a >= 1", status: "relation", catches },
      ],
    },
  });
  expect(await texts(page, ".line code")).toEqual([source]);
  expect(await texts(page, ".matrix tbody td")).toEqual(["", "", "", "", "", "✓"]);
  await page.locator(".matrix a").last().click();
  expect(await texts(page, ".mutant:target pre")).toEqual([source.replace("<", ">=")]);
});
