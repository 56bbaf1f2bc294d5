// Usage: node bench/suggest/run.js [function…], after `npm run build` and `npm ci --prefix bench/suggest`.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { subjects } from "./subjects.js";

const HERE = import.meta.dirname;
const WORK = join(HERE, "../.work/suggest");
const BIN = join(HERE, "../../bin/marble.js");
const FRESH_INPUTS = 10_000;

function marble(...args) {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const startedAt = performance.now();
  const result = spawnSync(process.execPath, [BIN, ...args], { cwd: WORK, env, encoding: "utf8" });
  if (result.status > 1)
    throw new Error(`marble ${args.join(" ")}\n${result.stdout}${result.stderr}`);
  return { ...result, seconds: (performance.now() - startedAt) / 1000 };
}

function reportOf(...args) {
  marble(...args, "--reporter", "json=report.json");
  return JSON.parse(readFileSync(join(WORK, "report.json"), "utf8"));
}

function measure({ name, input, args, from, named, mutate = [] }) {
  // Installed packages get no mutants, so the libraries are copied into the project.
  const module = from ? `vendor/${from}` : `functions/${name}.ts`;
  if (from) {
    const [library] = from.split("/");
    cpSync(join(HERE, "node_modules", library), join(WORK, "vendor", library), { recursive: true });
  }
  const imported = from && !named ? name : `{ ${name} }`;
  const draft = `export const draft = {\n  ${input},\n  execute() { return ${name}(${args}); },\n};`;
  writeFileSync(
    join(WORK, `${name}.draft.ts`),
    `import ${imported} from "./${module}";\n\n${draft}\n`,
  );

  const file = `${name}.meta.ts`;
  const { status, stdout, seconds } = marble(
    "suggest",
    `${name}.draft.ts`,
    "--write",
    file,
    "--seed",
    "1",
  );
  writeFileSync(join(WORK, `${name}.txt`), stdout);
  const suspects = stdout.match(/That held on/g)?.length ?? 0;
  if (status !== 0)
    return { relations: 0, survivors: 0, suspects, caught: 0, reached: 0, mutants: 0, seconds };

  const targets = [module, ...mutate.map((it) => `vendor/${it}`)].flatMap((it) => ["--mutate", it]);
  const { mutants = [] } =
    reportOf("mutate", file, "--seed", "2", "--no-combinations", ...targets).mutation ?? {};
  const caught = mutants.filter(({ catches }) => catches.length > 0).length;
  const reached = mutants.filter(({ reachedBy }) => reachedBy.length > 0).length;
  const fresh = [
    "--seed",
    "3",
    "--runs",
    String(FRESH_INPUTS),
    "--no-combinations",
    "--all-failures",
  ];
  const { tests } = reportOf("run", file, ...fresh);
  const relations = tests.flatMap(({ transforms }) => transforms).length;
  const broken = tests.flatMap(({ failures, transforms }) => [
    ...new Set(failures.flatMap((it) => (it.transforms.length > 0 ? it.transforms : transforms))),
  ]);
  return {
    relations,
    survivors: relations - broken.length,
    suspects,
    caught,
    reached,
    mutants: mutants.length,
    seconds,
  };
}

rmSync(WORK, { recursive: true, force: true });
mkdirSync(WORK, { recursive: true });
writeFileSync(join(WORK, "package.json"), "{}");
cpSync(join(HERE, "functions"), join(WORK, "functions"), { recursive: true });

const wanted = process.argv.slice(2);
const percent = (part, whole) =>
  `${part} of ${whole} (${Math.floor((100 * part) / (whole || 1))}%)`;
const row = (label, { relations, survivors, suspects, caught, reached, mutants }, seconds) =>
  console.log(
    `| ${label} | ${percent(survivors, relations)} | ${suspects} | ${percent(caught, mutants)} | ${percent(caught, reached)} | ${seconds} |`,
  );

console.log(
  "| Function | Kind | Relations that survive 10,000 inputs | Suspects | Mutants caught | Of those that the inputs reach | Seconds |",
);
console.log("| --- | --- | --: | --: | --: | --: | --: |");
const results = [];
for (const subject of subjects.filter(({ name }) => wanted.length === 0 || wanted.includes(name))) {
  const result = measure(subject);
  results.push(result);
  const library = subject.from ? ` (${subject.from.split("/")[0]})` : "";
  row(`${subject.name}${library} | ${subject.kind}`, result, result.seconds.toFixed(1));
}
const sumOf = (key) => [key, results.reduce((sum, result) => sum + result[key], 0)];
const slowest = Math.max(...results.map(({ seconds }) => seconds));
row(
  "All |",
  Object.fromEntries(Object.keys(results[0]).map(sumOf)),
  `at most ${slowest.toFixed(1)}`,
);
