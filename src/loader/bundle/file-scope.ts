import type { SourceRewrite } from "./source-rewrite.js";

/** What differs from one source file to the next, and so cannot be shared by a whole bundle. */
export const FILE_SCOPE = {
  "import.meta": "__marble_file.meta",
  "require.resolve": "__marble_file.resolve",
  __dirname: "__marble_file.meta.dirname",
  __filename: "__marble_file.meta.filename",
};

const USES_FILE_SCOPE = /\bimport\s*\.\s*meta\b|\brequire\s*\.\s*resolve\b|\b__(?:dir|file)name\b/;

/** What goes in front of a file's first line, so that no other line moves. */
export function prefixOf(path: string, text: string): string {
  if (!USES_FILE_SCOPE.test(text)) return "";
  const declaration = `var __marble_file = __marble.scopeOf(${JSON.stringify(path)});`;
  return text.startsWith("#!") ? `${declaration}//` : declaration;
}

export const withFileScope: SourceRewrite = ({ path, text }) => ({
  text: prefixOf(path, text) + text,
});
