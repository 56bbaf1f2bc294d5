// node bench/search/run.js [bugs] [rates] [--only TEXT] [--seeds N] [--timed-seeds N] [--no-fast-check]
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { findBugs } from "./find-bugs.js";
import { inputRates } from "./input-rates.js";

const { values: flags, positionals: parts } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    seeds: { type: "string", default: "10" },
    "timed-seeds": { type: "string", default: "3" },
    "no-fast-check": { type: "boolean", default: false },
  },
});

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`);
if (parts.length === 0 || parts.includes("bugs")) {
  await findBugs({
    only: flags.only,
    seeds: Number(flags.seeds),
    timedSeeds: Number(flags["timed-seeds"]),
    withFastCheck: !flags["no-fast-check"],
  });
}
if (parts.length === 0 || parts.includes("rates")) inputRates();
