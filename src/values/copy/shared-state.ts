import { Buffer } from "node:buffer";
import { URL, URLSearchParams } from "node:url";
import { bytesOf, extentOf, scalarOf, viewClassOf } from "../inspect/contents.js";
import { kindOf, type Kind } from "../inspect/kind.js";
import type { Part } from "./part.js";
import { assertFixedLength, bufferMaker, type ShellMaker } from "./shells.js";

/** A larger buffer is not copied whole for a view that covers little of it. */
const MAX_UNSEEN_BYTES = 1 << 20;
const WIDEST_ELEMENT = 8;

/** A view, the bytes that it covers, and where the copy of its buffer starts in the original. */
interface Window {
  part: Part;
  start: number;
  end: number;
  isPooled: boolean;
  origin: number;
}

/**
 * Keeps two objects joined in a copy when they share state: a view and its buffer, or a URL and
 * its `searchParams`. Who shares with whom is only known once the whole value has been seen.
 */
export class SharedState {
  private readonly memories = new Map<object, Window[]>();
  private readonly searchParams = new Map<object, Part>();

  shellMaker(source: object, kind: Kind, part: Part): ShellMaker {
    if (kind !== "searchParams") return this.viewMaker(source, part);
    this.searchParams.set(source, part);
    const query = scalarOf(source, kind) as string;
    return (url) => (url ? searchParamsOf(url) : new URLSearchParams(query));
  }

  private viewMaker(view: object, part: Part): ShellMaker {
    const { buffer, byteOffset, byteLength, length } = extentOf(view);
    assertFixedLength(buffer);
    // A small Buffer is cut from a pool, the rest of which belongs to others.
    const isPooled = Buffer.isBuffer(view);
    const window = { part, start: byteOffset, end: byteOffset + byteLength, isPooled, origin: 0 };
    if (this.memories.has(buffer)) this.memories.get(buffer)!.push(window);
    else this.memories.set(buffer, [window]);

    const View = viewClassOf(view);
    return (owner) => new View(owner as ArrayBufferLike, byteOffset - window.origin, length);
  }

  /** Returns the plan with a part for every buffer, and with owners before what they own. */
  assignOwners(parts: ReadonlyMap<object, Part>, plan: Part[]): Part[] {
    for (const [buffer, windows] of this.memories) {
      const whole = parts.get(buffer);
      if (whole) for (const { part } of windows) part.owner = whole;
      for (const { start, end, members } of whole ? [] : stretchesOf(buffer, windows)) {
        const owner = { index: plan.length, create: bufferMaker(buffer, start, end) };
        plan.push(owner);
        for (const window of members) [window.part.owner, window.origin] = [owner, start];
      }
    }
    for (const [source, part] of this.searchParams.size > 0 ? parts : []) {
      const owned = kindOf(source) === "url" && this.searchParams.get(searchParamsOf(source));
      if (owned) owned.owner = part;
    }
    return [...plan.filter((part) => !part.owner), ...plan.filter((part) => part.owner)];
  }
}

interface Stretch {
  start: number;
  end: number;
  members: Window[];
}

/** The pieces of a buffer to copy. Views that overlap or touch are on the same piece. */
function stretchesOf(buffer: object, windows: Window[]): Stretch[] {
  const isPool = windows.every((it) => it.isPooled);
  const stretches: Stretch[] = [];
  for (const window of windows.toSorted((a, b) => a.start - b.start)) {
    const start = window.start - (isPool ? 0 : window.start % WIDEST_ELEMENT);
    if (start > (stretches.at(-1)?.end ?? -1)) stretches.push({ start, end: start, members: [] });
    const stretch = stretches.at(-1)!;
    stretch.end = Math.max(stretch.end, window.end);
    stretch.members.push(window);
  }
  // Code may reach round a view, rightly or by mistake, so it keeps its surroundings if it can.
  const [start, end] = isPool
    ? [stretches[0]!.start, stretches.at(-1)!.end]
    : [0, bytesOf(buffer).length];
  const covered = stretches.reduce((sum, it) => sum + it.end - it.start, 0);
  const isCheap = end - start - covered <= Math.max(MAX_UNSEEN_BYTES, covered);
  return isCheap ? [{ start, end, members: windows }] : stretches;
}

function searchParamsOf(url: object): URLSearchParams {
  return Reflect.get(URL.prototype, "searchParams", url);
}
