/** Reads comma-separated rows. A field may be quoted, and blank lines are skipped. */
export function parseCsv(text: string): string[][] {
  const rows: string[][] = [];
  for (const line of text.split(/\r?\n/)) {
    if (line.trim() === "") continue;
    const row = [""];
    let isQuoted = false;
    for (let at = 0; at < line.length; at++) {
      const char = line.charAt(at);
      if (char === '"') isQuoted = !isQuoted;
      else if (char === "," && !isQuoted) row.push("");
      else row[row.length - 1] += char;
    }
    rows.push(row);
  }
  return rows;
}
