import { quote } from "./escape.js";

/** "1 item", "4,711 items". */
export function countOf(count: number, noun: string): string {
  return `${groupDigits(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** As `toLocaleString` in English, which takes milliseconds to load its data. */
export function groupDigits(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ",");
}

/** The nearest offset at or before `offset` that does not split a surrogate pair. */
export function characterBoundary(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

/** Cuts text down to `width` columns, marking the cut. */
export function clip(text: string, width: number): string {
  if (text.length <= width) return text;
  return `${text.slice(0, characterBoundary(text, Math.max(0, width - 1)))}…`;
}

/** The longest start of the text that fits in `width` columns once it is quoted. */
export function quotablePrefix(text: string, width: number): string {
  let prefix = text.slice(0, characterBoundary(text, Math.max(0, width)));
  while (prefix !== "" && quote(prefix).length > width) {
    prefix = prefix.slice(0, characterBoundary(prefix, prefix.length - 1));
  }
  return prefix;
}
