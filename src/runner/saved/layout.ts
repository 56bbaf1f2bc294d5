import type { Json } from "../../values/tagged/tags.js";

const WIDTH = 80;
/** What an editor hides or breaks a line at. `JSON.stringify` escapes only ASCII's controls. */
const INVISIBLE = /[\p{Cc}\p{Cf}\u2028\u2029]/gu;

/** JSON for people: what is short stays on one line, and a long list of numbers fills its lines. */
export function layOut(json: Json, indent = ""): string {
  if (typeof json === "string") return quote(json);
  if (Object.is(json, -0)) return "-0";
  if (typeof json !== "object" || json === null) return JSON.stringify(json);
  const inner = `${indent}  `;
  const isList = Array.isArray(json);
  const parts = isList
    ? json.map((item) => layOut(item, inner))
    : Object.entries(json).map(([key, field]) => `${quote(key)}: ${layOut(field, inner)}`);
  if (parts.length === 0) return isList ? "[]" : "{}";

  const line = isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
  if (indent !== "" && indent.length + line.length <= WIDTH && !line.includes("\n")) return line;
  const isNumbers = isList && json.every((item) => typeof item === "number");
  const body = (isNumbers ? fillLines(parts) : parts).join(`,\n${inner}`);
  return `${isList ? "[" : "{"}\n${inner}${body}\n${indent}${isList ? "]" : "}"}`;
}

function fillLines(parts: string[]): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const fits = lines.length > 0 && lines.at(-1)!.length + part.length < WIDTH;
    lines.push(fits ? `${lines.pop()}, ${part}` : part);
  }
  return lines;
}

function quote(text: string): string {
  return JSON.stringify(text).replace(INVISIBLE, (character) =>
    character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
}
