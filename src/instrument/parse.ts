import { parse, type ParserPlugin } from "@babel/parser";

export type Syntax = "js" | "jsx" | "ts" | "tsx";
export type Program = ReturnType<typeof parse>;

/** Parses a module as it was saved. Undefined if it cannot, since the bundler reports that better. */
export function parseModule(text: string, syntax: Syntax): Program | undefined {
  const plugins: ParserPlugin[] = ["decorators", "decoratorAutoAccessors"];
  if (syntax.startsWith("ts")) plugins.push("typescript");
  if (syntax !== "ts") plugins.push("jsx");
  try {
    return parse(text, { plugins, sourceType: "unambiguous", errorRecovery: true });
  } catch {
    return undefined;
  }
}
