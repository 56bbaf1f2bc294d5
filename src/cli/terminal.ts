import { setImmediate } from "../engine/scheduler/clock.js";
import type { Stream } from "../reporters/text/held-output.js";
import { writeFully } from "../runner/write-fully.js";
import { escapeControlsInLines } from "../values/print/escape.js";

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
