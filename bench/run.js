// node bench/run.js [workload…] [--runs N] [--only TEXT]
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { measure } from "./measure.js";
import { WORKLOADS } from "./workloads.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "15" }, only: { type: "string", multiple: true } },
});

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(WORKLOADS)) {
  if (!Object.hasOwn(WORKLOADS, name))
    throw new Error(`The workloads are: ${Object.keys(WORKLOADS).join(", ")}`);
  const { title, files, runners } = WORKLOADS[name];
  const cwd = writeProject(name, files);
  const chosen = runners.filter((it) => flags.only?.some((text) => it.name.includes(text)) ?? true);
  const rows = [];
  for (const runner of chosen) rows.push({ runner, times: [], ...(await warmUp(runner, cwd)) });
  requireSameWork(rows);
  // Interleaved, so that a slow spell of the machine falls on all runners alike.
  for (let round = 0; round < Number(flags.runs); round++) {
    for (const { runner, times } of rows) {
      if (round < (runner.mostRuns ?? Infinity))
        times.push((await measure(runner.command, { cwd })).milliseconds);
    }
  }
  print(title, rows);
}

function writeProject(name, files) {
  const cwd = join(import.meta.dirname, ".work", name);
  rmSync(cwd, { recursive: true, force: true });
  const manifests = {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": "{}",
    "vitest.config.js": "export default {};",
  };
  for (const [file, text] of Object.entries({ ...manifests, ...files })) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), text);
  }
  return cwd;
}

/** Untimed. It fills the runner's caches, counts its cases, and then samples its memory. */
async function warmUp(runner, cwd) {
  const file = join(cwd, "count");
  rmSync(file, { force: true });
  const command = [...runner.command, ...(runner.countingArgs?.(file) ?? [])];
  const counted = await measure(command, {
    cwd,
    variables: { COUNT_FILE: file },
    samplesMemory: true,
  });
  const { megabytes } = runner.mostRuns
    ? counted
    : await measure(runner.command, { cwd, samplesMemory: true });
  return { cases: runner.count?.(file, counted.stdout), megabytes };
}

function requireSameWork(rows) {
  const counting = rows.filter(({ runner }) => runner.count !== undefined);
  const amounts = counting.map(({ runner, cases }) => cases / (runner.scale ?? 1));
  if (amounts.every((amount) => amount > 0 && amount === amounts[0])) return;
  throw new Error(
    `The runners did different work: ${counting.map((it) => `${it.runner.name} ${it.cases}`).join(", ")}`,
  );
}

function print(title, rows) {
  const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
  const whole = (number) => Math.round(number).toLocaleString("en");
  console.log(
    `\n### ${title}\n\n| Runner | Cases | Median, ms | Range, ms | Ratio | Peak memory, MB |\n|${" --- |".repeat(6)}`,
  );
  for (const { runner, times, cases, megabytes } of rows) {
    const range = `${whole(Math.min(...times))}–${whole(Math.max(...times))}`;
    const ratio = (median(times) / median(rows[0].times)).toFixed(2);
    const cells = [
      runner.name,
      whole(cases ?? 0),
      whole(median(times)),
      range,
      ratio,
      whole(megabytes),
    ];
    console.log(`| ${cells.join(" | ")} |`);
  }
}
