import { escapeControlsInLines } from "../../values/print/escape.js";

/** HTML that is safe to put in the page as it is. */
export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` give nothing, so that `condition && markup` works. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/**
 * A template whose values are text unless they are `Markup`, so nothing can forget to escape.
 * The template's own line breaks and indentation are dropped.
 */
export function markup(template: TemplateStringsArray, ...values: Content[]): Markup {
  const parts = template.map((part, index) => part.replace(/\n\s*/g, "") + render(values[index]));
  return new Markup(parts.join(""));
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function render(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(render).join("");
  return escapeControlsInLines(String(content)).replace(/[&<>"]/g, (it) => ENTITIES[it]!);
}
