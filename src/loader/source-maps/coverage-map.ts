import { pathToFileURL } from "node:url";
import {
  decodedMappings,
  encodedMappings,
  presortedDecodedMap,
  type SourceMapSegment,
} from "@jridgewell/trace-mapping";
import { sourceMapComment } from "../bundle/source-rewrite.js";
import type { Script } from "./script.js";
import { readSource } from "./source-text.js";

/** The comment that leads c8 to the user's files, without the modules that Marble made up. */
export function inlineSourceMap({ sourceMap: { map, paths } }: Script): string {
  const real = paths.filter((path) => path !== undefined);
  const indices = paths.map((path) => real.indexOf(path!));
  const mappings = decodedMappings(map).map((line) =>
    line.flatMap((segment): SourceMapSegment[] => {
      if (segment.length === 1 || indices[segment[1]] === -1) return [];
      return [[segment[0], indices[segment[1]]!, segment[2], segment[3]]];
    }),
  );
  const head = {
    version: 3 as const,
    names: [],
    sources: real.map((it) => pathToFileURL(it).href),
  };
  const forCoverage = {
    ...head,
    sourcesContent: real.map(readSource),
    mappings: encodedMappings(presortedDecodedMap({ ...head, mappings })),
  };
  return sourceMapComment(JSON.stringify(forCoverage));
}
