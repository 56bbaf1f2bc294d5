import type { Profiler } from "node:inspector";
import { pathToFileURL } from "node:url";
import { decodedMappings } from "@jridgewell/trace-mapping";
import type { Bundle } from "../../loader/bundle/bundle.js";
import { compile } from "../../loader/evaluate/compile.js";
import { realPathOf, shownPath } from "../../loader/paths.js";
import type { Script } from "../../loader/source-maps/script.js";
import { sourceOf } from "../../values/inspect/reflect.js";
import type { Location } from "./inspector.js";

const LINE_END = /\r\n|[\n\r\u2028\u2029]/g;
/** A range of V8's may start or end among these, on a line where nothing runs. */
const PUNCTUATION = /[\s{})\];,]/;

/** The start of a piece of the user's code in the bundle. */
interface Point {
  offset: number;
  file: string;
  line: number;
}

/** Leads from positions in a running bundle to the user's files. */
export class CodeMap {
  private readonly script: Script;
  private readonly lineStarts: number[];
  private listed: Point[] | undefined;

  constructor(
    private readonly bundle: Bundle,
    private readonly cwd: string,
  ) {
    this.script = compile(bundle, cwd).script;
    const ends = [...bundle.chunk.code.matchAll(LINE_END)];
    this.lineStarts = [0, ...ends.map((end) => end.index + end[0].length)];
  }

  /** In the bundle's order. Test files and installed packages have none. */
  get points(): Point[] {
    return (this.listed ??= this.listPoints());
  }

  /** For each point, 1 if it ran. */
  pointsThatRan(coverage: Profiler.ScriptCoverage[]): Uint8Array {
    const names = [this.script.name, pathToFileURL(this.script.name).href];
    const ranges = coverage
      .filter(({ url }) => names.includes(url))
      .flatMap(({ functions }) => functions.flatMap((it) => it.ranges))
      // An inner range overrides the one around it.
      .sort((a, b) => a.startOffset - b.startOffset || b.endOffset - a.endOffset);
    const ran = new Uint8Array(this.points.length);
    for (const { startOffset, endOffset, count } of ranges) {
      ran.fill(Number(count > 0), this.firstPointFrom(startOffset), this.firstPointFrom(endOffset));
    }
    return ran;
  }

  /** The text of a function in this bundle; empty for any other, such as a stock relation. */
  sourceOf(method: unknown): string {
    const text = sourceOf(method);
    return this.bundle.chunk.code.includes(text) ? text : "";
  }

  /** `file:line` of a function, if it is in this bundle. */
  placeOf(method: unknown, { lineNumber, columnNumber }: Location): string | undefined {
    const text = sourceOf(method);
    const offset = (this.lineStarts[lineNumber] ?? NaN) + columnNumber;
    const start = this.bundle.chunk.code.lastIndexOf(text, offset);
    if (start < 0 || !(offset < start + text.length)) return undefined;
    const place = this.script.placeOf(lineNumber + 1, columnNumber + 1);
    return place && `${shownPath(this.cwd, place.path)}:${place.line}`;
  }

  private firstPointFrom(offset: number): number {
    const { points } = this;
    let [low, high] = [0, points.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (points[middle]!.offset < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private listPoints(): Point[] {
    const { map, paths } = this.script.sourceMap;
    const files = paths.map((path) => path && this.fileOfUser(path));
    const points: Point[] = [];
    for (const [row, segments] of decodedMappings(map).entries()) {
      for (const segment of segments) {
        if (segment.length === 1) continue;
        const file = files[segment[1]];
        const offset = this.lineStarts[row]! + segment[0];
        if (!file || PUNCTUATION.test(this.bundle.chunk.code.charAt(offset))) continue;
        points.push({ offset, file, line: segment[2] + 1 });
      }
    }
    return points;
  }

  private fileOfUser(path: string): string | undefined {
    const file = shownPath(this.cwd, path);
    const isTest = /\.meta\.\w+$/.test(file) || realPathOf(path) === realPathOf(this.bundle.path);
    return isTest || file.split("/").includes("node_modules") ? undefined : file;
  }
}
