import { isObject } from "../inspect/reflect.js";
import { quote } from "./escape.js";
import type { Entry, Outline } from "./outline.js";
import { abbreviateString, LinePrinter, moreEntries, opening } from "./print-line.js";
import { clip, quotablePrefix } from "./text.js";

interface Room {
  width: number;
  lines: number;
}

const REPORT: Room = { width: 100, lines: 20 };
const INDENT = "  ";
const UNPRINTABLE = "[unprintable]";

/**
 * Prints a value for a failure report, in at most 20 lines of 100 columns. It never throws. A
 * value's own code runs only where its data properties would say too little.
 */
export function printValue(value: unknown): string {
  try {
    return layOut(new LinePrinter(), { value }, REPORT).join("\n");
  } catch {
    return UNPRINTABLE;
  }
}

/** As `printValue`, on one line. */
export function printLine(value: unknown, width: number = REPORT.width): string {
  try {
    return new LinePrinter().abbreviated({ value }, width);
  } catch {
    return UNPRINTABLE;
  }
}

function layOut(printer: LinePrinter, entry: Entry, room: Room): string[] {
  const whole = printer.whole(entry, room.width);
  if (whole !== undefined) return [whole];

  const { value } = entry;
  const label = printer.labelOf(entry, room.width);
  if (typeof value === "string" && room.lines > 1) return layOutString(label, value, room);
  if (isObject(value) && room.lines > 2) {
    const lines = printer.inside(value, (outline) => {
      if (outline.total === 0) return undefined;
      const inner = { width: room.width - INDENT.length - ",".length, lines: room.lines - 2 };
      const body = isList(outline) ? fill(printer, outline, inner) : stack(printer, outline, inner);
      const head = clip(label + opening(outline), room.width);
      return [head, ...body.map((line) => INDENT + line), outline.brackets.charAt(1)];
    });
    if (Array.isArray(lines)) return lines;
  }
  return [printer.abbreviated(entry, room.width)];
}

/** Breaks a string after its line feeds and wherever it overflows, as a concatenation. */
function layOutString(label: string, text: string, room: Room): string[] {
  const lines: string[] = [];
  let rest = text;
  let start = label;
  while (lines.length < room.lines - 1) {
    const fitting = quotablePrefix(rest, room.width - start.length - " +".length);
    const piece = fitting.slice(0, fitting.indexOf("\n") + 1) || fitting;
    if (piece.length === rest.length) break;
    lines.push(`${start}${quote(piece)} +`);
    rest = rest.slice(piece.length);
    start = label && INDENT;
  }
  return [...lines, start + abbreviateString(rest, room.width - start.length)];
}

/** Whether the entries are short enough to read best side by side. */
function isList({ entries }: Outline): boolean {
  return entries.every(({ label, mapKey, value }) => {
    if (label !== undefined || mapKey || isObject(value)) return false;
    return typeof value !== "string" || value.length <= 30;
  });
}

function fill(printer: LinePrinter, outline: Outline, room: Room): string[] {
  const rows: string[][] = [];
  let columnsLeft = 0;
  for (const entry of outline.entries) {
    const text = printer.abbreviated(entry, room.width);
    if (text.length > columnsLeft) {
      rows.push([]);
      columnsLeft = room.width;
    }
    rows.at(-1)!.push(text);
    columnsLeft -= text.length + ", ".length;
  }
  const fits = rows.length <= room.lines && outline.entries.length === outline.total;
  const shown = fits ? rows : rows.slice(0, room.lines - 1);
  const lines = shown.map((row) => `${row.join(", ")},`);
  return fits ? lines : [...lines, moreEntries(outline.total - shown.flat().length)];
}

/** Gives each entry a line, and shares the spare lines among the entries that need more. */
function stack(printer: LinePrinter, outline: Outline, room: Room): string[] {
  const fits = outline.total <= room.lines;
  const entries = fits ? outline.entries : outline.entries.slice(0, room.lines - 1);
  const long = new Set(entries.filter((entry) => printer.whole(entry, room.width) === undefined));
  let spare = fits ? room.lines - entries.length : 0;

  const lines = entries.flatMap((entry) => {
    const extra = long.has(entry) ? Math.ceil(spare / long.size) : 0;
    long.delete(entry);
    const entryLines = layOut(printer, entry, { width: room.width, lines: 1 + extra });
    spare -= entryLines.length - 1;
    return entryLines.with(-1, `${entryLines.at(-1)},`);
  });
  return fits ? lines : [...lines, moreEntries(outline.total - entries.length)];
}
