// Prints what the stock transforms find in real libraries. It needs `npm run build` at the root.
import { execFileSync, spawnSync } from "node:child_process";
import { rmSync } from "node:fs";

process.chdir(import.meta.dirname);
execFileSync("npm", ["install", "--ignore-scripts"], { stdio: "ignore" });

function run(files, env = {}) {
  const flags = ["--all-failures", "--seed", "1", "--runs", "300", "--reporter", "json"];
  const { stdout } = spawnSync(
    process.execPath,
    ["../../bin/marble.js", "run", ...files, ...flags],
    {
      env: { ...process.env, ...env },
      encoding: "utf8",
    },
  );
  rmSync(".marble", { recursive: true, force: true });
  return JSON.parse(stdout).tests;
}

function resultOf({ status, failures }) {
  const combinations = new Set(failures.map(({ transforms }) => transforms.join(" + ")));
  return [...combinations].join(", ") || status;
}

console.log("| Hunt | Test | Fails with |\n| --- | --- | --- |");
for (const name of ["alasql", "papaparse", "yaml"]) {
  for (const test of run([`${name}.meta.ts`]))
    console.log(`| ${name} | ${test.name} | ${resultOf(test)} |`);
}

console.log(
  "\n| Old bug | The buggy release fails with | The fixed release |\n| --- | --- | --- |",
);
const [buggy, fixed] = ["buggy", "fixed"].map((RELEASE) => run(["old-bugs.meta.ts"], { RELEASE }));
buggy.forEach((test, at) =>
  console.log(`| ${test.name} | ${resultOf(test)} | ${resultOf(fixed[at])} |`),
);
