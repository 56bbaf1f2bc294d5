const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|#?[\p{ID_Continue}$]+|[^]/uy;
const REGEXP_LITERAL = /\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
const TEMPLATE_TEXT = /[`}](?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
const SPACE_OR_COMMENT = /^(?:\s|\/[/*])/;
/** A slash after one of these starts a regular expression; after anything else it divides. */
const EXPECTS_OPERAND = /^(?:[-+*%&|^!~?:=<>,;([{}]|return|typeof|case|in|of|else|yield|await)$/;

const STATIC_PRIVATE_NAME = /(?<=\bstatic (?:(?:async|get|set|\*) )*)#\S+/g;

/** What compilers put in a constructor when they lower #private members to WeakMaps. */
const LOWERED_PRIVATE_MEMBER = [
  /\b__privateAdd\d* \( this ,/, // esbuild
  /\b_class_?private_?(?:field|method)_?init\w* \( this ,/i, // Babel and SWC
  /(?<!\. )(?<!\S)[\w$]+ \. set \( this ,/, // tsc's fields, and the same idiom written by hand
  /\b_\w*instances\w* \. add \( this \)/, // tsc's methods
];

/**
 * Whether a class keeps state for its instances that reflection cannot reach. The language offers
 * no way to ask, so this reads the source text of the class.
 */
export function declaresPrivateMembers(classSource: string): boolean {
  const tokens = tokenize(classSource);
  const staticNames = new Set(tokens.join(" ").match(STATIC_PRIVATE_NAME));
  if (tokens.some((token) => token.startsWith("#") && !staticNames.has(token))) return true;

  const constructorCode = (tokens[0] === "class" ? constructorOf(tokens) : tokens).join(" ");
  return LOWERED_PRIVATE_MEMBER.some((pattern) => pattern.test(constructorCode));
}

function constructorOf(tokens: string[]): string[] {
  const start = tokens.findIndex(
    (token, at) => token === "constructor" && tokens[at + 1] === "(" && tokens[at - 1] !== ".",
  );
  if (start < 0) return [];
  let depth = 0;
  for (let at = start; at < tokens.length; at++) {
    const token = tokens[at];
    if (token === "(" || token === "{") depth++;
    if (token === ")" || token === "}") depth--;
    if (token === "}" && depth === 0) return tokens.slice(start, at);
  }
  return tokens.slice(start);
}

/** Splits source into tokens, dropping comments and emptying every kind of literal text. */
function tokenize(source: string): string[] {
  const tokens: string[] = [];
  const openBraces: ("block" | "template")[] = [];
  let position = 0;

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    const text = pattern.exec(source)?.[0];
    position += text?.length ?? 0;
    return text;
  }

  while (position < source.length) {
    const next = source[position];
    if (next === "{") openBraces.push("block");
    const inTemplate = next === "`" || (next === "}" && openBraces.pop() === "template");
    const templateText = inTemplate ? take(TEMPLATE_TEXT) : undefined;
    if (templateText?.endsWith("{")) {
      openBraces.push("template");
      tokens.push(",");
    } else if (templateText) {
      tokens.push('""');
    } else if (EXPECTS_OPERAND.test(tokens.at(-1) ?? ";") && take(REGEXP_LITERAL)) {
      tokens.push('""');
    } else {
      const token = take(TOKEN)!;
      if (!SPACE_OR_COMMENT.test(token)) tokens.push(/^["']/.test(token) ? '""' : token);
    }
  }
  return tokens;
}
