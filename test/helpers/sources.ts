/** The text of a test that passes if `condition`, an expression, is true. */
export const testThat = (condition: string, name = "probe") => `
export const ${name} = {
  value: 0,
  transformUp() { this.value++; },
  execute() { return 0; },
  async check() { return ${condition}; },
};
`;

export const PASSING = testThat("true");
export const FAILING = testThat("false");

/** The `Test [n/m]` lines of a report, without their numbers. */
export const verdicts = (stdout: string) =>
  [...stdout.matchAll(/^Test \[\d+\/\d+\] test (.*)$/gm)].map(([, rest]) => rest);

export function isRunning(pid: number) {
  try {
    // A process that nobody has waited for can still be signalled, but runs no more.
    process.kill(pid, 0);
    return (
      process.platform !== "linux" ||
      !/\) Z /.test(process.getBuiltinModule("fs").readFileSync(`/proc/${pid}/stat`, "utf8"))
    );
  } catch {
    return false;
  }
}
