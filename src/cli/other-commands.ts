export { initCommand } from "./init-command.js";
export { listCommand } from "./list-command.js";
export { reportCommand } from "./report-command.js";
export { watchCommand } from "./watch-command.js";
