// Builds dist/. `--no-types` leaves out the declarations, which take most of the time.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";

process.chdir(join(import.meta.dirname, ".."));
const { version } = JSON.parse(readFileSync("package.json", "utf8"));

const shared = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  external: ["esbuild"],
  outdir: "dist",
  write: false,
  // Less text starts faster. Names stay, for stacks that can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: "warning",
};

const results = await Promise.all([
  build({ ...shared, format: "esm", entryPoints: ["src/index.ts"] }),
  build({
    ...shared,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    entryPoints: {
      index: "src/index.ts",
      cli: "src/cli/main.ts",
      job: "src/cli/job.ts",
      "fast-glob": "node_modules/fast-glob/out/index.js",
      watchdog: "src/runner/guards/watchdog-thread.ts",
    },
    plugins: [apart("fast-glob")],
    define: { "import.meta.dirname": "__dirname", MARBLE_VERSION: JSON.stringify(version) },
  }),
]);

mkdirSync("dist", { recursive: true });
for (const { path, contents } of results.flatMap((result) => result.outputFiles)) {
  // A Marble that is starting must never read half a file.
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(results[1].metafile));
if (!process.argv.includes("--no-types")) emitDeclarations();

/** Puts a large library that few runs need in a file of its own, so that the others never parse it. */
function apart(name) {
  const elsewhere = () => ({ path: `./${name}.cjs`, external: true });
  return { name, setup: (it) => it.onResolve({ filter: new RegExp(`^${name}$`) }, elsewhere) };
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
  for (const folder of ["dist/types", "dist/types-cjs"])
    rmSync(folder, { recursive: true, force: true });
  const tsc = ["node_modules/typescript/bin/tsc", "--project", "scripts/tsconfig.types.json"];
  execFileSync(process.execPath, tsc, { stdio: "inherit" });
  keepOnlyReachable("dist/types");
  // TypeScript takes a declaration's module format from the nearest package.json.
  cpSync("dist/types", "dist/types-cjs", { recursive: true });
  writeFileSync("dist/types-cjs/package.json", '{ "type": "commonjs" }\n');
}

/** tsc declares every module that the library uses, but the public types mention only a few. */
function keepOnlyReachable(folder) {
  const texts = new Map([[join(folder, "index.d.ts"), ""]]);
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
