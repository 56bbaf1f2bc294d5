import { sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Chunk } from "../bundle/bundle.js";
import { isLeftToNode } from "../bundle/packages.js";
import { withoutPrefix } from "./source-text.js";

/** Lines and columns count from 1. */
export interface SourcePlace {
  path: string;
  line: number;
  column: number;
}

/** A chunk that was compiled. Its map is read only once something asks for a place. */
export class Script {
  /** Every script, by the file name that V8 knows it by. */
  static readonly byName = new Map<string, Script>();
  private parsed: { map: TraceMap; paths: (string | undefined)[] } | undefined;

  constructor(
    readonly name: string,
    readonly chunk: Chunk,
    private readonly cwd: string,
  ) {
    Script.byName.set(name, this);
  }

  /** `paths` has the path of each of the map's sources, or nothing for one that Marble made up. */
  get sourceMap(): { map: TraceMap; paths: (string | undefined)[] } {
    if (this.parsed !== undefined) return this.parsed;
    const json = JSON.parse(new TextDecoder().decode(this.chunk.map)) as { sources: string[] };
    const paths = json.sources.map((source) => this.pathOf(source));
    // Each source is named by its index, since the library gives back names.
    const map = new TraceMap({ ...json, sources: paths.map((_, at) => String(at)) } as never);
    return (this.parsed = { map, paths });
  }

  /** Undefined for a place in code that the user did not write. */
  placeOf(line: number, column: number): SourcePlace | undefined {
    const { map, paths } = this.sourceMap;
    const found = originalPositionFor(map, { line, column: column - 1 });
    const path = found.source === null ? undefined : paths[Number(found.source)];
    if (path === undefined || found.line === null) return undefined;
    return { path, line: found.line, column: withoutPrefix(path, found.line, found.column + 1) };
  }

  private pathOf(source: string): string | undefined {
    const url = new URL(source, pathToFileURL(this.cwd + sep));
    if (url.protocol !== "file:" || source.startsWith("<")) return undefined;
    const path = fileURLToPath(url);
    return isLeftToNode(path, this.cwd, this.chunk.bundledPackages) ? undefined : path;
  }
}
