import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import type { SavedFailure } from "../../engine/environment.js";
import { fixture, project, writeFiles } from "../../../test/helpers/cli.js";
import { openStore } from "./store.js";

// Permissions do not bind the superuser, so refusals are made here.
vi.mock("node:fs", { spy: true });

const FAILURE: SavedFailure = {
  transforms: ["transformReverse"],
  input: { value: [100, 101] },
  draws: { generate: [1, 100, 1, 101, 0], transformReverse: [3] },
};

function setUp(file = "src/sum.meta.ts", name = "Sum of a list", root = project()) {
  const store = openStore(root, file, name, root);
  const warnings: string[] = [];
  const warn = (warning: string) => void warnings.push(warning);
  return {
    root,
    warnings,
    load: () => store.load(warn),
    save: (failure = FAILURE) => store.save(failure, warn),
    read: (path: string) => fs.readFileSync(join(root, path), "utf8"),
    list: (path: string) => fs.readdirSync(dirname(join(root, path))),
  };
}

const refuse = (code: string) => () => {
  throw Object.assign(new Error(code), { code, syscall: "open" });
};

test("with no folder there is nothing to load, and nothing is made", () => {
  const { load, root, warnings } = setUp();
  expect([load(), warnings, fs.readdirSync(root)]).toEqual([[], [], []]);
});

test("a failure is one readable file, which holds the input instead of its draws", () => {
  const { save, load, read, list } = setUp();
  const file = save()!;
  expect(file).toMatch(/^\.marble\/src\/sum\.meta\.ts\/sum-of-a-list-\w{8}\/\w{12}\.json$/);
  expect(read(file)).toBe(`{
  "version": 1,
  "test": "Sum of a list",
  "transforms": ["transformReverse"],
  "input": [100, 101],
  "draws": { "transformReverse": [3] }
}
`);
  expect(list(file)).toHaveLength(1);
  expect(load()).toEqual([{ ...FAILURE, draws: { transformReverse: [3] }, file }]);
});

test.each([null, undefined, 0, ""])("the input %j is saved as an input", (value) => {
  const { save, load } = setUp();
  save({ transforms: [], input: { value }, draws: {} });
  expect(load()[0]!.input).toStrictEqual({ value });
});

test("an input that cannot be written down is saved as its draws or its recipe", () => {
  const input = { value: new (class Point {})() };
  const drawn = setUp();
  const file = drawn.save({ ...FAILURE, input });
  expect(drawn.load()).toEqual([{ transforms: FAILURE.transforms, draws: FAILURE.draws, file }]);

  const sampled = setUp();
  const arbitrary = { key: "7 sum", size: 3, path: [0, 2] };
  sampled.save({ transforms: [], input, draws: {}, arbitrary });
  expect(sampled.load()).toEqual([
    { transforms: [], draws: {}, arbitrary, file: expect.any(String) },
  ]);
});

test("a failure is saved once, also after its line endings and encoding change", () => {
  const { save, load, read, list, root, warnings } = setUp();
  const file = save()!;
  const changed = `\ufeff${read(file).replaceAll("\n", "\r\n")}`;
  writeFiles(root, { [file]: Buffer.from(changed, "utf16le") });
  expect([save(), list(file).length, load().length, warnings]).toEqual([file, 1, 1, []]);
});

test.each<[string | Uint8Array, string]>([
  ["", "is damaged (it is not valid JSON)"],
  ["<<<<<<< HEAD\n{}", "is damaged (it has a merge conflict)"],
  [Uint8Array.of(0x22, 0xc3, 0x28, 0x22), "is damaged ("],
  ["[]", "is damaged (it is not a JSON object)"],
  ["{}", '"version" is missing or wrong'],
  ['{ "version": 1, "input": 1 }', '"transforms" is missing or wrong'],
  ['{ "version": 1, "transforms": [] }', '"input" is missing or wrong'],
  ['{ "version": 1, "transforms": [], "draws": { "generate": ["1"] } }', '"draws" is missing'],
  ['{ "version": 1, "transforms": [], "arbitrary": { "key": "" } }', '"arbitrary" is missing'],
  ['{ "version": 1, "transforms": [], "input": { "$x": 1 } }', 'the tag "$x"'],
  ['{ "version": 2 }', "newer Marble (format version 2; this one reads 1)"],
])("a file of %j gets a warning and is never overwritten", (content, cause) => {
  const { save, load, root, warnings } = setUp();
  const file = save()!;
  writeFiles(root, { [file]: content });
  expect(load()).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining(cause)]);
  expect(warnings[0]!.startsWith(file)).toBe(true);
  expect(warnings[0]).toMatch(/delete it\.$|Upgrade marble-meta\.$/);

  const second = save();
  expect(fs.readFileSync(join(root, file))).toEqual(Buffer.from(content));
  expect([save(), ...load().map((it) => it.file)]).toEqual([second, second]);
});

test("a read-only folder gets a warning", () => {
  const { save, warnings } = setUp();
  vi.mocked(fs.mkdirSync).mockImplementationOnce(refuse("EROFS"));
  expect(save()).toBeUndefined();
  expect(warnings.join()).toMatch(/in \.marble\/src\/.*read-only\)\. Make that folder writable/);
});

test("a write that fails leaves no file behind", () => {
  const { save, list, warnings } = setUp();
  const file = save()!;
  vi.mocked(fs.renameSync).mockImplementationOnce(refuse("ENOSPC"));
  expect(save({ ...FAILURE, transforms: [] })).toBeUndefined();
  expect(list(file)).toHaveLength(1);
  expect(warnings.join()).toContain("the disk is full");
});

test("a folder or a file that cannot be read gets a warning", () => {
  const { save, load, warnings } = setUp();
  save();
  vi.mocked(fs.readdirSync).mockImplementationOnce(refuse("EACCES"));
  vi.mocked(fs.readFileSync).mockImplementationOnce(refuse("EACCES"));
  expect([load(), load()]).toEqual([[], []]);
  expect(warnings).toEqual([
    expect.stringContaining("did not run (permission denied). Make it readable."),
    expect.stringContaining(".json cannot be read (permission denied)"),
  ]);
});

test.each([
  ["../../up.meta.ts", ".marble/%2E%2E/%2E%2E/up.meta.ts/"],
  ["D:/a?b/aux.meta.ts", ".marble/D%3A/a%3Fb/%61ux.meta.ts/"],
  ["dot./..\\100%.meta.ts", ".marble/dot%2E/..%5C100%25.meta.ts/"],
])("the test file %s stays inside .marble, under names that Windows takes", (file, folder) => {
  const { save, load } = setUp(file);
  expect(save()!.slice(0, folder.length)).toBe(folder);
  expect(load()).toHaveLength(1);
});

test("names that differ in any way get short folders of their own", () => {
  const names = ["a b", "a/b", "A B", "..", "日本", "\ud800", "\ud801", "x".repeat(999)];
  const folders = names.map((name) => setUp("a.meta.ts", name).save()!.split("/")[2]!);
  expect(new Set(folders).size).toBe(names.length);
  for (const folder of folders) expect(folder).toMatch(/^[a-z\d-]{10,49}$/);
});

test("paths are shown from the working folder", () => {
  const root = project();
  const file = openStore(root, "src/a.meta.ts", "a", join(root, "src")).save(FAILURE, () => {});
  expect(file).toMatch(/^\.\.\/\.marble\/src\/a\.meta\.ts\//);
});

test("files of version 1 still open, from the folder that version 1 gave them", () => {
  const { load, root, warnings } = setUp("sum.meta.ts", "sum");
  fs.cpSync(fixture("search/saved-version-1"), join(root, ".marble"), { recursive: true });
  const [recipe, draws, input] = load();
  expect(warnings).toEqual([]);
  expect(recipe!.arbitrary).toEqual({ key: "7 sum generated 3 generate", size: 3, path: [0, 2] });
  expect(draws!.draws).toEqual({ generate: [1, 100, 0], transformScale: [0.5] });
  expect(input!.transforms).toEqual(["transformReverse", "transformScale"]);
  expect(input!.input!.value).toStrictEqual({
    atoms: [undefined, NaN, -0, -Infinity, 12n, "\ud800"],
    collections: [new Map([["a", new Set([1])]]), Object.assign([], { 2: "x" })],
    objects: [new Date(0), /a+/gi, Float64Array.of(0.5, NaN), Buffer.from("hi")],
    $price: Object.assign(Object.create(null), { a: 1 }),
  });
});
