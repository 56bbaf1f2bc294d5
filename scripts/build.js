// Builds dist/.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build, transform } from "esbuild";

process.chdir(join(import.meta.dirname, ".."));
const { version } = JSON.parse(readFileSync("package.json", "utf8"));

const LAZY_PARTS =
  /src.(audit.audit|cli.(help|other-commands)|reporters.(json|junit|tap|github|html.html))\.ts$/;

// Less text starts faster. Names stay, for stacks that can be read.
const compact = {
  platform: "node",
  target: "node20.19",
  minifyWhitespace: true,
  minifySyntax: true,
};
const shared = { ...compact, bundle: true, outdir: "dist", write: false, metafile: true };
const asCjs = {
  ...shared,
  external: ["esbuild"],
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.dirname": "__dirname", MARBLE_VERSION: JSON.stringify(version) },
};

/**
 * esbuild makes a chunk for each set of entry points that share code, and a call from one chunk to
 * another is slow. If every lazy part imports the whole core, the core stays in one piece.
 */
const wholeCore = {
  name: "whole-core",
  setup({ onLoad }) {
    const core = resolve("src/cli/core.ts");
    onLoad({ filter: LAZY_PARTS }, ({ path }) => ({
      contents: `${readFileSync(path, "utf8")}\nimport ${JSON.stringify(core)};`,
      loader: "ts",
    }));
  },
};

const [library, standalone, command] = await Promise.all([
  build({ ...shared, format: "esm", entryPoints: ["src/index.ts"] }),
  build({
    ...asCjs,
    format: "cjs",
    entryPoints: { index: "src/index.ts", watchdog: "src/runner/guards/watchdog-thread.ts" },
  }),
  build({
    ...asCjs,
    format: "esm",
    splitting: true,
    plugins: [wholeCore],
    entryPoints: { cli: "src/cli/main.ts", job: "src/cli/job.ts" },
  }),
]);

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const { path, text } of [...library.outputFiles, ...standalone.outputFiles])
  writeFileSync(path, text);
for (const { path, text } of command.outputFiles) writeFileSync(path, await toCommonJs(text));
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf(command.metafile));
emitDeclarations();

/** Only ES modules can be split, so that a run parses just what it needs, but CommonJS starts faster. */
async function toCommonJs(text) {
  const lazy = text.replace(/\bimport\(("\.\/[\w-]+\.cjs")\)/g, "Promise.resolve(require($1))");
  return (await transform(lazy, { ...compact, format: "cjs" })).code;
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
