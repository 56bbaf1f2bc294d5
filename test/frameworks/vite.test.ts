import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { marble, startMarble, writeFiles } from "../helpers/cli.js";
import { printed, printing, projectWith } from "./helpers.js";

const VUE = ["vite", "vue", "@vitejs/plugin-vue"];
const WITH_VUE = `import vue from "@vitejs/plugin-vue"; export default { plugins: [vue()] };`;
const RENDER = `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
  import Total from "./Total.vue";`;
const TOTAL = `<template><b class="sum">{{ total }}</b></template>

<script setup lang="ts">
const { items } = defineProps<{ items: number[] }>();
if (items.length === 0) throw new Error("no items");
const total: number = items.reduce((a, b) => a + b);
</script>

<style lang="scss">.sum { color: $red }</style>`;

const renderingTotal = (items: number[]) =>
  projectWith(VUE, {
    "vite.config.ts": WITH_VUE,
    "Total.vue": TOTAL,
    "a.meta.ts": printing(
      RENDER,
      `await renderToString(createSSRApp(Total, { items: [${items.join()}] }))`,
    ),
  });

describe.concurrent("--vite", () => {
  test("renders a Vue component, and is named where it is missing", async () => {
    const cwd = renderingTotal([1, 2]);
    expect(printed(await marble(cwd, ["run", "--vite"]))).toBe('<b class="sum">3</b>');
    expect((await marble(cwd, ["run"])).stdout).toContain("vite.config.ts, add --vite");
  });

  test("maps stacks and syntax errors to the component", async () => {
    const cwd = renderingTotal([]);
    expect((await marble(cwd, ["run", "--vite"])).stdout).toMatch(/at .*\(Total\.vue:5:31\)/);
    writeFiles(cwd, { "Total.vue": "\n<template><b></template>" });
    const { code, stdout } = await marble(cwd, ["run", "--vite"]);
    expect(stdout).toMatch(/missing end tag[^]*at Total\.vue:2/);
    expect(code).toBe(2);
  });

  test("renders a Svelte component", async () => {
    const cwd = projectWith(["vite", "svelte", "@sveltejs/vite-plugin-svelte"], {
      "vite.config.js": `import { svelte } from "@sveltejs/vite-plugin-svelte"; export default { plugins: [svelte()] };`,
      "count.svelte.ts": "export const count = $state({ n: 2 as number });",
      "Twice.svelte": `<script lang="ts">import { count } from "./count.svelte"; const twice = $derived(count.n * 2);</script><b>{twice}</b>`,
      "a.meta.ts": printing(
        'import { render } from "svelte/server"; import Twice from "./Twice.svelte";',
        "render(Twice).body",
      ),
    });
    expect(printed(await marble(cwd, ["run", "--vite"]))).toContain("<b>4</b>");
  });

  test("follows the config, under jobs too, and leaves no trace", async () => {
    const cwd = projectWith(["vite"], {
      "package.json": '{ "marble": { "vite": true, "jobs": 2 } }',
      "vite.config.ts": 'throw new Error("the other config comes first");',
      "vitest.config.ts": `process.env.LEAK = "yes"; console.log("noise");
        export default ({ mode }) => ({
          define: { __MODE__: JSON.stringify(mode) },
          envPrefix: "APP_",
          resolve: { alias: { "~": "/src" } },
          test: { alias: { stubbed: "/src/pages/a.ts" }, env: { GIVEN: "given" } },
          plugins: [{ name: "made", resolveId: (id) => (id === "virtual:made" ? "\\0made" : null),
            load: (id) => (id === "\\0made" ? 'export { default } from "~/pages/b";' : null) }],
        });`,
      ".env": "APP_NAME=app",
      "src/pages/a.ts": 'export default "a"; export interface Page {}',
      "src/pages/b.ts": 'export default "b"; export { Page } from "./a";',
      "src/note.txt": "note",
      "src/a.meta.ts": printing(
        `import made from "virtual:made"; import stubbed from "stubbed"; import note from "~/note.txt?raw";
        const pages = import.meta.glob("./pages/*.ts", { eager: true, import: "default" });
        const later = await import.meta.glob("./pages/*.ts")["./pages/a.ts"]();
        const { LEAK, APP_NAME, NODE_ENV, GIVEN } = process.env;`,
        "[__MODE__, made, stubbed, note, pages, later.default, import.meta.env.APP_NAME, { LEAK, APP_NAME, NODE_ENV, GIVEN }]",
      ),
    });
    const before = readdirSync(cwd);
    const result = await marble(join(cwd, "src"), ["run"], { NODE_ENV: undefined });
    const pages = { "./pages/a.ts": "a", "./pages/b.ts": "b" };
    expect(printed(result)).toEqual([
      "test",
      "b",
      "a",
      "note",
      pages,
      "a",
      "app",
      { GIVEN: "given" },
    ]);
    expect(result.stdout).not.toContain("noise");
    expect(readdirSync(cwd)).toEqual(before);
  });

  test("refuses a config that does not load", async () => {
    const files = { "vite.config.ts": 'throw new Error("no");', "a.meta.ts": printing("", "1") };
    const { code, stderr } = await marble(projectWith(["vite"], files), ["run", "--vite"]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/--vite cannot start .*\. no\n$/)]);
  });

  test("is watched, with its config", async () => {
    const config = (word: string) => `export default { define: { WORD: '"${word}"' } };`;
    const files = { "vite.config.js": config("one"), "a.meta.ts": printing("", "WORD") };
    const cwd = projectWith(["vite"], files);
    const { child, sees, done } = startMarble(cwd, ["watch", "--vite"]);
    try {
      await sees(/"one"[^]*Waiting/);
      writeFiles(cwd, { "vite.config.js": config("two") });
      await sees(/"two"[^]*Waiting/);
    } finally {
      child.stdin.write("q");
    }
    expect((await done).code).toBe(0);
  });
});
