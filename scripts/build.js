// Builds dist/.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";

process.chdir(join(import.meta.dirname, ".."));
const { version, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));

// Less text starts faster. Names stay, for stacks that can be read.
const shared = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  minifyWhitespace: true,
  minifySyntax: true,
  external: Object.keys(dependencies),
  outdir: "dist",
  metafile: true,
};
const library = { index: "src/index.ts", transforms: "src/transforms/index.ts" };
const programs = {
  cli: "src/cli/main.ts",
  generators: "src/generators/index.ts",
  job: "src/cli/job.ts",
  "repro-job": "src/cli/repro/job.ts",
  vite: "src/loader/vite/vite-process.ts",
  watchdog: "src/runner/watchdog/watchdog-thread.ts",
};

rmSync("dist", { recursive: true, force: true });
const [, commonJs] = await Promise.all([
  build({
    ...shared,
    format: "esm",
    entryPoints: { ...library, repro: "src/cli/repro/reproduce.ts" },
  }),
  build({
    ...shared,
    format: "cjs",
    entryPoints: { ...library, ...programs },
    outExtension: { ".js": ".cjs" },
    plugins: [stockStaysOutside()],
    define: {
      "import.meta.dirname": "__dirname",
      "import.meta.url": "__filename",
      MARBLE_VERSION: JSON.stringify(version),
    },
  }),
]);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(commonJs.metafile));
emitDeclarations();

/** A command that uses the stock requires its bundles, so that no other command has to parse it. */
function stockStaysOutside() {
  const setup = (bundler) =>
    bundler.onResolve({ filter: /^\.\.\/.*\b(transforms|generators)\/index\.js$/ }, ({ path }) => ({
      path: `./${basename(dirname(path))}.cjs`,
      external: true,
    }));
  return { name: "stock", setup };
}

function licencesOf({ inputs }) {
  const folderOf = (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [];
  const folders = [...new Set(Object.keys(inputs).flatMap(folderOf))].sort();
  const notices = folders.map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((it) => /^licen[sc]e/i.test(it));
    return `${name} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return ["Marble's built files include these packages.\n", ...notices].join("\n----\n\n");
}

function emitDeclarations() {
  const tsc = ["node_modules/typescript/bin/tsc", "--project", "scripts/tsconfig.types.json"];
  execFileSync(process.execPath, tsc, { stdio: "inherit" });
  keepOnlyReachable("dist/types");
  // TypeScript takes a declaration's module format from the nearest package.json.
  cpSync("dist/types", "dist/types-cjs", { recursive: true });
  writeFileSync("dist/types-cjs/package.json", '{ "type": "commonjs" }\n');
}

/** tsc declares every module that the library uses, but the public types mention only a few. */
function keepOnlyReachable(folder) {
  const texts = new Map(
    ["index.d.ts", "transforms/index.d.ts"].map((it) => [join(folder, it), ""]),
  );
  for (const path of texts.keys()) {
    texts.set(path, readFileSync(path, "utf8"));
    for (const [, module] of texts.get(path).matchAll(/"(\.{1,2}\/[^"]+)\.js"/g)) {
      const next = join(dirname(path), `${module}.d.ts`);
      if (!texts.has(next)) texts.set(next, "");
    }
  }
  rmSync(folder, { recursive: true });
  for (const [path, text] of texts) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}
