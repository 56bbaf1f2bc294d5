import type { Random } from "../../definition/context.js";
import { didYouMean } from "../../definition/spelling.js";
import { afterBom, BOM } from "../making/lines.js";
import { changing, wrongArgument, type Kind } from "../making/transform.js";
import { bom } from "../text.js";
import { respellSome, type Respelling } from "./respelling.js";

/** The dialect. The last three go beyond RFC 4180, and each adds a transform. */
export interface CsvOptions {
  /** One character. Default: a comma. */
  delimiter?: string;
  /** One character. Default: a double quote. */
  quote?: string;
  /** Whether the parser skips a byte order mark. */
  bom?: boolean;
  /** Whether the parser skips empty lines. */
  blankLines?: boolean;
  /** What starts a line that the parser skips. */
  comment?: string;
}

type CsvRespellings<Options> = Record<
  | `transformCsv${"Quotes" | "Newlines" | "FinalNewline"}`
  | (Options extends { bom: true } ? "transformCsvBom" : never)
  | (Options extends { blankLines: true } ? "transformCsvBlankLines" : never)
  | (Options extends { comment: string } ? "transformCsvComments" : never),
  Respelling
>;

/** A record as it is written. An empty line and a comment have no fields. */
interface Line {
  text: string;
  fields: string[];
  ending: string;
}

const OPTIONS = ["delimiter", "quote", "bom", "blankLines", "comment"];

/** Other spellings of a CSV text, under RFC 4180 with either line ending. */
export function csv<const Options extends CsvOptions = {}>(
  options?: Options,
): NoInfer<CsvRespellings<Options>>;
export function csv(options: CsvOptions = {}): Record<string, Respelling> {
  const { delimiter = ",", quote = '"', comment } = checked(options);
  const read = readerOf(delimiter, quote, comment);
  const kind: Kind<string> = {
    wants: "a CSV text, with quotes only around whole fields",
    fits: (value): value is string =>
      typeof value === "string" && read(value.replace(/^\uFEFF/, "")) !== undefined,
  };
  const onLines = (change: (lines: Line[], random: Random) => string): Respelling =>
    changing("respell.csv", kind, (text, random) =>
      afterBom(text, (rest) => (rest === "" ? "" : change(read(rest)!, random))),
    );

  function toggleQuotes(field: string): string {
    if (!field.startsWith(quote)) return quote + field + quote;
    const bare = field.slice(1, -1);
    const marks = [delimiter, quote, "\r", "\n", BOM, comment?.[0] ?? quote];
    return marks.some((mark) => bare.includes(mark)) ? field : bare;
  }

  const skipping = (extra: (random: Random) => string[]): Respelling =>
    onLines((lines, random) => {
      const newline = lines[0]!.ending || "\n";
      const added = extra(random).map((line) => line + newline);
      const pieces = [...lines.map(written), ""];
      return respellSome(pieces, random, (piece, at) =>
        lines[at - 1]?.ending === "" ? newline + added.join("") : added.join("") + piece,
      ).join("");
    });

  return {
    transformCsvQuotes: onLines((lines, random) => {
      // Bare, a lone empty field would be an empty line, which parsers read in different ways.
      const isFixed = ({ text, fields }: Line): boolean =>
        fields.length === 0 || text === quote + quote;
      const fields = lines.flatMap((line) => (isFixed(line) ? [] : line.fields));
      const toggled = respellSome(fields, random, toggleQuotes).reverse();
      const requoted = (line: Line): string => line.fields.map(() => toggled.pop()).join(delimiter);
      return lines
        .map((line) => (isFixed(line) ? line.text : requoted(line)) + line.ending)
        .join("");
    }),
    transformCsvNewlines: onLines((lines) => {
      const newline = lines[0]!.ending === "\n" ? "\r\n" : "\n";
      return lines.map(({ text, ending }) => text + (ending && newline)).join("");
    }),
    transformCsvFinalNewline: onLines((lines) => {
      const { text, ending } = lines.at(-1)!;
      const toggled = text === "" ? ending : ending === "" ? lines[0]!.ending || "\n" : "";
      return lines.slice(0, -1).map(written).join("") + text + toggled;
    }),
    ...(options.blankLines && {
      transformCsvBlankLines: skipping((random) => Array<string>(random.int(1, 12)).fill("")),
    }),
    ...(comment !== undefined && { transformCsvComments: skipping(() => [`${comment} note`]) }),
    ...(options.bom && { transformCsvBom: bom() }),
  };
}

const written = ({ text, ending }: Line): string => text + ending;

/** The reader gives undefined for a text that is not CSV. */
function readerOf(
  delimiter: string,
  quote: string,
  comment: string | undefined,
): (text: string) => Line[] | undefined {
  const [d, q] = [delimiter, quote].map((it) => `\\u{${it.codePointAt(0)!.toString(16)}}`);
  const field = new RegExp(
    `(${q}[^${q}]*(?:${q}${q}[^${q}]*)*${q}|[^${q}${d}\\r\\n]*)(${d}|\\r?\\n|$)`,
    "uy",
  );
  const restOfLine = /([^\r\n]*)(\r?\n|$)/y;
  return (text) => {
    const lines: Line[] = [];
    for (let at = 0; at < text.length;) {
      const isComment = comment !== undefined && text.startsWith(comment, at);
      const pattern = isComment ? restOfLine : field;
      const fields: string[] = [];
      let ending = delimiter;
      while (ending === delimiter) {
        pattern.lastIndex = at;
        const match = pattern.exec(text);
        if (match === null) return undefined;
        fields.push(match[1]!);
        ending = match[2]!;
        at = pattern.lastIndex;
      }
      const line = fields.join(delimiter);
      lines.push({ text: line, fields: isComment || line === "" ? [] : fields, ending });
    }
    return lines;
  };
}

function checked(options: CsvOptions): CsvOptions {
  if (typeof options !== "object" || options === null) {
    throw wrongArgument("respell.csv", 'options, such as { delimiter: ";" }', options);
  }
  const stranger = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (stranger !== undefined) {
    const hint = didYouMean(stranger, OPTIONS) || ` Its options are: ${OPTIONS.join(", ")}.`;
    throw new TypeError(`respell.csv has no option "${stranger}".${hint}`);
  }
  const { delimiter = ",", quote = '"', comment = "#" } = options;
  if (delimiter === quote || ![delimiter, quote].every((it) => /^[^\r\n]$/u.test(it))) {
    throw wrongArgument("respell.csv", "a delimiter and a quote of one character each", options);
  }
  if (typeof comment !== "string" || comment === "") {
    throw wrongArgument("respell.csv", 'a marker as its comment, such as "#"', comment);
  }
  return options;
}
