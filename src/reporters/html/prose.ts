import { markup, type Content } from "./markup.js";

/** A message of Marble's, with its `quoted` names set as code. */
export function prose(message: string): Content {
  // Indented lines quote source or values, whose columns and backticks must stay as they are.
  if (/\n[ \t>]/.test(message)) return markup`<pre><code>${message}</code></pre>`;
  return message
    .split(/`([^`\n]+)`/)
    .map((part, index) => (index % 2 === 0 ? part : markup`<code class="word">${part}</code>`));
}
