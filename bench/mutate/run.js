// npm run build && npm ci --prefix bench/mutate && node bench/mutate/run.js [stryker] [library]
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { Instrumenter } from "@stryker-mutator/instrumenter";
import { measure } from "../measure.js";

const HERE = import.meta.dirname;
const ROOT = join(HERE, "../..");
const MARBLE = join(ROOT, "bin/marble.js");
const STRYKER = join(HERE, "node_modules/@stryker-mutator/core/bin/stryker.js");
const EXAMPLES = ["binary-search", "search", "statistics"];
const SMALL = [...EXAMPLES, "csv", "intervals"];

const parts = { stryker: compareWithStryker, library: tryLibrary };
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts))
  await parts[name]();

/** The same modules and the same tests under each tool, one mutant at a time. */
async function compareWithStryker() {
  const cwd = makeProject("small");
  for (const name of EXAMPLES.flatMap((it) => [`${it}.ts`, `${it}.meta.ts`]))
    cpSync(join(ROOT, "examples", name), join(cwd, name));
  for (const name of SMALL) {
    const lines = [
      'import { run } from "marble-meta";',
      'import { test } from "vitest";',
      `import * as tests from "./${name}.meta";`,
      "for (const [name, it] of Object.entries(tests))",
      `  test("${name} " + name, () => run(it, { seed: 1 }));`,
    ];
    writeFileSync(join(cwd, `${name}.test.ts`), lines.join("\n"));
  }
  const ours = await runMarble(cwd);
  // A failure that one mutant saved would give the next one more inputs.
  const command = `rm -rf .marble; node ${JSON.stringify(MARBLE)} run --seed 1 --bail`;
  const others = {
    "Stryker, command runner on `marble run`": await runStryker(cwd, {
      commandRunner: { command },
    }),
    "Stryker, Vitest runner on `run()`": await runStryker(cwd, { testRunner: "vitest" }),
  };
  const rows = Object.entries({ "`marble mutate`": ours, ...others }).map(([tool, result]) => {
    const { verdicts, seconds } = result;
    const common = [...verdicts.keys()].filter((key) => ours.verdicts.has(key));
    const differing = common.filter((key) => verdicts.get(key) !== ours.verdicts.get(key));
    for (const key of differing) console.error(`${tool} differs on ${key}`);
    const each = (it) => (1000 * it.seconds) / it.verdicts.size;
    return [
      tool,
      verdicts.size,
      [...verdicts.values()].filter(Boolean).length,
      result === ours ? "" : `${common.length - differing.length} of ${common.length}`,
      seconds.toFixed(1),
      each(result).toFixed(0),
      `${(each(result) / each(ours)).toFixed(1)}×`,
    ];
  });
  printTable(["Tool", "Mutants", "Caught", "Same verdict", "Seconds", "ms each", "Time"], rows);
}

/** Stryker only lists its mutants here. Running them would take it too long. */
async function tryLibrary() {
  const cwd = makeProject("library");
  cpSync(join(HERE, "node_modules/semver"), join(cwd, "semver"), { recursive: true });
  const { verdicts, seconds, report } = await runMarble(cwd, "--runs", "30", "--jobs", "auto");
  const quiet = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };
  const files = Object.entries(report.files).map(([name, { source }]) => {
    return { name, content: source, mutate: true };
  });
  const options = { plugins: null, excludedMutations: [], ignorers: [] };
  const { mutants } = await new Instrumenter({ ...quiet, isInfoEnabled: () => false }).instrument(
    files,
    options,
  );
  const fromOne = ({ line, column }) => ({ line: line + 1, column: column + 1 });
  const missing = mutants
    .map(({ location: { start, end }, ...rest }) =>
      keyOf(rest.fileName, { ...rest, location: { start: fromOne(start), end: fromOne(end) } }),
    )
    .filter((key) => !verdicts.has(key));
  for (const key of missing) console.error(`Only Stryker has ${key}`);
  const statuses = Object.values(report.files).flatMap((it) => it.mutants.map((m) => m.status));
  const count = (...wanted) => statuses.filter((it) => wanted.includes(it)).length;
  const { version } = JSON.parse(readFileSync(join(cwd, "semver/package.json"), "utf8"));
  const row = {
    Library: `semver ${version}`,
    Mutants: statuses.length,
    Caught: count("Killed", "Timeout"),
    Survived: count("Survived"),
    "Not reached": count("NoCoverage"),
    Seconds: seconds.toFixed(1),
    "Of Stryker's mutants": `${mutants.length - missing.length} of ${mutants.length}`,
  };
  printTable(Object.keys(row), [Object.values(row)]);
}

function makeProject(name) {
  const cwd = join(HERE, "../.work", `mutate-${name}`);
  rmSync(cwd, { recursive: true, force: true });
  cpSync(join(HERE, name), cwd, { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  // A copy, so that Vitest takes it for the installed package that it would be.
  for (const part of ["dist", "package.json"])
    cpSync(join(ROOT, part), join(cwd, "node_modules/marble-meta", part), { recursive: true });
  symlinkSync(join(HERE, "node_modules/vitest"), join(cwd, "node_modules/vitest"));
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  writeFileSync(join(cwd, "vitest.config.js"), "export default {};");
  return cwd;
}

function runMarble(cwd, ...flags) {
  const reporter = ["--reporter", "stryker=report.json"];
  return timed(cwd, [MARBLE, "mutate", "--seed", "1", ...reporter, ...flags]);
}

function runStryker(cwd, settings) {
  const config = {
    mutate: SMALL.map((name) => `${name}.ts`),
    reporters: ["json"],
    jsonReporter: { fileName: "report.json" },
    concurrency: 1,
    // Less than the default of 5,000, so that endless loops weigh less against it.
    timeoutMS: 2000,
    ...settings,
  };
  writeFileSync(join(cwd, "stryker.config.json"), JSON.stringify(config));
  return timed(cwd, [STRYKER, "run"]);
}

/** Runs a tool from start to end, and reads whether it caught each mutant. */
async function timed(cwd, args) {
  const seconds = (await measure([process.execPath, ...args], { cwd })).milliseconds / 1000;
  const report = JSON.parse(readFileSync(join(cwd, "report.json"), "utf8"));
  const verdicts = Object.entries(report.files).flatMap(([file, { mutants }]) =>
    mutants.map((it) => [keyOf(file, it), ["Killed", "Timeout"].includes(it.status)]),
  );
  return { seconds, report, verdicts: new Map(verdicts) };
}

/** The same place and the same change. Stryker prints the code anew, so layout must not count. */
function keyOf(file, { location: { start, end }, mutatorName, replacement }) {
  const change = replacement
    .replace("Stryker was here!", "Stryker was here")
    .replace("Marble was here", "Stryker was here")
    .replaceAll(/\/\/.*|\/\*[^]*?\*\//g, "")
    .replaceAll(/[\s(),;'"]/g, "");
  const place = `${file}:${start.line}:${start.column}-${end.line}:${end.column}`;
  return `${place} ${mutatorName} ${change}`;
}

function printTable(head, rows) {
  const lines = [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`);
  console.log(`\n${lines.join("\n")}`);
}
