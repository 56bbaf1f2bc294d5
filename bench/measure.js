import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";

/** Runs a command to its end. Sampling memory takes time of its own, so it is not for timed runs. */
export async function measure([program, ...args], { cwd, variables = {}, samplesMemory = false }) {
  // Extra certificates pad every start of Node.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NO_COLOR: "1", ...variables };
  const startedAt = performance.now();
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].on("data", (text) => (output[stream] += text));
  let kilobytes = 0;
  const sample = () => (kilobytes = Math.max(kilobytes, memoryOf(child.pid)));
  const sampler = samplesMemory ? setInterval(sample, 2) : undefined;
  const [code] = await once(child, "close");
  const milliseconds = performance.now() - startedAt;
  clearInterval(sampler);
  if (code !== 0)
    throw new Error(`${program} ${args[0]} exited with ${code}:\n${output.stdout}${output.stderr}`);
  return { milliseconds, megabytes: kilobytes / 1024, stdout: output.stdout };
}

/** The resident memory of a process and all below it. 0 where there is no /proc. */
function memoryOf(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]);
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? [],
    );
    return children.reduce((total, child) => total + memoryOf(child), own);
  } catch {
    return 0;
  }
}
