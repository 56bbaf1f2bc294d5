import type { Bundle, Chunk } from "../../../loader/bundle/bundle.js";
import type { Outcome } from "../../../report/outcome.js";
import type { RunOptions } from "../../options.js";
import type { Assignment, HostEvent, Listing, TestSize } from "../host.js";

/**
 * Requests go by Node's own channel. Replies are lines of JSON on this pipe, written synchronously,
 * so that a job that is about to die or is blocked has still said everything.
 */
export const REPLY_PIPE = 4;

export type Request =
  | { type: "start"; options: RunOptions }
  | { type: "chunk"; chunk: Chunk }
  | { type: "bundle"; bundle: Omit<Bundle, "chunk">; chunk: number }
  | { type: "load" | "measure" | "forget"; path: string }
  | { type: "run"; path: string; assignment: Assignment }
  | { type: "interrupt" }
  | { type: "close" };

export type Answer = Listing | TestSize[] | Outcome | boolean | undefined;

export type Reply = HostEvent | { type: "answer"; answer: Answer };
