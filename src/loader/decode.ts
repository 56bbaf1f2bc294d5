import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";

/** Reads a file as `decodeText` would. */
export const readText = (path: string): string => decodeText(readFileSync(path));

/** Reads UTF-8, or UTF-16 in either byte order, without its byte order mark. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const [first, second] = buffer;
  // Without a mark, UTF-16 shows in the zero half of its first character.
  const isLittleEndian = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBigEndian = (first === 0xfe && second === 0xff) || (first === 0 && second !== 0);
  let text: string;
  if (isLittleEndian || isBigEndian) {
    if (buffer.length % 2 === 1) throw new Error("It is UTF-16 that ends in half a character.");
    text = (isBigEndian ? Buffer.from(buffer).swap16() : buffer).toString("utf16le");
  } else {
    text = buffer.toString();
    if (!isUtf8(buffer)) {
      const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
      throw new Error(`Line ${line} is not valid UTF-8. Save the file as UTF-8.`);
    }
  }
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}
