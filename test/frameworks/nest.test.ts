import { expect, test } from "vitest";
import { marble } from "../helpers/cli.js";
import { projectWith } from "./helpers.js";

const NEST = ["@nestjs/common", "@nestjs/core", "@nestjs/platform-express", "reflect-metadata"];

/** The catalogue does not fold case, and the route needs both injection and a converted parameter. */
const SHOP = {
  "package.json": "{}",
  "tsconfig.json": '{ "extends": "./tsconfig.base.json", "include": ["src"] }',
  "tsconfig.base.json": JSON.stringify({
    compilerOptions: {
      module: "nodenext",
      target: "es2023",
      declaration: true,
      incremental: true,
      outDir: "dist",
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
    },
  }),
  "src/catalogue.ts": `import { Injectable } from "@nestjs/common";
    export type Count = number;
    @Injectable() export class Catalogue {
      search(text: string) { return ["kettle", "kite", "lamp"].filter((it) => it.startsWith(text)); }
    }`,
  "src/shop.ts": `import { Controller, Get, Module, Query } from "@nestjs/common";
    import { Catalogue, Count } from "./catalogue";
    @Controller() class Routes {
      constructor(private readonly catalogue: Catalogue) {}
      @Get() list(@Query("text") text: string, @Query("skip") skip: Count) {
        return this.catalogue.search(text).slice(skip + 1);
      }
    }
    @Module({ controllers: [Routes], providers: [Catalogue] }) export class Shop {}`,
  "test/shop.meta.ts": `import { NestFactory } from "@nestjs/core";
    import { Shop } from "../src/shop";
    let app;
    export async function beforeAll() {
      app = await NestFactory.create(Shop, { logger: false });
      app.useGlobalPipes({ transform: (value, { metatype }) => metatype(value) });
      await app.listen(0, "127.0.0.1");
    }
    export const afterAll = () => app.close();
    export const search = {
      value: "k",
      transformCase() { this.value = this.value.toUpperCase(); },
      async execute() { return (await fetch(\`\${await app.getUrl()}/?skip=0&text=\${this.value}\`)).json(); },
      check: (baseline, output) => String(baseline) === String(output),
    };`,
};

test.concurrent.for([
  ["typescript", []],
  ["typescript=typescript-5.4", []],
  ["typescript", ["--guided", "--jobs", "2"]],
  ["typescript", ["--vite"]],
] as const)("a bug behind Nest's injection is found with %s %j", async ([compiler, flags]) => {
  const cwd = projectWith([...NEST, "vite", compiler], SHOP);
  const { code, stdout } = await marble(cwd, ["run", ...flags]);
  expect(stdout).toMatch(/>> transformCase[^]*Baseline: +\["kite"\]\s+Output: +\[\]/);
  expect(code).toBe(1);
});
