import { StringDecoder } from "node:string_decoder";
import type { Listener, TestEvent } from "../events.js";

type Done = () => void;

/** Turns what tests write to the standard streams into events. */
export function captureOutput(listener: Listener<TestEvent>): void {
  const nextTick = process.nextTick.bind(process);
  for (const stream of ["stdout", "stderr"] as const) {
    const decoder = new StringDecoder();
    process[stream].write = (
      chunk: string | Uint8Array,
      second?: BufferEncoding | Done,
      third?: Done,
    ) => {
      const [encoding, done] = typeof second === "function" ? [undefined, second] : [second, third];
      const isText = typeof chunk === "string" && (!encoding || /^utf-?8$/i.test(encoding));
      const text = isText ? chunk : decoder.write(Buffer.from(chunk as string, encoding));
      listener({ type: "output", stream, text });
      if (done) nextTick(done);
      return true;
    };
  }
}
