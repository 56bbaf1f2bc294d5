// Usage: node bench/suggest/run.js [function…], after `npm run build` and `npm ci --prefix bench/suggest`.
// The written tests meet the mutants and the fresh inputs with other seeds, one transform at a time.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { subjects } from "./subjects.js";

const HERE = import.meta.dirname;
const WORK = join(HERE, "../.work/suggest");
const BIN = join(HERE, "../../bin/marble.js");
const FRESH_INPUTS = "10000";

function marble(...args) {
  const options = { cwd: WORK, env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } };
  return new Promise((resolve, reject) =>
    execFile(process.execPath, [BIN, ...args], options, (error, stdout) =>
      error && error.code !== 1 ? reject(error) : resolve({ isGreen: !error, stdout }),
    ),
  );
}

async function reportOf(command, { name }, ...flags) {
  const file = `${name}.${command}.json`;
  await marble(
    command,
    `${name}.meta.ts`,
    "--no-combinations",
    "--reporter",
    `json=${file}`,
    ...flags,
  );
  return JSON.parse(readFileSync(join(WORK, file), "utf8"));
}

const moduleOf = ({ name, from }) => (from ? `vendor/${from}` : `functions/${name}.ts`);

async function suggest(subject) {
  const { name, input, args, from, named } = subject;
  // Installed packages get no mutants, so the libraries are copied into the project.
  const library = from?.split("/")[0];
  if (library)
    cpSync(join(HERE, "node_modules", library), join(WORK, "vendor", library), { recursive: true });
  const head = `import ${from && !named ? name : `{ ${name} }`} from "./${moduleOf(subject)}";`;
  const draft = `export const draft = {\n  ${input},\n  execute() { return ${name}(${args}); },\n};`;
  writeFileSync(join(WORK, `${name}.draft.ts`), `${head}\n\n${draft}\n`);

  const startedAt = performance.now();
  const { isGreen, stdout } = await marble(
    "suggest",
    `${name}.draft.ts`,
    "--write",
    `${name}.meta.ts`,
    "--seed",
    "1",
  );
  const seconds = (performance.now() - startedAt) / 1000;
  writeFileSync(join(WORK, `${name}.txt`), stdout);
  if (!isGreen) throw new Error(`Nothing was written for ${name}:\n${stdout}`);
  return { subject, library, seconds, suspects: stdout.match(/That held on/g)?.length ?? 0 };
}

async function judge(subject) {
  const modules = [moduleOf(subject), ...(subject.mutate ?? []).map((it) => `vendor/${it}`)];
  const targets = modules.flatMap((it) => ["--mutate", it]);
  const { mutants = [] } =
    (await reportOf("mutate", subject, "--seed", "2", ...targets)).mutation ?? {};
  const { tests } = await reportOf(
    "run",
    subject,
    "--seed",
    "3",
    "--runs",
    FRESH_INPUTS,
    "--all-failures",
  );
  const relations = tests.flatMap(({ transforms }) => transforms).length;
  const broken = tests.flatMap(({ failures, transforms }) => [
    ...new Set(failures.flatMap((it) => (it.transforms.length > 0 ? it.transforms : transforms))),
  ]);
  return {
    relations,
    survivors: relations - broken.length,
    mutants: mutants.length,
    reached: mutants.filter(({ reachedBy }) => reachedBy.length > 0).length,
    caught: mutants.filter(({ catches }) => catches.length > 0).length,
  };
}

rmSync(WORK, { recursive: true, force: true });
mkdirSync(WORK, { recursive: true });
writeFileSync(join(WORK, "package.json"), "{}");
cpSync(join(HERE, "functions"), join(WORK, "functions"), { recursive: true });

const wanted = process.argv.slice(2);
const results = [];
// Only the suggesting is timed, so only it has the machine to itself.
for (const subject of subjects) {
  if (wanted.length === 0 || wanted.includes(subject.name)) results.push(await suggest(subject));
}
const queue = results.toReversed().values();
const drain = async () => {
  for (const result of queue) Object.assign(result, await judge(result.subject));
};
await Promise.all(Array.from({ length: availableParallelism() }, drain));

const share = (part, whole) => `${part} of ${whole} (${Math.floor((100 * part) / (whole || 1))}%)`;
function printRow(label, rows, seconds) {
  const sum = (key) => rows.reduce((total, row) => total + row[key], 0);
  const caught = ["mutants", "reached"].map((key) => share(sum("caught"), sum(key)));
  const cells = [
    label,
    share(sum("survivors"), sum("relations")),
    sum("suspects"),
    ...caught,
    seconds,
  ];
  console.log(`| ${cells.join(" | ")} |`);
}

console.log(
  "| Function | Relations that survive 10,000 inputs | Suspects | Mutants caught | Of those reached | Seconds |",
);
console.log("| --- | --: | --: | --: | --: | --: |");
for (const result of results) {
  const { subject, library, seconds } = result;
  printRow(
    `${subject.name} (${[subject.kind, library].filter(Boolean).join(", ")})`,
    [result],
    seconds.toFixed(1),
  );
}
const times = results.map(({ seconds }) => seconds).sort((a, b) => a - b);
printRow(
  "All",
  results,
  `median ${times[times.length >> 1].toFixed(1)}, most ${times.at(-1).toFixed(1)}`,
);
