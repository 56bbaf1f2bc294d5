export function parseSettings(text: string): Record<string, string> {
  const settings: Record<string, string> = {};
  for (const line of text.split("\n").map((it) => it.trim())) {
    const equals = line.indexOf("=");
    if (equals < 0 || line.startsWith("#")) continue;
    settings[line.slice(0, equals).trim()] = line.slice(equals + 1).trim();
  }
  return settings;
}
