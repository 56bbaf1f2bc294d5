import { isatty } from "node:tty";
import picocolors from "picocolors";
import type { RunSettings } from "../definition/settings.js";
import { setImmediate } from "../engine/clock.js";
import type { Stream } from "../reporters/held-output.js";
import type { Paint } from "../reporters/paint.js";
import { writeFully } from "../runner/write-fully.js";
import { escapeControlsInLines } from "../values/escape.js";

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const MOST_TO_BUFFER = 1_000_000;

let pending = "";
let pendingStream: Stream = "stdout";
let isFlushDue = false;

/** Buffers until the event loop turns, so that a slow reader does not count against a test's time. */
export function print(stream: Stream, text: string): void {
  if (stream !== pendingStream || pending.length > MOST_TO_BUFFER) flush();
  pendingStream = stream;
  pending += text;
  if (isFlushDue) return;
  isFlushDue = true;
  setImmediate(() => {
    isFlushDue = false;
    flush();
  });
}

/** A reader that has left, as `head` does, is no error: the run goes on to its true exit code. */
export function flush(): void {
  const text = pending;
  pending = "";
  if (text !== "") writeFully(DESCRIPTORS[pendingStream], text);
}

export function printError(message: string): void {
  print("stderr", `marble: ${escapeControlsInLines(message)}\n`);
}

export const isLive = (): boolean => isatty(1) && process.env.TERM !== "dumb";

/** picocolors' own guess turns colour on for any `CI`, and for `FORCE_COLOR=0`. */
export function paintFor({ color }: RunSettings): Paint {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  const isForbidden = color === false || NO_COLOR || FORCE_COLOR === "0" || FORCE_COLOR === "false";
  return picocolors.createColors(
    !isForbidden && (color === true || Boolean(FORCE_COLOR) || isLive()),
  );
}
