const CONTROL = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;
const INVISIBLE =
  /(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]|[\u0300-\u036f]/gu;
const COMPOSABLE = /\p{M}|[\u1160-\u11ff]/gu;

const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Makes text safe to show on one line of a terminal. Ordinary non-ASCII text is untouched. */
export function escapeControls(text: string): string {
  return text.replace(CONTROL, escapeCharacter);
}

/** The parts of the text that `escapeControls` would leave as they are. */
export const splitAtControls = (text: string): string[] => text.split(CONTROL);

/** As `escapeControls`, but keeps line feeds and tabs. */
export function escapeControlsInLines(text: string): string {
  return text.replace(CONTROL, (control) =>
    control === "\n" || control === "\t" ? control : escapeCharacter(control),
  );
}

/** A string literal for the text, in which everything that cannot be seen is an escape. */
export function quote(text: string): string {
  const escaped = text.replace(/["\\]/g, "\\$&").replace(INVISIBLE, escapeCharacter);
  // Scripts such as Devanagari are written with marks, so those stay unless the text is decomposed.
  const isComposed = text === text.normalize("NFC");
  return `"${isComposed ? escaped : escaped.replace(COMPOSABLE, escapeCharacter)}"`;
}

function escapeCharacter(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  return (
    SHORT_ESCAPES[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`)
  );
}
