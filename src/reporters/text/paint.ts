type Style = (text: string) => string;

/** The colours of the text report. */
export type Paint = Record<"bold" | "dim" | "red" | "green" | "yellow" | "cyan", Style>;

const keep: Style = (text) => text;

export const NO_PAINT: Paint = {
  bold: keep,
  dim: keep,
  red: keep,
  green: keep,
  yellow: keep,
  cyan: keep,
};
