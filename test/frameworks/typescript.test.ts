import { expect, test } from "vitest";
import { marble } from "../helpers/cli.js";
import { printing, projectWith } from "./helpers.js";

test.concurrent.for<[string, Record<string, string>]>([
  ["a tsconfig", { "tsconfig.json": '{ "compilerOptions": { "strict": true } }' }],
  ["none", {}],
])("--typecheck works on TypeScript 5.4 with %s", async ([, files]) => {
  const check = (type: string) => {
    const file = printing(`const n: ${type} = 1;`, "n");
    const cwd = projectWith(["typescript=typescript-5.4"], { ...files, "a.meta.ts": file });
    return marble(cwd, ["run", "--typecheck"]);
  };
  expect(await check("number")).toMatchObject({ code: 0, stderr: "" });
  expect(await check("string")).toMatchObject({ code: 2, stderr: expect.stringMatching(/TS2322/) });
});
