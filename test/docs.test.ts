import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  copyOfFixture,
  linkPackages,
  marble,
  project,
  ROOT,
  start,
  writeFiles,
} from "./helpers/cli.js";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const PAGES = readdirSync(join(ROOT, "docs"))
  .filter((it) => it.endsWith(".md"))
  .map((it) => `docs/${it}`);

const blocksOf = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "gm"))].map(
    ([, code]) => code,
  );
const filesOf = (page: string) =>
  Object.fromEntries(blocksOf(page, "ts").map((code) => [/^\/\/ (\S+\.ts)/.exec(code)![1], code]));

test("the README's test passes on the example, and fails on its buggy copy as shown", async () => {
  const files = filesOf("README.md");
  expect(
    (await marble(project({ ...files, "search.ts": read("examples/search.ts") }), ["run"])).code,
  ).toBe(0);
  const buggy = copyOfFixture("buggy/query");
  writeFiles(buggy, files);
  expect((await marble(buggy, ["run"])).stdout).toBe(blocksOf("README.md", "text")[0]);
});

test.concurrent.for(PAGES.filter((page) => blocksOf(page, "ts").length > 0))(
  "the examples of %s are well typed, and pass",
  async (page) => {
    const files = filesOf(page);
    const cwd = project({ ...files, "package.json": '{ "type": "module" }' });
    linkPackages(cwd, ["marble-meta", "typescript", "@types/node", "fast-check", "vitest", "yaml"]);
    const { code, stdout, stderr } = await marble(cwd, ["run", "--typecheck", "--seed", "1"]);
    expect(code, stdout + stderr).toBe(0);
    if (!Object.keys(files).some((name) => name.endsWith(".test.ts"))) return;
    const vitest = await start(cwd, process.execPath, ["node_modules/vitest/vitest.mjs", "run"])
      .done;
    expect(vitest.code, vitest.stdout + vitest.stderr).toBe(0);
  },
);

test("the audit's page shows what the audit prints", async () => {
  const { stdout } = await marble(project(filesOf("docs/audit.md")), ["audit"]);
  expect(`$ npx marble audit\n${stdout}`).toBe(blocksOf("docs/audit.md", "text")[0]);
});

test("the architecture's page names only files that exist", () => {
  const paths = read("docs/architecture.md").match(/(?<=`)(?:[\w-]+\/)+[\w-]+\.ts(?=`)/g)!;
  expect(paths.filter((path) => !existsSync(join(ROOT, "src", path)))).toEqual([]);
});

describe("the command line's page", () => {
  test("has exactly the flags of --help", async () => {
    const help = (await marble(project(), ["run", "--help"])).stdout.match(/(?<=^ {2})--[\w-]+/gm)!;
    expect(read("docs/cli.md").match(/(?<=^\| `)--[\w-]+/gm)).toEqual(help);
  });

  test("has settings that are accepted", async () => {
    const cwd = project({ "package.json": blocksOf("docs/cli.md", "json")[0] });
    await marble(cwd, ["init"]);
    expect((await marble(cwd, ["run"])).code).toBe(0);
  });
});

test.for(["README.md", ...PAGES])("the links of %s lead somewhere", (page) => {
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = path === "" ? page : join(dirname(page), path);
      if (!existsSync(join(ROOT, target))) return true;
      return (
        anchor !== undefined &&
        !read(target)
          .match(/(?<=^#+ ).*/gm)!
          .map(anchorOf)
          .includes(anchor)
      );
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
