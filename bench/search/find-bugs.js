import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { MARBLE, median, node, printTable, writeProject } from "./project.js";

const LIMIT = 2000;
const here = (...parts) => join(import.meta.dirname, ...parts);

/** Prints how many seeds find each planted bug, in 100 inputs and in two seconds, and how soon. */
export async function findBugs({ seeds, timedSeeds, only, withFastCheck }) {
  const bugs = (await listBugs()).filter(({ label }) => label.includes(only));
  const files = bugs.map(({ name, path }) => [
    `${name}.meta.js`,
    `import { bug } from ${JSON.stringify(path)};
     import { testOf } from ${JSON.stringify(here("marble-test.js"))};
     export default testOf(${JSON.stringify(name)}, bug);`,
  ]);
  const cwd = writeProject("search", Object.fromEntries(files));
  const quick = runMarble(cwd, seeds, []);
  const timed = runMarble(cwd, timedSeeds, ["--duration", `${LIMIT * bugs.length}ms`]);
  const runFastCheck = (path, ...args) =>
    withFastCheck
      ? (node([here("fast-check.js"), path, ...args]).match(/.+/g) ?? []).map(Number)
      : [];
  const results = bugs.map(({ name, path }) => [
    quick(name),
    runFastCheck(path, seeds),
    timed(name),
    runFastCheck(path, timedSeeds, LIMIT),
  ]);

  const tries = [seeds, seeds, timedSeeds, timedSeeds];
  const cell = (times, column) =>
    `${times.length}/${tries[column]}${column < 2 ? "" : timeOf(times, tries[column])}`;
  const shares = tries.map((count, column) => {
    const found = results.reduce((sum, row) => sum + row[column].length, 0);
    return `${Math.round((100 * found) / (count * bugs.length))}%`;
  });
  printTable(
    ["Bug", "Kind", "Marble, 100 inputs", "fast-check, 100", "Marble, 2 s", "fast-check, 2 s"],
    [
      ...bugs.map((it, at) => [it.label, it.kind, ...results[at].map(cell)]),
      ["All", "", ...shares],
    ],
  );
}

async function listBugs() {
  const bugs = [];
  for (const group of ["early", "late"]) {
    for (const file of readdirSync(here("bugs", group))) {
      const [path, name] = [here("bugs", group, file), file.replace(".js", "")];
      const { bug } = await import(pathToFileURL(path).href);
      bugs.push({ path, name, label: `${group}/${name}`, kind: bug.kind });
    }
  }
  return bugs;
}

/** Returns a function from a bug's name to the times of the seeds that found it. */
function runMarble(cwd, seeds, flags) {
  let output = "";
  for (let seed = 1; seed <= seeds; seed++) {
    rmSync(join(cwd, ".marble"), { recursive: true, force: true });
    output += node([MARBLE, "run", "--seed", seed, ...flags], cwd);
  }
  return (name) =>
    [...output.matchAll(new RegExp(`found ${name} (\\S+)`, "g"))].map((it) => Number(it[1]));
}

/** The median over all seeds, if most of them found the bug. */
function timeOf(times, seeds) {
  const middle = median([...times, ...Array(seeds - times.length).fill(Infinity)]);
  return middle === Infinity ? "" : `, ${middle < 10 ? middle.toFixed(1) : Math.round(middle)} ms`;
}
