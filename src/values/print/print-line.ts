import { isObject } from "../inspect/reflect.js";
import { printAtom } from "./atoms.js";
import { quote } from "./escape.js";
import { outlineOf, type Entry, type Outline } from "./outline.js";
import { clip, countOf, groupDigits, quotablePrefix } from "./text.js";

const MAP_KEY_WIDTH = 40;
/** In less room than this, an abbreviated value says nothing. */
const MIN_ENTRY_WIDTH = 12;

/**
 * Prints values on one line. Every level of nesting uses up some width, so the width also bounds
 * the recursion and the work.
 */
export class LinePrinter {
  private readonly outlines = new Map<object, Outline>();
  private readonly ancestors = new Set<object>();

  /** The entry in full, or nothing if it does not fit. */
  whole(entry: Entry, width: number): string | undefined {
    if (width <= 0) return undefined;
    const key = entry.mapKey && this.whole(entry.mapKey, width - " => ".length);
    if (entry.mapKey && key === undefined) return undefined;
    const label = entry.label ?? (key === undefined ? "" : `${key} => `);
    const text = entry.placeholder ?? this.wholeValue(entry.value, width - label.length);
    return text !== undefined && label.length + text.length <= width ? label + text : undefined;
  }

  /** As much of the entry as fits. */
  abbreviated(entry: Entry, width: number): string {
    const whole = this.whole(entry, width);
    if (whole !== undefined) return whole;
    if (width < MIN_ENTRY_WIDTH) return "…";
    const label = this.labelOf(entry, width);
    const text = entry.placeholder ?? this.abbreviatedValue(entry.value, width - label.length);
    return clip(label + text, width);
  }

  labelOf(entry: Entry, width: number): string {
    if (!entry.mapKey) return entry.label ?? "";
    return `${this.abbreviated(entry.mapKey, Math.min(MAP_KEY_WIDTH, width >> 1))} => `;
  }

  /** Calls `print` with the object's outline, while references back to it print as circular. */
  inside<T>(object: object, print: (outline: Outline) => T): T | "[Circular]" {
    if (this.ancestors.has(object)) return "[Circular]";
    const outline = this.outlines.get(object) ?? outlineOf(object);
    this.outlines.set(object, outline);
    this.ancestors.add(object);
    const printed = print(outline);
    this.ancestors.delete(object);
    return printed;
  }

  private wholeValue(value: unknown, width: number): string | undefined {
    if (typeof value === "string" && value.length > width) return undefined;
    if (!isObject(value)) return printAtom(value);
    return this.inside(value, (outline) => {
      const texts: string[] = [];
      let room = width - enclose(outline, [""]).length;
      for (const entry of outline.entries) {
        const text = this.whole(entry, room);
        if (text === undefined) return undefined;
        texts.push(text);
        room -= text.length + ", ".length;
      }
      return texts.length === outline.total ? enclose(outline, texts) : undefined;
    });
  }

  private abbreviatedValue(value: unknown, width: number): string {
    if (typeof value === "string") return abbreviateString(value, width);
    if (!isObject(value)) return printAtom(value);
    return this.inside(value, (outline) => {
      const texts: string[] = [];
      let room = width - enclose(outline, [""]).length;
      for (const entry of outline.entries) {
        const later = outline.total - texts.length - 1;
        const available = later === 0 ? room : room - `, ${moreEntries(later)}`.length;
        // One long entry must not crowd out all those after it.
        const share = later === 0 ? available : Math.min(available, Math.max(40, available >> 1));
        const isWorthCutting = share >= MIN_ENTRY_WIDTH * (texts.length === 0 ? 1 : 2);
        const text = isWorthCutting ? this.abbreviated(entry, share) : this.whole(entry, share);
        if (text === undefined) break;
        texts.push(text);
        room -= text.length + ", ".length;
      }
      if (texts.length < outline.total) texts.push(moreEntries(outline.total - texts.length));
      return enclose(outline, texts);
    });
  }
}

export function opening({ title, brackets }: Outline): string {
  return `${title}${title && " "}${brackets[0]}`;
}

export function moreEntries(count: number): string {
  return `… ${groupDigits(count)} more`;
}

function enclose(outline: Outline, texts: string[]): string {
  if (texts.length === 0 && outline.standsAlone) return outline.title;
  const padding = outline.brackets === "{}" && texts.length > 0 ? " " : "";
  return opening(outline) + padding + texts.join(", ") + padding + outline.brackets[1];
}

export function abbreviateString(text: string, width: number): string {
  if (quotablePrefix(text, width) === text) return quote(text);
  const omission = (count: number): string => `… ${countOf(count, "more character")}`;
  const room = width - omission(text.length).length;
  if (room < MIN_ENTRY_WIDTH) return `${quote(quotablePrefix(text, width - 1))}…`;
  const shown = quotablePrefix(text, room);
  return quote(shown) + omission(text.length - shown.length);
}
