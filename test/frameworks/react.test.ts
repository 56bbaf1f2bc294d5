import { expect, test } from "vitest";
import { marble } from "../helpers/cli.js";
import { printed, printing, projectWith } from "./helpers.js";

const REACT = ["react", "react-dom", "server-only", "vite", "@vitejs/plugin-react"];
const json = JSON.stringify;
const paths = { "@/*": ["./src/*"] };

const SOURCES = {
  ".env": "VITE_CURRENCY=EUR",
  "src/logo.svg": "<svg/>",
  "src/price.module.css": ".price { color: red }",
  "src/price.tsx": `import { useState } from "react";
    import logo from "./logo.svg"; import styles from "./price.module.css";
    export function Price() {
      const [amount] = useState<number>(3);
      return <b className={styles.price} title={typeof logo}>{amount + import.meta.env.VITE_CURRENCY}</b>;
    }`,
  "test/a.meta.tsx": printing(
    'import "server-only"; import { renderToString } from "react-dom/server"; import { Price } from "@/price";',
    "renderToString(<Price />)",
  ),
};

const VITE_TEMPLATE = {
  "tsconfig.json": json({
    files: [],
    references: [{ path: "./tsconfig.node.json" }, { path: "./tsconfig.app.json" }],
  }),
  "tsconfig.node.json": json({ include: ["vite.config.ts"] }),
  "tsconfig.app.json": json({ compilerOptions: { jsx: "react-jsx", paths }, include: ["src"] }),
  "vite.config.ts": `import react from "@vitejs/plugin-react"; export default { plugins: [react()] };`,
};

test.concurrent.for<[string, Record<string, string>, string[]]>([
  ["Vite's layout", VITE_TEMPLATE, []],
  ["--vite", VITE_TEMPLATE, ["--vite"]],
  ["Next's layout", { "tsconfig.json": json({ compilerOptions: { jsx: "preserve", paths } }) }, []],
])("a component renders in a project with %s", async ([, files, flags]) => {
  const result = await marble(projectWith(REACT, { ...SOURCES, ...files }), ["run", ...flags]);
  expect(printed(result)).toBe('<b class="price" title="string">3EUR</b>');
  expect(result.code).toBe(0);
});
