/** Where something other than plain code may start. */
const START = /["'`/{}]/g;
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/y;
/** A slash starts a regular expression only where an operand is expected. Elsewhere it divides. */
const REGEXP =
  /(?<=(?:^|[-+*%&|^!~?:=>,;([{}]|\b(?:return|typeof|case|in|of|else|yield|await))\s*)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
/** A template's text, from its start or from the end of a `${…}`, to its end or the next. */
const TEMPLATE_TEXT = /[`}](?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;

/**
 * Turns the comments, strings, template text and regular expressions of source code into spaces, so
 * that a pattern finds only code in it. Every other character and every line stays in its place.
 * `hear` gets each of them as it was written.
 */
export function blankLiterals(
  source: string,
  hear?: (literal: string, start: number) => void,
): string {
  const openBraces: ("block" | "template")[] = [];
  let blanked = "";
  START.lastIndex = 0;
  for (let start; (start = START.exec(source));) {
    const { 0: character, index } = start;
    const take = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = index;
      return pattern.exec(source)?.[0];
    };
    let literal: string | undefined;
    if (character === "{") openBraces.push("block");
    else if (character === "`" || (character === "}" && openBraces.pop() === "template")) {
      literal = take(TEMPLATE_TEXT);
      if (literal?.endsWith("{")) openBraces.push("template");
    } else if (character !== "}") literal = take(COMMENT_OR_STRING) ?? take(REGEXP);
    if (literal === undefined) continue;
    hear?.(literal, index);
    blanked += source.slice(blanked.length, index) + literal.replace(/./g, " ");
    START.lastIndex = blanked.length;
  }
  return blanked + source.slice(blanked.length);
}
