import { readFileSync } from "node:fs";
import { UsageError } from "../../definition/errors.js";
import { decodeText } from "../../loader/decode.js";
import { flawOfReport } from "../../report/report-rules.js";
import type { Report } from "../../report/report.js";
import { escapeControls } from "../../values/print/escape.js";
import { isRecord } from "../../values/rules.js";

const WRITE_AGAIN = "Write it again with `marble run --reporter json=FILE`.";

/** Reads a JSON report and checks all of it. Fields that this version does not know are kept. */
export function readReport(path: string): Report {
  const data = parseFile(path);
  if (isRecord(data) && typeof data["version"] === "number" && data["version"] > 1) {
    throw new UsageError(
      `${path} is a version ${data["version"]} report, and this Marble reads version 1. ` +
        "Update marble-meta to the release that wrote it.",
    );
  }
  const flaw = flawOfReport(data);
  if (flaw !== undefined) {
    throw new UsageError(`${path} is damaged, or is not a Marble report: ${flaw}. ${WRITE_AGAIN}`);
  }
  return data as Report;
}

function parseFile(path: string): unknown {
  const bytes = readBytes(path);
  try {
    const text = decodeText(bytes);
    if (text.trim() === "") throw new Error("it is empty, so its run may have been killed");
    return JSON.parse(text);
  } catch (error) {
    const cause = escapeControls((error as Error).message).replace(/\.$/, "");
    throw new UsageError(`${path} is not a JSON report: ${cause}. ${WRITE_AGAIN}`);
  }
}

function readBytes(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "EISDIR") throw new UsageError(`${path} is a folder. Name the reports in it.`);
    throw new UsageError(
      code === "ENOENT"
        ? `${path} does not exist. Check the path, and that the job that writes it has finished.`
        : `Cannot read ${path}: ${message}. Check the path and its permissions.`,
    );
  }
}
