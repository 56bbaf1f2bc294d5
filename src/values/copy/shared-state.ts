import { Buffer } from "node:buffer";
import { URL, URLSearchParams } from "node:url";
import { extentOf, scalarOf, viewClassOf } from "../inspect/contents.js";
import { kindOf, type Kind } from "../inspect/kind.js";
import type { Part } from "./part.js";
import { assertFixedLength, bufferMaker, type ShellMaker } from "./shells.js";

/** The stretch of one buffer that the value can see, and the views through which it does. */
interface Memory {
  start: number;
  end: number;
  views: Part[];
}

/**
 * Keeps two objects joined in a copy when they share state: a view and its buffer, or a URL and
 * its `searchParams`. Who shares with whom is only known once the whole value has been seen.
 */
export class SharedState {
  private readonly memories = new Map<object, Memory>();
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
    const memory = this.memories.get(buffer) ?? { start: Infinity, end: 0, views: [] };
    this.memories.set(buffer, memory);
    // A small Buffer is cut from a pool, the rest of which belongs to others.
    const isPooled = Buffer.isBuffer(view);
    memory.start = Math.min(memory.start, isPooled ? byteOffset : 0);
    memory.end = Math.max(memory.end, isPooled ? byteOffset + byteLength : Infinity);
    memory.views.push(part);

    const View = viewClassOf(view);
    return (owner) => new View(owner as ArrayBufferLike, byteOffset - memory.start, length);
  }

  /** Returns the plan with a part for every buffer, and with owners before what they own. */
  assignOwners(parts: ReadonlyMap<object, Part>, plan: Part[]): Part[] {
    for (const [buffer, memory] of this.memories) {
      let owner = parts.get(buffer);
      if (owner) {
        memory.start = 0;
      } else {
        owner = { index: plan.length, create: bufferMaker(buffer, memory.start, memory.end) };
        plan.push(owner);
      }
      for (const view of memory.views) view.owner = owner;
    }
    for (const [source, part] of this.searchParams.size > 0 ? parts : []) {
      const owned = kindOf(source) === "url" && this.searchParams.get(searchParamsOf(source));
      if (owned) owned.owner = part;
    }
    return [...plan.filter((part) => !part.owner), ...plan.filter((part) => part.owner)];
  }
}

function searchParamsOf(url: object): URLSearchParams {
  return Reflect.get(URL.prototype, "searchParams", url);
}
