import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { groupFailures } from "../report/causes.js";
import type { Report, TestResult } from "../report/report.js";
import { escapeControls, escapeControlsInLines } from "../values/print/escape.js";
import { groupText } from "./text/causes-text.js";
import { cutShortText } from "./text/summary.js";

export interface Checkout {
  /** The root of the repository, from which GitHub reads an annotation's path. */
  workspace: string;
  /** The folder of the run, from which a report's paths start. */
  folder: string;
}

/** GitHub Actions workflow commands: an annotation for each failure and warning. */
export function formatGithub(report: Report, checkout: Checkout = currentCheckout()): string {
  const commands = report.tests.flatMap((test) => annotationsOf(test, checkout));
  // GitHub shows only a step's first few errors, and this one must be among them.
  if (report.cutShort !== null) {
    commands.unshift(command("error", { title: "Marble" }, cutShortText(report.cutShort)));
  }
  return commands.join("");
}

function currentCheckout(): Checkout {
  const folder = process.cwd();
  const workspace = process.env["GITHUB_WORKSPACE"] ?? "";
  // The working folder comes with its links resolved, so the workspace must too.
  return { folder, workspace: existsSync(workspace) ? realpathSync(workspace) : folder };
}

function annotationsOf(test: TestResult, checkout: Checkout): string[] {
  const place = {
    file: pathInRepository(test.file, checkout),
    line: String(Math.max(test.line, 1)),
    title: test.name,
  };
  return [
    ...groupFailures(test.failures).map((it) =>
      command("error", place, groupText(test, it).trimEnd()),
    ),
    ...test.warnings.map((warning) => command("warning", place, warning)),
  ];
}

function pathInRepository(file: string, { workspace, folder }: Checkout): string {
  const path = relative(workspace, resolve(folder, file));
  const parts = path.split(sep);
  return parts[0] === ".." || isAbsolute(path) ? file : parts.join("/");
}

function command(name: string, properties: Record<string, string>, message: string): string {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${escapeControls(value).replace(/[%:,]/g, encodeURIComponent)}`,
  );
  const data = escapeControlsInLines(message).replace(/[%\n]/g, encodeURIComponent);
  return `::${name} ${pairs.join(",")}::${data}\n`;
}
